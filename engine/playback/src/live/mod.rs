//! Playing live. Sections are scenes, and the callback decides at each bar line which bar of the song comes next.
//!
//! All that it may need is prepared beforehand, as a [`Repertoire`]. So a pedal on the last frame before a bar line
//! still makes that bar line.

mod capture;
mod conductor;
mod fills;
mod measure;
mod overlay;
mod plan;
mod repertoire;
mod scene;
mod strokes;

pub use capture::{PlayedBar, performance_edit};
pub(crate) use conductor::Conductor;
pub(crate) use plan::next_beat;
pub use repertoire::{Changes, Repertoire};
pub use scene::{Scene, scenes};

/// What the player asks of the drummer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// By its index among the [`scenes`].
    Scene(usize),
    /// Counted from the scene that is queued, or else from the one that plays.
    Next,
    Previous,
    Fill,
    Ending,
    /// Takes back whatever has not begun.
    Cancel,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Queued {
    Scene(usize),
    /// A last crash, and then silence.
    End,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum FillState {
    #[default]
    None,
    Waiting,
    Playing,
}

/// The stage at the end of the latest cycle.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct LiveState {
    /// The scene that plays, or that Play would start, and the bar within it, both from 0.
    pub place: Option<(usize, i64)>,
    pub queued: Option<Queued>,
    pub fill: FillState,
    /// The last hit has sounded, and the drums rest until they are stopped or given a scene.
    pub has_ended: bool,
}
