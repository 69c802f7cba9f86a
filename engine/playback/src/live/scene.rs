//! The parts of a song that can be looped and queued.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use backbeat_model::{MeterMap, RegionKind, Section, SectionId, Song, Tick};

/// A section, or bars with regions that lie between sections.
#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    pub name: String,
    pub section: Option<SectionId>,
    /// The song's, from 0.
    pub bars: Range<i64>,
    /// It is played once, and finishes the song.
    pub is_ending: bool,
    /// The same in every revision of the song.
    pub(super) key: SceneKey,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct SceneKey(u64);

impl SceneKey {
    /// Bars between sections are known by the section before them.
    fn new(section: Option<&Section>, is_after: bool) -> Self {
        let identity = (section.map(|section| &section.id), is_after);
        Self(BuildHasherDefault::<DefaultHasher>::default().hash_one(identity))
    }
}

impl Scene {
    pub(super) fn ticks(&self, meters: &MeterMap) -> Range<Tick> {
        meters.bar(self.bars.start).start..meters.bar(self.bars.end).start
    }
}

/// In the song's order. They never overlap, and every region lies within them.
pub fn scenes(song: &Song) -> Vec<Scene> {
    let meters = &song.meter_map;
    let (mut scenes, mut before, mut next_bar) = (Vec::new(), None, 0);
    for section in &song.sections {
        let bars = bars_touched(meters, &section.span());
        scenes.extend(between_sections(
            song,
            before,
            meters.bar(next_bar).start..meters.bar(bars.start).start,
        ));
        // A file can put two sections in one bar.
        let bars = bars.start.max(next_bar)..bars.end;
        if !bars.is_empty() {
            (before, next_bar) = (Some(section), bars.end);
            let name = Some(section.name.trim()).filter(|name| !name.is_empty());
            scenes.push(Scene {
                name: name.map_or_else(|| name_of(&bars), Into::into),
                section: Some(section.id.clone()),
                bars,
                is_ending: false,
                key: SceneKey::new(before, false),
            });
        }
    }
    scenes.extend(between_sections(song, before, meters.bar(next_bar).start..Tick::FAR));
    if let Some(ending) = scenes.iter_mut().rfind(|scene| names_an_ending(&scene.name)) {
        ending.is_ending = true;
    }
    scenes
}

pub(super) fn bars_touched(meters: &MeterMap, ticks: &Range<Tick>) -> Range<i64> {
    meters.bar_at(ticks.start).index..meters.bar_at(ticks.end - Tick::ONE).index + 1
}

fn between_sections(song: &Song, before: Option<&Section>, gap: Range<Tick>) -> Option<Scene> {
    let lanes =
        song.tracks.iter().flat_map(|track| RegionKind::ALL.map(|kind| track.overlapping(kind, &gap)));
    let spans = lanes.filter_map(|lane| Some(lane.first()?.start_tick..lane.last()?.end_tick()));
    let played = spans.reduce(|all, span| all.start.min(span.start)..all.end.max(span.end))?;
    let played = Some(played.start.max(gap.start)..played.end.min(gap.end)).filter(|it| !it.is_empty())?;
    let bars = bars_touched(&song.meter_map, &played);
    Some(Scene {
        name: name_of(&bars),
        section: None,
        bars,
        is_ending: false,
        key: SceneKey::new(before, true),
    })
}

fn name_of(bars: &Range<i64>) -> String {
    match bars.start + 1 {
        first if first == bars.end => format!("Bar {first}"),
        first => format!("Bars {first}–{}", bars.end),
    }
}

fn names_an_ending(name: &str) -> bool {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(|it: char| it.is_whitespace() || it.is_ascii_digit());
    ["ending", "outro", "coda", "tag", "end"].contains(&stem)
}
