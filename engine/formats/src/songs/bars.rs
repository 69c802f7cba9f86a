//! Cutting a performance into bars, and finding what the bars have in common.

use std::collections::HashMap;
use std::sync::Arc;

use backbeat_model::{Bar, Extra, MeterMap, Note, Pattern, Region, RegionKind, Section, Tick};

/// A note this close before a bar line is that bar's, played early. It is less than a thirty-second note.
const EARLY: Tick = Tick(90);

/// The bar that a note at `tick` was meant for.
pub(super) fn bar_of(meters: &MeterMap, tick: Tick) -> Bar {
    let bar = meters.bar_at(tick);
    if bar.end - tick <= EARLY.min(Tick(bar.length().0 / 8)) { meters.bar(bar.index + 1) } else { bar }
}

pub(super) fn is_at_start(bar: &Bar, tick: Tick) -> bool {
    tick - bar.start <= EARLY
}

/// A region for each bar that has notes, and one pattern for all bars that are alike.
/// The offsets of `notes` count from the song's start.
pub(super) fn arrange(
    mut notes: Vec<Note>,
    meters: &MeterMap,
    name: impl Fn(&Bar) -> String,
) -> (Vec<Arc<Pattern>>, Vec<Region>) {
    notes.sort_by_key(|note| (note.offset_tick, !note.expression.choke, note.instrument_id));
    let (mut patterns, mut regions, mut known) = (Vec::<Arc<Pattern>>::new(), Vec::new(), HashMap::new());
    let bar_of = |note: &Note| bar_of(meters, note.offset_tick);
    for played in notes.chunk_by(|a, b| bar_of(a).index == bar_of(b).index) {
        let bar = bar_of(&played[0]);
        let written: Vec<Note> = played.iter().map(|note| written_in(&bar, note)).collect();
        let key: Vec<_> = written.iter().map(identity).collect();
        let index = *known.entry((bar.meter, key)).or_insert_with(|| {
            let id = format!("bar-{}", bar.index + 1).as_str().into();
            let plain = Pattern::new(id, bar.meter.bar_ticks(), written);
            patterns.push(Arc::new(Pattern { name: name(&bar), meter: Some(bar.meter), ..plain }));
            patterns.len() - 1
        });
        let id = format!("r{}", regions.len() + 1).as_str().into();
        regions.push(Region::new(id, RegionKind::Groove, bar.start..bar.end, patterns[index].id.clone()));
    }
    (patterns, regions)
}

fn written_in(bar: &Bar, played: &Note) -> Note {
    let mut note = played.clone();
    let offset = played.offset_tick - bar.start;
    note.offset_tick = offset.max(Tick::ZERO);
    note.expression.timing_ticks += offset.min(Tick::ZERO);
    note
}

fn identity(note: &Note) -> impl Eq + std::hash::Hash + use<> {
    let expression = &note.expression;
    let amounts = [note.velocity, expression.pitch, expression.pan, expression.probability.unwrap_or(1.0)];
    (
        note.instrument_id,
        note.offset_tick,
        expression.timing_ticks,
        expression.choke,
        amounts.map(f32::to_bits),
    )
}

/// Each marker names the bars up to the next one, or up to `end`. Those on one bar share a section.
pub(super) fn sections(mut markers: Vec<(Tick, String)>, meters: &MeterMap, end: Tick) -> Vec<Section> {
    markers.sort_by_key(|(tick, _)| *tick);
    markers.dedup();
    for (tick, name) in &mut markers {
        (*tick, *name) = (meters.nearest_bar_line(*tick), name.trim().into());
    }
    markers.retain(|(tick, name)| *tick < end && !name.is_empty());
    let groups: Vec<_> = markers.chunk_by(|a, b| a.0 == b.0).collect();
    let ends = groups.iter().skip(1).map(|group| group[0].0).chain([end]);
    let section = |number: usize, group: &[(Tick, String)], end: Tick| Section {
        id: format!("s{number}").as_str().into(),
        name: group.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(" / "),
        start_tick: group[0].0,
        length_ticks: end - group[0].0,
        color: None,
        extra: Extra::default(),
    };
    (1..).zip(&groups).zip(ends).map(|((number, group), end)| section(number, group, end)).collect()
}
