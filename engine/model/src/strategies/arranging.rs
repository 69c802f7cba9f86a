//! Edits of sections, selections, notes and feel.

use proptest::collection::vec;
use proptest::option::{of as maybe, weighted};
use proptest::prelude::*;
use proptest::sample::select;

use super::catalog::LIBRARY;
use super::edits::{
    bar_line, edit_of, flag, instrument_id, length, name, pattern_id, region_id, tick, track_id,
};
use crate::{Destination, Edge, Edit, Expression, Feel, Humanize, Roll, SectionId, Step, Swing, Tick};

fn humanize() -> impl Strategy<Value = Humanize> {
    (0.0..=1.0_f32, 0.0..=1.0_f32).prop_map(|(time, velocity)| Humanize { time, velocity })
}

pub(super) fn feel() -> impl Strategy<Value = Feel> {
    let swing =
        (0.0..=1.0_f32, select(&[8, 16][..])).prop_map(|(amount, division)| Swing { amount, division });
    (maybe(swing), maybe(humanize())).prop_map(|(swing, humanize)| Feel { swing, humanize })
}

pub(super) fn expression() -> impl Strategy<Value = Expression> {
    let roll = (2..6_u32, 100..1500_i64, maybe(0.0..1.0_f32))
        .prop_map(|(strokes, ticks, end_velocity)| Roll { strokes, length_ticks: Tick(ticks), end_velocity });
    let chance = (maybe(0.0..=1.0_f32), weighted(0.3, 0..2_u32), weighted(0.2, humanize()));
    let strokes = (-200..200_i64, weighted(0.3, 5.0..60.0_f32), weighted(0.3, roll));
    let sound = (prop_oneof![Just(0.0), -12.0..12.0_f32], -1.0..=1.0_f32);
    let full = (chance, strokes, sound).prop_map(|(chance, strokes, (pitch, pan))| Expression {
        choke: false,
        probability: chance.0,
        variation_group: chance.1,
        humanize: chance.2,
        timing_ticks: Tick(strokes.0),
        flam_ms: strokes.1,
        roll: strokes.2,
        pitch,
        pan,
    });
    prop_oneof![3 => Just(Expression::default()), 1 => full]
}

fn section_id() -> impl Strategy<Value = SectionId> {
    select(&["s1", "s2"][..]).prop_map(SectionId::from)
}

pub(super) fn edit() -> impl Strategy<Value = Edit> {
    prop_oneof![section_edit(), selection_edit(), note_edit(), edit_of!(SetFeel { feel: feel() })]
}

fn section_edit() -> impl Strategy<Value = Edit> {
    prop_oneof![
        4 => edit_of!(AddSection { id: Just(None), name: name(), start_tick: bar_line(), bars: 1..4_u32 }),
        1 => edit_of!(ResizeSection { section_id: section_id(), edge: select(&[Edge::Start, Edge::End][..]), tick: tick() }),
        2 => edit_of!(MoveSection { section_id: section_id(), before_tick: tick() }),
        1 => edit_of!(DuplicateSection { section_id: section_id(), before_tick: maybe(tick()) }),
        1 => edit_of!(RemoveSection { section_id: section_id(), keep_bars: flag() }),
        1 => edit_of!(InsertBars { at_tick: tick(), bars: 1..3_u32 }),
        1 => edit_of!(RemoveBars { at_tick: tick(), bars: 1..3_u32 }),
    ]
}

fn selection_edit() -> impl Strategy<Value = Edit> {
    let regions = || vec(region_id(), 1..3);
    let destination = (region_id(), maybe(track_id()), tick())
        .prop_map(|(region_id, track_id, start_tick)| Destination { region_id, track_id, start_tick });
    prop_oneof![
        edit_of!(MoveRegions { moves: vec(destination, 1..4), copy: flag() }),
        edit_of!(DuplicateRegions { region_ids: regions() }),
        edit_of!(MakeUnique { region_ids: regions() }),
        edit_of!(ReplacePattern {
            region_ids: regions(),
            library_id: select(&LIBRARY[..]).prop_map(String::from)
        }),
        edit_of!(Reroll { region_ids: maybe(regions()) }),
        edit_of!(MoveTrack { track_id: track_id(), index: 0..3_usize }),
    ]
}

fn note_edit() -> impl Strategy<Value = Edit> {
    let variant = || weighted(0.2, 0..2_usize);
    let step = (instrument_id(), 0..8_u32).prop_map(|(instrument_id, step)| Step { instrument_id, step });
    prop_oneof![
        3 => edit_of!(PaintSteps {
            pattern_id: pattern_id(),
            variant: variant(),
            division: select(&[16, 24, 20, 28][..]),
            steps: vec(step, 1..4),
            velocity: weighted(0.7, 0.1..1.0_f32),
        }),
        1 => edit_of!(RemoveNotes { pattern_id: pattern_id(), variant: variant(), indices: vec(0..4_usize, 1..3) }),
        1 => edit_of!(ResizePattern { pattern_id: pattern_id(), variant: variant(), length_ticks: length(), repeat: flag() }),
        1 => edit_of!(AddVariant { pattern_id: pattern_id(), length_ticks: length() }),
        1 => edit_of!(RemoveVariant { pattern_id: pattern_id(), variant: 0..2_usize }),
    ]
}
