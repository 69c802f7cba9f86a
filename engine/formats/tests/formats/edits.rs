use backbeat_formats::edits::parse_lines;
use backbeat_model::{Edit, Tick, strategies};
use proptest::prelude::*;

use crate::{assert_refused, utf16};

const RENAME: &str = r#"{"type": "renameSong", "name": "Küche"}"#;

#[test]
fn each_edit_has_the_number_of_its_line() {
    let text = format!("\u{feff}{RENAME}\r\n\r\n  {RENAME}  ");
    let rename = Edit::RenameSong { name: "Küche".into() };
    let edits = parse_lines("input", &utf16(&text, u16::to_le_bytes)).unwrap();
    assert_eq!(edits, [(1, rename.clone()), (3, rename)]);
}

#[test]
fn whole_numbers_may_have_a_point() {
    let line = br#"{"type": "stretchMeter", "atTick": 0.0, "bars": 2.0}"#;
    assert_eq!(
        parse_lines("input", line).unwrap(),
        [(1, Edit::StretchMeter { at_tick: Tick::ZERO, bars: 2 })]
    );
}

#[test]
fn a_fault_is_placed_by_line_and_field() {
    let note = r#"{"instrumentId": 1, "offsetTick": 0, "velocity": "loud"}"#;
    let pattern =
        format!(r#"{{"type": "setPattern", "pattern": {{"id": "p", "lengthTicks": 9, "notes": [{note}]}}}}"#);
    let cases = [
        (
            r#"{"type": "setTempo", "atTick": 0, "bpm": "fast"}"#,
            "field bpm: invalid type: string \"fast\", expected a number",
        ),
        (r#"{"atTick": 0.5, "bpm": 90, "type": "setTempo"}"#, "line 2, field atTick: invalid value"),
        (r#"{"type": "setTempo", "atTick": 0}"#, "line 2: missing field `bpm`"),
        (r#"{"type": "setTempo", "atTick": 0, "bpm": 90, "rmap": true}"#, "field rmap: unknown field"),
        (r#"{"type": "setTemp"}"#, "field type: unknown variant `setTemp`"),
        (r#"{"type": "setTempo", "#, "one object on one line"),
        ("{'type': 'setTempo'}", "line 2: bad JSON at column 2"),
        (&pattern, "field pattern.notes[0].velocity"),
    ];
    for (line, phrase) in cases {
        assert_refused(parse_lines("input", format!("{RENAME}\n{line}").as_bytes()), &["input: ", phrase]);
    }
}

proptest! {
    #![proptest_config(strategies::config(64))]

    #[test]
    fn every_edit_reads_back_as_it_was_written(edits in strategies::edits(12)) {
        let text: String = edits.iter().map(|edit| serde_json::to_string(edit).unwrap() + "\n").collect();
        prop_assert_eq!(parse_lines("input", text.as_bytes()).unwrap(), (1..).zip(edits).collect::<Vec<_>>());
    }
}
