use std::collections::BTreeSet;

use backbeat_listening::{Outline, Rhythm, Sought, Tap, Voice};
use backbeat_model::{LibraryPattern, Meter, Tick};

use crate::{LIBRARY, OUTLINES, grooves, normal, top};

const TIMING_ERROR: f64 = 0.02;
const GHOST: f32 = 0.4;

/// The ticks of the kicks and snares in the first bars, each with whether it is the snare.
fn kick_and_snare(pattern: &LibraryPattern, length: Tick, softest: f32) -> BTreeSet<(i64, bool)> {
    let notes = pattern
        .notes
        .iter()
        .filter(|it| it.velocity >= softest && Voice::TAPPED.contains(&Voice::of(it.role)));
    let passes = (0..length.div_ceil(pattern.length_ticks)).map(|pass| pattern.length_ticks * pass);
    let strokes = notes.flat_map(|it| {
        passes.clone().map(|pass| ((pass + it.offset_tick).0, Voice::of(it.role) == Voice::Snare))
    });
    strokes.filter(|(tick, _)| *tick < length.0).collect()
}

/// The share of trials in which a groove with the kick and snare that were meant is among the first five.
/// Each groove is tapped at tempos that suit it, with normally distributed error and one stroke left out.
fn found_share(length: fn(&LibraryPattern) -> Tick, softest: f32, has_click: bool) -> f64 {
    let (mut random, mut trials, mut found) = (fastrand::Rng::with_seed(7), 0, 0);
    for groove in grooves().flat_map(|groove| [groove; 2]) {
        let meant = kick_and_snare(groove, length(groove), softest);
        // Two taps are no rhythm.
        if meant.len() < 4 {
            continue;
        }
        let bpm = f64::from(groove.tempo_range.map_or(120, |it| random.u32(it.min..=it.max)));
        let (ticks_a_second, missing) = (bpm * 16.0, random.usize(..meant.len()));
        let tap = |(_, (tick, is_snare)): (usize, &(i64, bool))| Tap {
            voice: Voice::TAPPED[usize::from(*is_snare)],
            seconds: *tick as f64 / ticks_a_second + TIMING_ERROR * normal(&mut random),
        };
        let mut taps: Vec<Tap> =
            meant.iter().enumerate().filter(|(index, _)| *index != missing).map(tap).collect();
        taps.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let mut rhythm = Rhythm::new(groove.meter, bpm);
        taps.iter().for_each(|tap| rhythm.add(tap.voice, tap.seconds * ticks_a_second));
        let sought = if has_click { Sought::Rhythm(rhythm) } else { Sought::Taps(taps) };
        let is_it = |other: &&LibraryPattern| kick_and_snare(other, length(groove), softest) == meant;
        trials += 1;
        found += u32::from(top(5, &sought).iter().any(is_it));
    }
    println!("click {has_click}, softest {softest}: {found} of {trials}");
    assert!(trials > 400);
    f64::from(found) / f64::from(trials)
}

fn two_bars(groove: &LibraryPattern) -> Tick {
    groove.meter.bar_ticks() * 2
}

#[test]
fn a_groove_tapped_to_a_click_is_in_the_top_five() {
    let shares = [found_share(two_bars, GHOST, true), found_share(two_bars, 0.0, true)];
    assert!(shares.iter().all(|share| *share >= 0.95), "{shares:?}");
}

#[test]
fn a_groove_tapped_freely_is_in_the_top_five() {
    let shares = [found_share(two_bars, GHOST, false), found_share(two_bars, 0.0, false)];
    assert!(shares.iter().all(|share| *share >= 0.95), "{shares:?}");
}

#[test]
fn one_pass_of_a_groove_is_enough() {
    let shares =
        [true, false].map(|has_click| found_share(|it| it.length_ticks.min(two_bars(it)), GHOST, has_click));
    assert!(shares.iter().all(|share| *share >= 0.95), "{shares:?}");
}

#[test]
fn free_taps_are_read_at_their_tempo_although_they_hurry() {
    let beats = [0.0, 1.0, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 6.5, 7.0];
    let tap = |beat: f64| Tap {
        voice: Voice::TAPPED[usize::from(beat % 2.0 == 1.0)],
        seconds: 50.0 + 0.6 * beat * (1.0 - 0.003 * beat),
    };
    let reading = Sought::Taps(beats.map(tap).into()).rank(&OUTLINES).reading.unwrap();
    assert_eq!((reading.meter, reading.bpm.round(), reading.is_in_triplets), (Meter::COMMON, 102.0, false));
    assert_eq!(reading.steps(Voice::Kick), [0, 8, 10, 16, 24, 26]);
    assert_eq!(reading.steps(Voice::Snare), [4, 12, 20, 28]);
}

#[test]
fn taps_go_round_two_bars_and_choose_their_grid() {
    let mut rhythm = Rhythm::new(Meter::COMMON, 120.0);
    for tick in [-20.0, 650.0, 1930.0, 2550.0, 7680.0 + 15.0] {
        rhythm.add(Voice::Kick, tick);
    }
    assert!(rhythm.is_in_triplets);
    assert_eq!(rhythm.steps(Voice::Kick), [0, 2, 6, 8]);
    rhythm.toggle(Voice::Kick, 0).unwrap();
    rhythm.toggle(Voice::Snare, 23).unwrap();
    assert_eq!((rhythm.steps(Voice::Kick), rhythm.steps(Voice::Snare)), (vec![2, 6, 8], vec![23]));
    assert_eq!(rhythm.toggle(Voice::Snare, 24).unwrap_err(), "the step is 24; it must be from 0 to 23");
}

#[test]
fn too_little_to_go_by_still_ranks_everything() {
    let odd = [Tick::ZERO, Tick::ONE, Tick::WHOLE * 100_000]
        .map(|length_ticks| LibraryPattern { length_ticks, ..LIBRARY[0].clone() });
    let outlines: Vec<Outline> = odd
        .iter()
        .chain([&LibraryPattern { notes: Vec::new(), ..LIBRARY[0].clone() }])
        .map(Outline::of)
        .collect();
    let kicks = |times: &[f64]| {
        Sought::Taps(times.iter().map(|&seconds| Tap { voice: Voice::Kick, seconds }).collect())
    };
    let sought = [
        kicks(&[]),
        kicks(&[1.0]),
        kicks(&[1.0, 1.0]),
        kicks(&[1.0, 2.0]),
        Sought::Rhythm(Rhythm::new(Meter::COMMON, 10.0)),
    ];
    for sought in sought.into_iter().chain(outlines.iter().map(|it| Sought::Pattern(it.clone().into()))) {
        let order = sought.rank(&outlines).order;
        assert!(order.len() == 4 && order.iter().all(|it| (0.0..=1.0).contains(&it.score)), "{order:?}");
    }
}
