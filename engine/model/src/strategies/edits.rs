//! Edits of every kind. They draw ids and ticks from small sets, so that most meet something to change.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::option::of as maybe;
use proptest::prelude::*;
use proptest::sample::select;

use super::arranging::{self, expression, feel};
use super::catalog::{KITS, LIBRARY};
use crate::{
    Edge, Edit, Extra, InstrumentId, Meter, Note, NoteMap, Pattern, PatternId, RegionId, RegionKind,
    SampleSource, Speed, StretchMode, TempoChange, Tick, TrackId, Variant,
};

const PATTERNS: [&str; 3] = ["a", "b", "c"];

/// A place in the first eight bars of 4/4: a bar line, a sixteenth or any tick.
pub fn tick() -> impl Strategy<Value = Tick> {
    prop_oneof![3 => bar_line(), 2 => (0..128_i64).prop_map(|it| Tick(it * 240)), 1 => (0..30_720_i64).prop_map(Tick)]
}

pub fn edit() -> impl Strategy<Value = Edit> {
    let single =
        prop_oneof![8 => region_edit(), 3 => time_edit(), 2 => song_edit(), 2 => sound_edit(), 6 => arranging::edit()].boxed();
    prop_oneof![15 => single.clone(), 1 => vec(single, 0..3).prop_map(|edits| Edit::Batch { edits })]
}

/// A kit, a second track, three patterns and some regions.
pub(super) fn foundation() -> impl Strategy<Value = Vec<Edit>> {
    let patterns = PATTERNS.map(|id| set_pattern(Just(id.into())));
    (patterns, vec(time_edit(), 0..5), vec(add_region(), 2..7)).prop_map(|(patterns, time, regions)| {
        let first = [Edit::UseKit { kit: KITS[0].into() }, Edit::AddTrack { id: None, name: None }];
        first.into_iter().chain(patterns).chain(time).chain(regions).collect()
    })
}

pub(super) fn bar_line() -> impl Strategy<Value = Tick> {
    (0..8_i64).prop_map(|bar| Tick::WHOLE * bar)
}

pub(super) fn length() -> impl Strategy<Value = Tick> {
    tick().prop_map(|tick| Tick(tick.0 / 2).max(Tick(120)))
}

fn meter() -> impl Strategy<Value = Meter> {
    select(&[(4, 4), (3, 4), (2, 4), (5, 4), (6, 8), (7, 8), (5, 16)][..])
        .prop_map(|(numerator, denominator)| Meter { numerator, denominator })
}

fn bpm() -> impl Strategy<Value = f64> {
    prop_oneof![(60..240).prop_map(f64::from), 60.0..400.0]
}

pub(super) fn flag() -> impl Strategy<Value = Option<bool>> {
    maybe(prop::bool::weighted(0.3))
}

pub(super) fn track_id() -> impl Strategy<Value = TrackId> {
    select(&["drums", "drums", "t1"][..]).prop_map(TrackId::from)
}

pub(super) fn region_id() -> impl Strategy<Value = RegionId> {
    (1..5).prop_map(|number| format!("r{number}").as_str().into())
}

pub(super) fn pattern_id() -> impl Strategy<Value = PatternId> {
    select(&PATTERNS[..]).prop_map(PatternId::from)
}

pub(super) fn instrument_id() -> impl Strategy<Value = InstrumentId> {
    (1..=5_u32).prop_map(InstrumentId)
}

fn variant() -> impl Strategy<Value = Variant> {
    let lengths = select(&[960, 1000, 1920, 2880, 3360, 3840, 7680][..]);
    (lengths, vec((instrument_id(), tick(), 0.05..=1.0_f32, expression()), 0..8)).prop_map(
        |(length, notes)| {
            let note = |(id, at, velocity, expression): (_, Tick, _, _)| Note {
                expression,
                ..Note::new(id, Tick(at.0 % length), velocity)
            };
            let notes = notes.into_iter().map(note).collect();
            Variant { length_ticks: Tick(length), notes, extra: Extra::default() }
        },
    )
}

fn set_pattern(id: impl Strategy<Value = PatternId>) -> impl Strategy<Value = Edit> {
    let meter = maybe(prop_oneof![Just(Meter::COMMON), meter()]);
    (id, variant(), meter, vec(variant(), 0..3)).prop_map(|(id, own, meter, variants)| Edit::SetPattern {
        pattern: Arc::new(Pattern { meter, variants, ..Pattern::new(id, own.length_ticks, own.notes) }),
    })
}

/// A strategy for one kind of edit, from a strategy for each of its fields.
macro_rules! edit_of {
    ($kind:ident { $($field:ident: $strategy:expr),* $(,)? }) => {
        ($($strategy,)*).prop_map(|($($field,)*)| Edit::$kind { $($field),* }).boxed()
    };
}
pub(super) use edit_of;

fn add_region() -> impl Strategy<Value = Edit> {
    prop_oneof![
        edit_of!(AddRegion {
            id: Just(None),
            track_id: track_id(),
            kind: select(&RegionKind::ALL[..]),
            pattern_id: pattern_id(),
            start_tick: tick(),
            length_ticks: maybe(length()),
        }),
        edit_of!(AddFromLibrary {
            id: Just(None),
            library_id: select(&LIBRARY[..]).prop_map(String::from),
            track_id: prop::option::weighted(0.9, track_id()),
            start_tick: tick(),
            length_ticks: maybe(length()),
        }),
    ]
}

fn region_edit() -> impl Strategy<Value = Edit> {
    let modes = select(&[StretchMode::Repeat, StretchMode::Truncate, StretchMode::VariantSelect][..]);
    prop_oneof![
        3 => add_region(),
        2 => edit_of!(MoveRegion { region_id: region_id(), track_id: maybe(track_id()), start_tick: tick() }),
        1 => edit_of!(DuplicateRegion { region_id: region_id(), id: Just(None) }),
        3 => edit_of!(ResizeRegion { region_id: region_id(), edge: select(&[Edge::Start, Edge::End][..]), tick: tick() }),
        3 => edit_of!(SplitRegion { region_id: region_id(), at_tick: tick(), id: Just(None) }),
        1 => edit_of!(RemoveRegions { region_ids: vec(region_id(), 1..3) }),
        2 => edit_of!(UpdateRegion {
            region_id: region_id(),
            stretch_mode: maybe(modes),
            snap_to_bars: flag(),
            muted: flag(),
            muted_instruments: maybe(vec(instrument_id(), 0..2)),
            speed: prop::option::weighted(0.3, select(&[Speed::Half, Speed::Normal, Speed::Double][..])),
            velocity_scale: maybe(0.1..2.0_f32),
            feel: maybe(feel()),
        }),
        1 => set_pattern(pattern_id()),
    ]
}

fn time_edit() -> impl Strategy<Value = Edit> {
    let change = (tick(), bpm(), any::<bool>()).prop_map(|(at, bpm, ramp)| TempoChange::new(at, bpm, ramp));
    let set_meter = (bar_line(), meter()).prop_map(|(at_tick, Meter { numerator, denominator })| {
        Edit::SetMeter { at_tick, numerator, denominator }
    });
    prop_oneof![
        4 => edit_of!(SetTempo { at_tick: tick(), bpm: bpm(), ramp: maybe(any::<bool>()) }),
        1 => edit_of!(RemoveTempo { at_tick: bar_line() }),
        1 => edit_of!(StretchTempo { at_tick: bar_line(), end_tick: tick() }),
        1 => edit_of!(ReplaceTempos { start_tick: tick(), end_tick: tick(), changes: vec(change, 0..3) }),
        4 => set_meter,
        1 => edit_of!(RemoveMeter { at_tick: bar_line() }),
        1 => edit_of!(StretchMeter { at_tick: bar_line(), bars: 1..5_u32 }),
    ]
}

pub(super) fn name() -> impl Strategy<Value = String> {
    select(&["Verse", "", "Küche \"1\" <b>\\\n🥁"][..]).prop_map(String::from)
}

fn song_edit() -> impl Strategy<Value = Edit> {
    let note_maps = select(&[NoteMap::GeneralMidi, NoteMap::RolandTd][..]);
    let color = Just("#3fa7d6".to_owned());
    prop_oneof![
        1 => edit_of!(RenameSong { name: name() }),
        2 => edit_of!(SetLoop { enabled: flag(), start_tick: maybe(tick()), end_tick: maybe(tick()), relocate: flag() }),
        1 => edit_of!(SetSync { start_bar: maybe(-2..4), nudge_ms: maybe(-20.0..20.0) }),
        1 => edit_of!(SetMidiOut { note_map: maybe(note_maps), midi_only: flag(), clock: flag() }),
        1 => edit_of!(AddTrack { id: maybe(track_id()), name: maybe(name()) }),
        1 => edit_of!(RemoveTrack { track_id: Just("t1".into()) }),
        3 => edit_of!(UpdateTrack { track_id: track_id(), name: maybe(name()), color: maybe(color), muted: flag(), solo: flag(), feel: maybe(feel()) }),
    ]
}

fn sound_edit() -> impl Strategy<Value = Edit> {
    let sample = select(&["own-a.wav", "own-b.wav"][..]).prop_map(|path| SampleSource::File(path.into()));
    prop_oneof![
        edit_of!(UseKit { kit: select(&KITS[..]).prop_map(String::from) }),
        edit_of!(UpdateInstrument {
            instrument_id: instrument_id(),
            name: maybe(name()),
            gain: maybe(0.0..2.0_f32),
            pan: maybe(-1.0..=1.0_f32),
            timing_ms: maybe(-30.0..30.0_f32),
        }),
        edit_of!(SetSamples { instrument_id: instrument_id(), sample_paths: vec(sample, 0..3) }),
        edit_of!(RestoreSound { instrument_id: instrument_id() }),
        edit_of!(SetOutput { instrument_id: instrument_id(), output: maybe(Just("aux".to_owned())) }),
        edit_of!(SetMidiNote {
            instrument_id: instrument_id(),
            note: maybe(0..128_u8),
            channel: maybe(1..=16_u8)
        }),
    ]
}
