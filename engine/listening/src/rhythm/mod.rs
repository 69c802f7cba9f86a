//! Ranks patterns by their likeness to taps, to another pattern, or to a recording's accents.

mod accents;
mod free;
mod line;
mod outline;
mod tapped;

pub use accents::Accents;
use backbeat_model::RegionKind;
pub use free::Tap;
pub use outline::{Outline, Voice};
pub use tapped::Rhythm;

/// Whoever taps a beat is more likely after a groove than a fill.
const FILL_SHARE: f32 = 0.85;
/// A pattern that fits the taps only as another pattern reads them comes after those that read them so.
const BORROWED_READING: f32 = 0.95;

#[derive(Debug, Clone)]
pub enum Sought {
    /// Kick and snare at known places in the bar.
    Rhythm(Rhythm),
    /// Kick and snare at any tempo, in time order.
    Taps(Vec<Tap>),
    Pattern(Box<Outline>),
    Accents(Accents),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Likeness {
    /// Of the pattern among those that were ranked.
    pub index: usize,
    /// From 0 to 1.
    pub score: f32,
}

#[derive(Debug, Clone)]
pub struct Ranking {
    /// Every pattern, the most alike first.
    pub order: Vec<Likeness>,
    /// Free taps, at the tempo and place in the bar that the best match gives them.
    pub reading: Option<Rhythm>,
}

impl Sought {
    pub fn rank(&self, library: &[Outline]) -> Ranking {
        let as_groove = |outline: &Outline| if outline.kind == RegionKind::Fill { FILL_SHARE } else { 1.0 };
        let (scores, reading): (Vec<f32>, _) = match self {
            Self::Rhythm(rhythm) => {
                let phrase = rhythm.phrase();
                (library.iter().map(|it| phrase.likeness(it) * as_groove(it)).collect(), None)
            }
            Self::Taps(taps) => {
                let fits = free::Phrase::new(taps).fits(library);
                let own =
                    |index: usize| fits[index].map_or(0.0, |fit| fit.score) * as_groove(&library[index]);
                let best = (0..library.len()).rev().max_by(|a, b| own(*a).total_cmp(&own(*b)));
                let reading = best.and_then(|best| Some(fits[best]?.read(taps, library[best].meter)));
                let placed = reading.as_ref().map(Rhythm::phrase);
                let borrowed =
                    |it: &Outline| placed.as_ref().map_or(0.0, |placed| placed.likeness(it) * as_groove(it));
                let trust = BORROWED_READING * best.map_or(0.0, own);
                let scores =
                    library.iter().enumerate().map(|(index, it)| own(index).max(trust * borrowed(it)));
                (scores.collect(), reading)
            }
            Self::Pattern(pattern) => (library.iter().map(|it| pattern.likeness(it)).collect(), None),
            Self::Accents(accents) => {
                (library.iter().map(|it| accents.likeness(it) * as_groove(it).powi(3)).collect(), None)
            }
        };
        let likeness = |(index, score): (usize, f32)| Likeness { index, score: score.clamp(0.0, 1.0) };
        let mut order: Vec<Likeness> = scores.into_iter().enumerate().map(likeness).collect();
        order.sort_by(|a, b| b.score.total_cmp(&a.score));
        Ranking { order, reading }
    }
}
