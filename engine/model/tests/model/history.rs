use backbeat_model::strategies::{self, catalog};
use backbeat_model::{EditError, History, Song};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn apply(history: &mut History, edit: Value) -> Result<(), EditError> {
    history.apply(&serde_json::from_value(edit).unwrap(), &catalog())
}

#[test]
fn an_edit_that_fails_or_changes_nothing_leaves_no_step() {
    let mut history = History::new(song(&[]));
    apply(&mut history, tempo(0, 120.0)).unwrap();
    apply(&mut history, json!({"type": "batch", "edits": [tempo(0, 90.0), tempo(0, 0.0)]})).unwrap_err();
    assert_eq!((history.song(), history.undo_label()), (&song(&[]), None));
}

#[test]
fn a_batch_is_one_step_and_a_new_edit_ends_redo() {
    let mut history = History::new(song(&[]));
    apply(&mut history, json!({"type": "batch", "edits": [tempo(0, 90.0), meter(0, 3, 4)]})).unwrap();
    let undone = history.revision();
    assert!(history.undo());
    assert_eq!((history.undo_label(), history.redo_label()), (None, Some("Set meter")));

    apply(&mut history, tempo(0, 100.0)).unwrap();
    assert!(!history.redo());
    assert_ne!(history.revision(), undone);
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn undo_and_redo_pass_through_every_state(song in strategies::song(), edits in strategies::edits(30)) {
        let (mut history, catalog) = (History::new(song), catalog());
        let state = |history: &History| (history.song().clone(), history.revision());
        let mut states = vec![state(&history)];
        for edit in &edits {
            let due = edit.apply(history.song(), &catalog).unwrap_or_else(|_| history.song().clone());
            let _ = history.apply(edit, &catalog);
            prop_assert_eq!(history.song(), &due);
            states.push(state(&history));
        }
        states.dedup();
        for earlier in states.iter().rev().skip(1) {
            prop_assert!(history.undo());
            prop_assert_eq!(&state(&history), earlier);
        }
        prop_assert!(!history.undo());
        for later in &states[1..] {
            prop_assert!(history.redo());
            prop_assert_eq!(&state(&history), later);
        }
        prop_assert!(!history.redo());
    }

    #[test]
    fn every_edit_leaves_a_valid_song_that_reads_back(mut song in strategies::song(), edits in strategies::edits(30)) {
        let catalog = catalog();
        for edit in &edits {
            song = edit.apply(&song, &catalog).unwrap_or(song);
            prop_assert_eq!(song.validate(), Ok(()), "after {:?}", edit);
        }
        prop_assert_eq!(serde_json::from_str::<Song>(&serde_json::to_string(&song).unwrap()).unwrap(), song);
    }
}
