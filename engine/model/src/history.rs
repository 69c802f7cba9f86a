//! Undo and redo. Each step keeps a whole song, which shares all that it did not change.

use std::collections::VecDeque;

use crate::{Catalog, Edit, EditError, Song};

const STEPS_KEPT: usize = 10_000;

/// Names one state of the song. Undo returns to an earlier revision.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Revision(u64);

#[derive(Debug)]
struct Step {
    song: Song,
    revision: Revision,
    /// The edit that led here.
    label: &'static str,
}

#[derive(Debug)]
pub struct History {
    past: VecDeque<Step>,
    present: Step,
    future: Vec<Step>,
    revisions: u64,
}

impl History {
    pub fn new(song: Song) -> Self {
        let present = Step { song, revision: Revision(0), label: "" };
        Self { past: VecDeque::new(), present, future: Vec::new(), revisions: 0 }
    }

    pub fn song(&self) -> &Song {
        &self.present.song
    }

    pub fn revision(&self) -> Revision {
        self.present.revision
    }

    /// Applies an edit as one step. An edit that fails or changes nothing leaves no step.
    pub fn apply(&mut self, edit: &Edit, catalog: &Catalog) -> Result<(), EditError> {
        self.replace(edit.apply(self.song(), catalog)?, edit.label());
        Ok(())
    }

    /// Puts another valid song in this one's place, as one step.
    pub fn replace(&mut self, song: Song, label: &'static str) {
        if !song.is_same_as(self.song()) {
            self.revisions += 1;
            let step = Step { song, revision: Revision(self.revisions), label };
            self.past.push_back(std::mem::replace(&mut self.present, step));
            self.future.clear();
            if self.past.len() > STEPS_KEPT {
                self.past.pop_front();
            }
        }
    }

    /// Returns whether there was a step to undo.
    pub fn undo(&mut self) -> bool {
        self.past
            .pop_back()
            .map(|step| self.future.push(std::mem::replace(&mut self.present, step)))
            .is_some()
    }

    /// Returns whether there was a step to redo.
    pub fn redo(&mut self) -> bool {
        self.future
            .pop()
            .map(|step| self.past.push_back(std::mem::replace(&mut self.present, step)))
            .is_some()
    }

    /// The name of each step that has been made, the undone ones too.
    pub fn labels(&self) -> impl Iterator<Item = &'static str> {
        self.past.iter().chain([&self.present]).chain(self.future.iter().rev()).skip(1).map(|step| step.label)
    }

    /// How many of those are in force.
    pub fn steps_done(&self) -> usize {
        self.past.len()
    }

    /// Undoes or redoes until `steps` are in force, or as near as there are.
    pub fn go_to(&mut self, steps: usize) {
        while self.steps_done() > steps && self.undo() {}
        while self.steps_done() < steps && self.redo() {}
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        (!self.past.is_empty()).then_some(self.present.label)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.future.last().map(|step| step.label)
    }
}
