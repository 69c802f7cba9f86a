//! A session's changes always carry the song's sections. The page is sent `null` for those that it has.

use std::sync::{Mutex, PoisonError};

use backbeat_model::{Section, SongChanges};
use backbeat_session::protocol::{Event, Preview};
use serde::Serialize;
use serde_json::Value;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Trimmed<T> {
    Whole(T),
    WithoutSections(Value),
}

/// Those of the last song that the page was sent.
#[derive(Default)]
pub struct SentSections(Mutex<Vec<Section>>);

impl SentSections {
    pub fn trim_event(&self, mut event: Event) -> Trimmed<Event> {
        let Event::Song(changes) = &mut event else { return Trimmed::Whole(event) };
        if self.take_if_sent(changes) {
            return without_sections(event, "/data/header/sections");
        }
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone_from(&changes.header.sections);
        Trimmed::Whole(event)
    }

    pub fn trim_preview(&self, mut preview: Preview) -> Trimmed<Preview> {
        match self.take_if_sent(&mut preview.changes) {
            true => without_sections(preview, "/changes/header/sections"),
            false => Trimmed::Whole(preview),
        }
    }

    fn take_if_sent(&self, changes: &mut SongChanges) -> bool {
        let sections = &mut changes.header.sections;
        let is_sent = !changes.reset && *sections == *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if is_sent {
            sections.clear();
        }
        is_sent
    }
}

fn without_sections<T: Serialize>(message: T, pointer: &str) -> Trimmed<T> {
    // By way of text, which keeps a velocity of 0.9 from becoming 0.8999999761581421.
    let text = serde_json::to_string(&message).unwrap_or_default();
    let mut value: Value = serde_json::from_str(&text).unwrap_or_default();
    value.pointer_mut(pointer).map(Value::take);
    Trimmed::WithoutSections(value)
}
