//! One test program for the whole model, which links once.

mod audio;
mod automation;
mod changes;
mod gestures;
mod history;
mod instruments;
mod layout;
mod meters;
mod mixer;
mod note_maps;
mod notes;
mod points;
mod regions;
mod sections;
mod selections;
mod snapping;
mod song_edits;
mod support;
mod tempos;
mod validation;
