//! Composing a song and shaping its regions.

use std::sync::Mutex;

use backbeat_drummer::{ShapeChange, TEMPLATES, compose, end_in_crash, shape, shape_of, styles, try_another};
use backbeat_model::{RegionId, Revision, Song};

use crate::editor::Editor;
use crate::protocol::{ComposeAction, ComposeAnswer, ComposeQuery};
use crate::shared::Shared;
use crate::{SessionError, lock};

/// A drag of the pad.
struct Gesture {
    number: u32,
    before: Song,
    made: Revision,
}

pub(crate) struct ComposeDesk {
    shared: Shared,
    gesture: Mutex<Option<Gesture>>,
}

impl ComposeDesk {
    pub fn start(shared: Shared) -> Self {
        Self { shared, gesture: Mutex::default() }
    }

    pub fn execute(&self, action: ComposeAction) -> Result<(), SessionError> {
        let mut editor = self.shared.editor();
        let (song, catalog) = (editor.song(), editor.library.catalog());
        let edit = match action {
            ComposeAction::Song { brief } => compose(song, catalog, &brief)?.edit,
            ComposeAction::TryAnother { section_id } => try_another(song, catalog, section_id.as_ref())?,
            ComposeAction::EndInCrash { region_ids, crash } => {
                end_in_crash(song, catalog, &region_ids, crash)?
            }
            ComposeAction::Shape { region_ids, change, gesture: None } => {
                shape(song, catalog, &region_ids, change)?
            }
            ComposeAction::Shape { region_ids, change, gesture: Some(number) } => {
                return self.drag(&mut editor, number, &region_ids, change);
            }
        };
        editor.apply(&edit)
    }

    fn drag(
        &self,
        editor: &mut Editor,
        number: u32,
        ids: &[RegionId],
        change: ShapeChange,
    ) -> Result<(), SessionError> {
        let mut gesture = lock(&self.gesture);
        let revision = editor.document().history().revision();
        let going_on = gesture.as_ref().filter(|it| (it.number, it.made) == (number, revision));
        let before = going_on.map_or(editor.song(), |it| &it.before).clone();
        let edit = shape(&before, editor.library.catalog(), ids, change)?;
        let made = editor.amend(going_on.map(|it| it.made), &edit)?;
        *gesture = made.map(|made| Gesture { number, before, made });
        Ok(())
    }

    pub fn ask(&self, query: ComposeQuery) -> Result<ComposeAnswer, SessionError> {
        let editor = self.shared.editor();
        let (song, catalog) = (editor.song(), editor.library.catalog());
        Ok(match query {
            ComposeQuery::Choices => {
                ComposeAnswer::Choices { styles: styles(catalog), templates: TEMPLATES.to_vec() }
            }
            ComposeQuery::Outline { brief } => {
                ComposeAnswer::Outline { outline: compose(song, catalog, &brief)?.outline }
            }
            ComposeQuery::Shape { region_id } => ComposeAnswer::Shape { shape: shape_of(song, &region_id)? },
        })
    }
}
