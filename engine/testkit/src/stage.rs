//! A song to play live, in which each bar can be told by its notes, and a score of what should be heard.

use std::ops::Range;

use backbeat_model::Song;
use serde_json::json;

pub const KICK: u8 = 36;
pub const SNARE: u8 = 38;
pub const HAT: u8 = 42;
pub const TOM: u8 = 47;
pub const CRASH: u8 = 49;
pub const RIDE: u8 = 51;

/// Each instrument's id is its MIDI note. The sections are two bars each: Verse, Chorus and Bridge.
/// Every bar has a kick on 1. The verse has hats on the eighths, and the chorus the ride on the quarters; their second
/// bars add a snare on 3. The bridge is the song's one fill, a bar of toms on the sixteenths, after an empty bar.
pub fn song(bpm: f64) -> Song {
    let drums = [
        (KICK, "kick"),
        (SNARE, "snare"),
        (HAT, "hat-closed"),
        (TOM, "tom-mid"),
        (CRASH, "crash"),
        (RIDE, "ride"),
    ]
    .map(|(id, role)| json!({ "id": id, "role": role, "layers": [{ "samplePaths": ["click.wav"] }] }));
    let pattern = |id: &str, bars: &[Vec<(i64, u8)>]| {
        let note = |bar: i64, &(step, id): &(i64, u8)| json!({ "instrumentId": id, "offsetTick": 3840 * bar + 240 * step, "velocity": 1 });
        let notes: Vec<_> =
            (0..).zip(bars).flat_map(|(bar, steps)| steps.iter().map(move |it| note(bar, it))).collect();
        json!({ "id": id, "name": id, "lengthTicks": 3840 * bars.len(), "notes": notes })
    };
    let region = |id, kind, bar: i64, bars: i64| json!({ "id": id, "type": kind, "patternId": id, "startTick": 3840 * bar, "lengthTicks": 3840 * bars });
    let section =
        |name, bar: i64| json!({ "id": name, "name": name, "startTick": 3840 * bar, "lengthTicks": 7680 });
    let song = json!({
        "tempoMap": [{ "atTick": 0, "bpm": bpm }],
        "meterMap": [{ "atTick": 0, "numerator": 4, "denominator": 4 }],
        "instruments": drums,
        "sections": [section("Verse", 0), section("Chorus", 2), section("Bridge", 4)],
        "patterns": [
            pattern("verse", &[0, 1].map(|bar| Played::verse(bar).0)),
            pattern("chorus", &[0, 1].map(|bar| Played::chorus(bar).0)),
            pattern("toms", &[Played::rest().filled_from(0).0]),
        ],
        "tracks": [{
            "id": "drums",
            "regions": [region("verse", "groove", 0, 2), region("chorus", "groove", 2, 2), region("toms", "fill", 5, 1)],
        }],
    });
    serde_json::from_value(song).expect("a song")
}

/// A bar's notes, by sixteenth.
#[derive(Clone)]
pub struct Played(Vec<(i64, u8)>);

impl Played {
    pub fn rest() -> Self {
        Self(Vec::new())
    }

    pub fn verse(bar: i64) -> Self {
        Self::groove(HAT, 2, bar)
    }

    pub fn chorus(bar: i64) -> Self {
        Self::groove(RIDE, 4, bar)
    }

    pub fn filled_from(self, step: i64) -> Self {
        self.with(step..16, (step..16).map(|step| (step, TOM)))
    }

    pub fn crashing(self) -> Self {
        self.with(0..1, [(0, KICK), (0, CRASH)])
    }

    fn groove(hand: u8, every: usize, bar: i64) -> Self {
        let time = (0..16).step_by(every).map(|step| (step, hand));
        Self(time.chain([(0, KICK)]).chain((bar % 2 == 1).then_some((8, SNARE))).collect())
    }

    fn with(mut self, steps: Range<i64>, notes: impl IntoIterator<Item = (i64, u8)>) -> Self {
        self.0.retain(|(step, _)| !steps.contains(step));
        self.0.extend(notes);
        self
    }
}

/// The frame and the note of each hit of these bars, in order.
pub fn score(bar_frames: i64, bars: impl IntoIterator<Item = Played>) -> Vec<(i64, u8)> {
    let place = |(bar, played): (i64, Played)| {
        played.0.into_iter().map(move |(step, note)| (bar_frames * bar + bar_frames * step / 16, note))
    };
    let mut hits: Vec<_> = (0..).zip(bars).flat_map(place).collect();
    hits.sort_unstable();
    hits
}

/// The note-ons among MIDI messages, in the order of a [`score`].
pub fn notes_on(messages: impl IntoIterator<Item = (i64, Vec<u8>)>) -> Vec<(i64, u8)> {
    let ons = messages.into_iter().filter(|(_, bytes)| bytes[0] & 0xF0 == 0x90);
    let mut hits: Vec<_> = ons.map(|(frame, bytes)| (frame, bytes[1])).collect();
    hits.sort_unstable();
    hits
}
