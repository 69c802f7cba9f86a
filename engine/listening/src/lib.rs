//! Finds the beats of a recording, and the grooves that resemble a rhythm. No I/O and no threads.

mod recording;
mod rhythm;

pub use recording::{Beats, NoBeats, Placement, Recording};
pub use rhythm::{Accents, Likeness, Outline, Ranking, Rhythm, Sought, Tap, Voice};
