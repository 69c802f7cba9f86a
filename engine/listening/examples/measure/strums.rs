//! A guitar or a piano alone, strumming chords a little unevenly.

use backbeat_model::Meter;
use midly::MidiMessage;

use crate::performance::Performance;

/// A bar of down and up strokes, in eighths or sixteenths.
const STRUMS: [&str; 10] = [
    "D.DU.UDU",
    "D.D.DUDU",
    "D..D..D.",
    "DUDUDUDU",
    "D.DUD.DU",
    "D.D.D.D.",
    "D.DU.UD.",
    "D.DUDU",
    "D...D.DUD.DUD.DU",
    "D..UD.DU.UD.D.DU",
];
const CHORDS: [&[u8]; 5] = [
    &[43, 47, 50, 55, 59, 67],
    &[48, 52, 55, 60, 64],
    &[50, 57, 62, 66],
    &[40, 47, 52, 55, 59, 64],
    &[45, 52, 57, 60, 64],
];
const PROGRAMS: [u8; 5] = [0, 24, 25, 27, 29];

pub fn strum(seed: u64) -> Performance {
    let (mut random, strokes) =
        (fastrand::Rng::with_seed(seed), STRUMS[seed as usize % STRUMS.len()].as_bytes());
    let (beats, is_in_sixteenths) = (if strokes.len() == 6 { 3 } else { 4 }, strokes.len() == 16);
    let bpm = random.u32(if is_in_sixteenths { 65..100 } else { 68..160 });
    let swing = if !is_in_sixteenths && random.u8(..4) == 0 { 1.0 / 3.0 } else { 0.0 };
    let bar = f64::from(beats) * 60.0 / f64::from(bpm);
    let (bars, mut chord) = ((40.0 / bar) as u32, 0);
    let mut events =
        vec![(0.0, 0, MidiMessage::ProgramChange { program: PROGRAMS[random.usize(..5)].into() })];
    for number in 0..bars {
        chord = (chord + random.usize(1..CHORDS.len())) % CHORDS.len();
        let at = |step: usize| {
            bar * (f64::from(number) + (step as f64 + swing * (step % 2) as f64) / strokes.len() as f64)
        };
        for step in (0..strokes.len()).filter(|step| strokes[*step] != b'.') {
            let next = (step + 1..strokes.len()).find(|it| strokes[*it] != b'.').unwrap_or(strokes.len());
            let is_down = strokes[step] == b'D';
            let keys: Vec<u8> = if is_down {
                CHORDS[chord].to_vec()
            } else {
                CHORDS[chord].iter().rev().take(4).copied().collect()
            };
            let (start, velocity) =
                (at(step) - 0.025 + 0.03 * random.f64(), random.u8(if is_down { 75..100 } else { 55..80 }));
            for (string, key) in (0..).zip(keys) {
                let note = |vel: u8| MidiMessage::NoteOn { key: key.into(), vel: vel.into() };
                events.push(((start + 0.007 * f64::from(string)).max(0.0), 0, note(velocity)));
                events.push((at(next) - 0.04, 0, note(0)));
            }
        }
    }
    Performance {
        name: format!("{} at {bpm}", String::from_utf8_lossy(strokes)),
        meter: Meter { numerator: beats, denominator: 4 },
        events,
        quarters: (0..bars * beats).map(|it| f64::from(it) * bar / f64::from(beats)).collect(),
        downbeats: (0..bars).map(|it| f64::from(it) * bar).collect(),
    }
}
