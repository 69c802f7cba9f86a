//! Fills, in three sizes for any meter.

use backbeat_model::{LibraryNote, LibraryPattern, Meter, RegionKind, Role, Tick};
use fastrand::Rng;

use super::cast::{Cast, pick, prefer};
use super::style::strain;
use crate::part::{Part, Stroke, Voice, beats};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    /// The bar's last beat.
    Small,
    /// Its last two.
    Medium,
    /// All of it, or the last four beats of a long one.
    Large,
}

impl Size {
    pub fn length(self, meter: Meter) -> Tick {
        let beats = beats(meter);
        let count = match self {
            Self::Small => 1,
            Self::Medium => 2,
            Self::Large if beats.len() > 5 => 4,
            Self::Large => beats.len(),
        };
        meter.bar_ticks() - beats[beats.len().saturating_sub(count)]
    }
}

/// One of the family's fills at each size, the longest first.
pub(super) fn fill(cast: &Cast, meter: Meter, bpm: f64, rng: &mut Rng) -> Vec<Part> {
    let mut fills = cast.repertoire.patterns.clone();
    fills.retain(|pattern| pattern.kind == RegionKind::Fill);
    prefer(&mut fills, |pattern| strain(pattern.tempo_range, bpm) == 0);
    let own = pick(fills, rng).map(|pattern| sized(&forms(pattern, bpm), meter));
    let own = own.filter(|sizes| sizes.iter().all(|size| !size.strokes().is_empty()));
    own.unwrap_or_else(|| sized(&improvised(cast, bpm, rng), meter))
}

fn forms(pattern: &LibraryPattern, bpm: f64) -> Vec<Part> {
    let form = |length, notes: &[LibraryNote]| {
        Part::new(
            &pattern.name,
            RegionKind::Fill,
            pattern.meter,
            length,
            bpm,
            notes.iter().map(Stroke::from).collect(),
        )
    };
    let variants = pattern.variants.iter().map(|variant| form(variant.length_ticks, &variant.notes));
    variants.chain([form(pattern.length_ticks, &pattern.notes)]).collect()
}

/// Each size is the end of the shortest form that is long enough.
fn sized(forms: &[Part], meter: Meter) -> Vec<Part> {
    let forms: Vec<Part> = forms.iter().map(|form| form.in_meter(meter)).collect();
    let mut lengths = [Size::Large, Size::Medium, Size::Small].map(|size| size.length(meter)).to_vec();
    lengths.dedup();
    let size = |length: Tick| {
        let form = forms.iter().min_by_key(|form| (form.length < length, form.length.distance(length)))?;
        Some(form.lasting(length).playable_at(form.bpm))
    };
    lengths.into_iter().filter_map(size).collect()
}

/// For a family that has none: a swelling run down the toms, or down the hand drums if it has no kit.
fn improvised(cast: &Cast, bpm: f64, rng: &mut Rng) -> Vec<Part> {
    const RHYTHMS: [&[i64]; 3] = [&[0, 240, 480, 720], &[0, 480, 720], &[0, 240, 480]];
    let mut notes = cast.repertoire.patterns.iter().flat_map(|pattern| &pattern.notes);
    let drums = if notes.any(|note| Voice::of(note.role) == Voice::Kick) {
        [Role::Snare, Role::TomHigh, Role::TomMid, Role::TomFloor]
    } else {
        [Role::BongoHigh, Role::BongoLow, Role::CongaHigh, Role::CongaLow]
    };
    let rhythms = [(); 4].map(|()| RHYTHMS[usize::from(rng.u8(..3))]);
    let form = |beats: i64| {
        let length = Tick::QUARTER * beats;
        let ticks =
            (0..beats).zip(rhythms).flat_map(|(beat, rhythm)| rhythm.iter().map(move |at| beat * 960 + at));
        let stroke = |tick: i64| {
            let velocity =
                0.55 + 0.25 * tick as f32 / length.0 as f32 + if tick % 960 == 0 { 0.12 } else { 0.0 };
            Stroke::new(Tick(tick), drums[(4 * tick / length.0) as usize], velocity)
        };
        Part::new("Run", RegionKind::Fill, Meter::COMMON, length, bpm, ticks.map(stroke).collect())
    };
    [4, 2, 1].map(form).into()
}
