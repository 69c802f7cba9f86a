//! Which fills a scene plays when it is asked for one.

use std::sync::Arc;

use backbeat_model::{
    InstrumentId, LibraryNote, LibraryPattern, Meter, Note, Pattern, Region, RegionKind, Role, Song, Tick,
    Track,
};

use super::Scene;

/// A scene takes turns among this many.
const MOST_FILLS: usize = 4;

/// A pattern, and the region that says how it is played. The region's place means nothing.
pub(super) type Fill = (Arc<Pattern>, Region);

/// The track's own fills in that meter, the scene's first; or else the library's that suit it best.
pub(super) fn choose(
    song: &Song,
    track: &Track,
    scene: &Scene,
    meter: Meter,
    library: &[LibraryPattern],
) -> Vec<Fill> {
    // A pickup of one beat would have to be repeated to fill a bar, so it is a last resort.
    let mut own = [Tick(meter.bar_ticks().0 / 2), Tick::ZERO]
        .into_iter()
        .map(|it| own_fills(song, track, scene, meter, it));
    own.find(|fills| !fills.is_empty()).unwrap_or_else(|| library_fills(song, track, scene, meter, library))
}

/// Only the song's own drums are loaded, so a role goes to its nearest among them.
pub(super) fn drum_for(song: &Song, role: Role) -> Option<InstrumentId> {
    role.find_substitute(|role| song.instruments.iter().find(|drum| drum.role == role)).map(|drum| drum.id)
}

fn own_fills(song: &Song, track: &Track, scene: &Scene, meter: Meter, shortest: Tick) -> Vec<Fill> {
    let (meters, mut fills) = (&song.meter_map, Vec::<Fill>::new());
    let in_scene = track.overlapping(RegionKind::Fill, &scene.ticks(meters));
    for region in in_scene.iter().chain(track.lane(RegionKind::Fill)) {
        let bar = meters.bar_at(region.end_tick() - Tick::ONE);
        let leads_to_a_bar_line = bar.end == region.end_tick() && bar.meter == meter;
        let is_new = || fills.iter().all(|(pattern, _)| pattern.id != region.pattern_id);
        if fills.len() < MOST_FILLS && !region.muted && leads_to_a_bar_line && is_new() {
            let pattern = song.pattern(&region.pattern_id).filter(|pattern| !pattern.notes.is_empty());
            let pattern = pattern.filter(|it| it.forms().any(|form| it.form(form).0 >= shortest));
            fills.extend(pattern.map(|pattern| (without_chance(pattern), Region::clone(region))));
        }
    }
    fills
}

fn library_fills(
    song: &Song,
    track: &Track,
    scene: &Scene,
    meter: Meter,
    library: &[LibraryPattern],
) -> Vec<Fill> {
    let grooves = track.overlapping(RegionKind::Groove, &scene.ticks(&song.meter_map));
    // A copy of a library pattern has its id, or that and a suffix.
    let origin_of = |region: &Arc<Region>| {
        let origins = library.iter().filter(|it| region.pattern_id.as_str().starts_with(&it.id));
        origins.max_by_key(|it| it.id.len())
    };
    let groove = grooves.iter().find_map(origin_of);
    let in_threes = |meter: Meter| meter.denominator >= 8 && meter.numerator.is_multiple_of(3);
    let likeness = |fill: &LibraryPattern| {
        (
            fill.meter == meter,
            in_threes(fill.meter) == in_threes(meter),
            groove.is_some_and(|groove| groove.family.is_some() && groove.family == fill.family),
            fill.genre == groove.map_or("rock", |groove| &groove.genre),
            fill.feel == groove.map_or(backbeat_model::PatternFeel::Straight, |groove| groove.feel),
        )
    };
    let fills = || library.iter().filter(|it| it.kind == RegionKind::Fill);
    let best = fills().map(likeness).max();
    let chosen = fills().filter(|fill| Some(likeness(fill)) == best).take(MOST_FILLS);
    chosen.map(|fill| with_region(without_chance(&on_own_drums(song, fill)))).collect()
}

pub(super) fn with_region(pattern: Arc<Pattern>) -> Fill {
    let region =
        Region::new("live".into(), RegionKind::Fill, Tick::ZERO..pattern.length_ticks, pattern.id.clone());
    (pattern, region)
}

fn on_own_drums(song: &Song, fill: &LibraryPattern) -> Arc<Pattern> {
    let note = |it: &LibraryNote| {
        let plain = Note::new(drum_for(song, it.role)?, it.offset_tick, it.velocity);
        Some(Note { expression: it.expression, ..plain })
    };
    let notes = |notes: &[LibraryNote]| notes.iter().filter_map(note).collect();
    let variants = fill.variants.iter().map(|variant| backbeat_model::Variant {
        length_ticks: variant.length_ticks,
        notes: notes(&variant.notes),
        extra: Default::default(),
    });
    Arc::new(Pattern {
        name: fill.name.clone(),
        meter: Some(fill.meter),
        variants: variants.collect(),
        ..Pattern::new(fill.id.as_str().into(), fill.length_ticks, notes(&fill.notes))
    })
}

/// Keeps the likelier notes, and the first of each variation group. Chance is drawn for a region, and a captured
/// fill must play what was heard in whichever region it gets.
fn without_chance(pattern: &Arc<Pattern>) -> Arc<Pattern> {
    let mut settled = Pattern::clone(pattern);
    for notes in settled.variants.iter_mut().map(|variant| &mut variant.notes).chain([&mut settled.notes]) {
        let mut groups = std::collections::HashSet::new();
        notes.retain_mut(|note| {
            match (note.expression.variation_group.take(), note.expression.probability.take()) {
                (Some(group), _) => groups.insert(group),
                (None, chance) => chance.is_none_or(|chance| chance >= 0.5),
            }
        });
    }
    Arc::new(settled)
}
