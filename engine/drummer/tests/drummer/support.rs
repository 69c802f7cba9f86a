use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use backbeat_drummer::{Brief, Family, compose, styles};
use backbeat_model::Role::*;
use backbeat_model::{Catalog, Edit, RegionId, RegionKind, Role, Song, Tick};
use serde_json::{Value, json};

pub const BAR: i64 = 3840;
pub const HATS_AND_RIDES: [Role; 6] = [HatClosed, HatHalfOpen, HatOpen, HatPedal, Ride, RideBell];

pub static CATALOG: LazyLock<Catalog> =
    LazyLock::new(|| Catalog { kits: Vec::new(), library: backbeat_formats::library::built_in().unwrap() });

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Hit {
    pub tick: Tick,
    pub role: Role,
    pub velocity: f32,
}

pub fn families() -> Vec<Family> {
    styles(&CATALOG).into_iter().flat_map(|style| style.families).collect()
}

pub fn brief(style: &str, form: &str, seed: u32) -> Brief {
    Brief { style: style.into(), form: Some(form.into()), seed, ..Brief::default() }
}

pub fn applied(song: &Song, edit: &Edit) -> Song {
    let song = edit.apply(song, &CATALOG).unwrap();
    song.validate().unwrap();
    song
}

pub fn edited(song: &Song, edits: Value) -> Song {
    applied(song, &serde_json::from_value(json!({ "type": "batch", "edits": edits })).unwrap())
}

pub fn composed_over(song: &Song, brief: &Brief) -> Song {
    applied(song, &compose(song, &CATALOG, brief).unwrap().edit)
}

pub fn composed(brief: &Brief) -> Song {
    composed_over(&Song::new("Test"), brief)
}

pub fn reopened(song: &Song) -> Song {
    serde_json::from_str(&serde_json::to_string(song).unwrap()).unwrap()
}

pub fn add(id: &str, pattern: &str, span: Range<i64>) -> Value {
    json!({ "type": "addFromLibrary", "id": id, "libraryId": pattern, "trackId": "drums",
            "startTick": span.start, "lengthTicks": span.end - span.start })
}

pub fn ids(id: &str) -> [RegionId; 1] {
    [id.into()]
}

/// What the song plays, in time order.
pub fn hits(song: &Song) -> Vec<Hit> {
    let mut hits = Vec::new();
    for (track, region) in song.regions() {
        let pattern = song.pattern(&region.pattern_id).unwrap();
        let is_silenced = |tick: Tick| {
            region.kind == RegionKind::Groove
                && !track.overlapping(RegionKind::Fill, &(tick..tick + Tick::ONE)).is_empty()
        };
        for run in region.runs(pattern, &song.meter_map) {
            let pass_at = |tick: Tick| (tick - run.origin_tick).div_rem(run.period_ticks).0;
            for (offset, note) in run.notes(pattern) {
                let role = song.instrument(note.instrument_id).unwrap().role;
                let ticks = (pass_at(run.start_tick)..=pass_at(run.end_tick))
                    .map(|pass| run.origin_tick + run.period_ticks * pass + offset);
                let heard =
                    ticks.filter(|tick| (run.start_tick..run.end_tick).contains(tick) && !is_silenced(*tick));
                hits.extend(heard.map(|tick| Hit { tick, role, velocity: note.velocity }));
            }
        }
    }
    hits.sort_by_key(|hit| (hit.tick, hit.role));
    hits
}

pub fn during(hits: &[Hit], span: Range<Tick>) -> &[Hit] {
    &hits[hits.partition_point(|hit| hit.tick < span.start)..hits.partition_point(|hit| hit.tick < span.end)]
}

pub fn roles_at(hits: &[Hit], tick: Tick) -> Vec<Role> {
    during(hits, tick..tick + Tick::ONE).iter().map(|hit| hit.role).collect()
}

pub fn rhythm(hits: &[Hit], span: Range<Tick>) -> BTreeSet<(Tick, Role)> {
    during(hits, span.clone()).iter().map(|hit| (hit.tick - span.start, hit.role)).collect()
}

pub fn likeness(a: &BTreeSet<(Tick, Role)>, b: &BTreeSet<(Tick, Role)>) -> f32 {
    a.intersection(b).count() as f32 / a.union(b).count() as f32
}

/// One crash and one kick, and no hat or ride.
pub fn lands(hits: &[Hit], tick: Tick) -> bool {
    let roles = roles_at(hits, tick);
    [Crash, Kick].iter().all(|role| roles.iter().filter(|it| *it == role).count() == 1)
        && !roles.iter().any(|role| HATS_AND_RIDES.contains(role))
}

/// Why two hands and two feet cannot play it, if they cannot: a limb needs 70 ms from stroke to stroke.
pub fn obstacle(song: &Song, hits: &[Hit]) -> Option<String> {
    let one_piece: [&[Role]; 3] =
        [&[HatClosed, HatHalfOpen, HatOpen, HatPedal], &[Snare, SnareRimshot, SideStick], &[Ride, RideBell]];
    hits.iter().find_map(|hit| {
        let stroke = Tick::nearest(0.07 * song.tempo_map.bpm_at(hit.tick.as_f64()) * 16.0);
        let (soon, now) = (during(hits, hit.tick..hit.tick + stroke), roles_at(hits, hit.tick));
        let feet = soon.iter().filter(|it| matches!(it.role, Kick | Kick2 | HatPedal)).count();
        let clashes = |ways: &&[Role]| now.iter().filter(|role| ways.contains(role)).count() > 1;
        let is_doubled = now.windows(2).any(|pair| pair[0] == pair[1]);
        (feet > 2 || soon.len() - feet > 2 || is_doubled || one_piece.iter().any(clashes))
            .then(|| format!("cannot play {soon:?}"))
    })
}

/// The rules that hold for any form: fills into sections, crashes after fills, an end, and four limbs.
pub fn broken_rules(song: &Song) -> Vec<String> {
    let (hits, fills) = (hits(song), song.tracks[0].lane(RegionKind::Fill));
    let mut faults: Vec<String> = obstacle(song, &hits).into_iter().collect();
    for pair in song.sections.windows(2).filter(|pair| pair[0].span().end == pair[1].start_tick) {
        if !fills.iter().any(|fill| fill.end_tick() == pair[1].start_tick) {
            faults.push(format!("no fill leads into tick {}", pair[1].start_tick));
        }
    }
    for fill in fills {
        let end = fill.end_tick();
        if !song.meter_map.is_bar_line(end) || !lands(&hits, end) {
            faults.push(format!("the fill ends at tick {end} on {:?}", roles_at(&hits, end)));
        }
    }
    let last = roles_at(&hits, hits.last().unwrap().tick);
    if !last.contains(&Crash)
        || !last.contains(&Kick)
        || song.end_tick() != song.sections.last().unwrap().span().end
    {
        faults.push(format!("it ends at tick {} after {last:?}", song.end_tick()));
    }
    faults
}

#[track_caller]
pub fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<String> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(40)].join("\n"));
}
