use std::ops::ControlFlow;

use backbeat_listening::{Beats, NoBeats, Placement, Recording};
use backbeat_model::{Meter, MeterChange, MeterMap, Seconds, TempoChange, TempoMap, Tick};

use crate::sound::Tape;
use crate::{normal, pattern};

fn rock(rate: u32, bars: i64, seconds_at: impl Fn(f64) -> f64) -> Recording {
    let mut tape = Tape::new(rate, seconds_at(4.0 * bars as f64) + 0.5);
    tape.play(pattern("rock-straight-8s"), bars, seconds_at);
    tape.heard()
}

fn place(beats: &Beats, recording: &Recording) -> Placement {
    beats.place(
        &TempoMap::default(),
        &MeterMap::default(),
        Tick::ZERO,
        Seconds(0.0)..Seconds(recording.seconds()),
        0.0,
    )
}

/// The furthest that any of the song's beats lies from the one that was played, in seconds.
fn worst_error(placed: &Placement, quarters: i64, played_at: impl Fn(f64) -> f64) -> f64 {
    let tempos = TempoMap::try_from(placed.changes.clone()).unwrap();
    let error = |it: i64| {
        tempos.seconds_at(placed.downbeat + Tick::QUARTER * it).0 - placed.start.0 - played_at(it as f64)
    };
    let worst = (0..quarters).map(error).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap();
    worst.abs()
}

#[test]
fn a_steady_recording_gets_one_round_tempo_at_any_rate() {
    for (rate, bpm) in [(8_000, 84.0), (22_050, 97.5), (44_100, 120.0), (48_000, 133.0), (96_000, 150.0)] {
        let played_at = |quarters: f64| 0.73 + quarters * 60.0 / bpm;
        let recording = rock(rate, 8, played_at);
        let beats = recording.beats(Meter::COMMON, None).unwrap();
        let placed = place(&beats, &recording);
        assert_eq!(placed.changes, [TempoChange::new(Tick::ZERO, bpm, false)]);
        assert_eq!((placed.downbeat, beats.is_faint), (Tick::WHOLE, false));
        assert!(worst_error(&placed, 32, played_at) < 0.008);
    }
}

#[test]
fn uneven_strokes_are_not_taken_for_drift() {
    let wobble = |quarters: f64| 0.012 * normal(&mut fastrand::Rng::with_seed(quarters.to_bits()));
    let recording = rock(22_050, 24, |quarters| 1.0 + quarters * 60.0 / 104.0 + wobble(quarters));
    let placed = place(&recording.beats(Meter::COMMON, None).unwrap(), &recording);
    assert_eq!(placed.changes, [TempoChange::new(Tick::ZERO, 104.0, false)]);
}

#[test]
fn the_map_follows_a_player_who_drifts_and_pauses() {
    let played_at =
        |quarters: f64| 0.4 + 0.55 * quarters - 0.0003 * quarters.powi(2) + 0.2 * (quarters / 10.0).sin();
    let mut tape = Tape::new(22_050, played_at(128.0) + 1.0);
    tape.play(pattern("rock-straight-8s"), 15, played_at);
    tape.play(pattern("rock-straight-8s"), 16, |quarters| played_at(64.0 + quarters));
    let recording = tape.heard();
    let mut beats = recording.beats(Meter::COMMON, None).unwrap();
    let placed = place(&beats, &recording);
    assert!((5..=33).contains(&placed.changes.len()), "{:?}", placed.changes);
    assert!(placed.changes.iter().all(|change| MeterMap::default().is_bar_line(change.at_tick)));
    assert!(worst_error(&placed, 128, played_at) < 0.025);

    beats.is_steady = true;
    assert_eq!(place(&beats, &recording).changes.len(), 1);
}

#[test]
fn a_loop_that_starts_on_its_downbeat_stays_at_bar_one() {
    let recording = rock(44_100, 4, |quarters| quarters * 0.6);
    let placed = place(&recording.beats(Meter::COMMON, None).unwrap(), &recording);
    assert_eq!((placed.downbeat, placed.changes[0].bpm), (Tick::ZERO, 100.0));
    assert!(placed.start.0 < 0.008, "{placed:?}");
}

#[test]
fn chords_alone_give_the_downbeat_of_a_waltz_after_its_pickup() {
    let (played_at, waltz) = (|quarters: f64| 1.0 + quarters * 0.5, Meter { numerator: 3, denominator: 4 });
    let mut tape = Tape::new(22_050, 20.0);
    for beat in -1..36_i32 {
        let root = [196.0, 261.6, 220.0, 293.7][beat.div_euclid(3).rem_euclid(4) as usize];
        for ratio in [1.0, 1.26, 1.5, 2.0] {
            tape.add(played_at(beat.into()), root * ratio, [0.1, 0.0, 0.0], 0.15);
        }
    }
    let recording = tape.heard();
    let meters: MeterMap = vec![MeterChange::new(Tick::ZERO, waltz)].try_into().unwrap();
    let placed = recording.beats(waltz, None).unwrap().place(
        &TempoMap::default(),
        &meters,
        Tick::ZERO,
        Seconds(0.0)..Seconds(20.0),
        0.0,
    );
    assert_eq!((placed.downbeat, placed.changes.len()), (Tick(2880), 1));
    assert!(worst_error(&placed, 36, played_at) < 0.012);
}

#[test]
fn a_listener_can_halve_double_name_the_tempo_and_move_the_downbeat() {
    let recording = rock(22_050, 8, |quarters| 1.0 + quarters * 0.5);
    let mut beats = recording.beats(Meter::COMMON, None).unwrap();
    beats.move_downbeat(1.6, Tick::QUARTER);
    beats.scale(0.5).unwrap();
    let placed = place(&beats, &recording);
    assert_eq!(placed.changes[0].bpm, 60.0);
    assert!(worst_error(&placed, 15, |quarters| 1.5 + quarters) < 0.008);
    beats.scale(4.0).unwrap();
    assert_eq!(place(&beats, &recording).changes[0].bpm, 240.0);
    assert_eq!(beats.scale(4.0).unwrap_err(), "the tempo would be 960; it must be from 20 to 499");
    assert_eq!(recording.beats(Meter::COMMON, Some(62.0)).unwrap().bpm().round(), 60.0);
}

#[test]
fn a_recording_later_in_the_song_leaves_the_bars_before_it_alone() {
    let recording = rock(22_050, 8, |quarters| 0.5 + quarters * 0.6);
    let (beats, fifth_bar) = (recording.beats(Meter::COMMON, None).unwrap(), Tick::WHOLE * 4);
    let placed =
        beats.place(&TempoMap::default(), &MeterMap::default(), fifth_bar, Seconds(9.0)..Seconds(29.0), 9.0);
    assert_eq!(placed.changes, [TempoChange::new(fifth_bar, 100.0, false)]);
    assert_eq!(placed.downbeat, Tick::WHOLE * 5);
    assert!((placed.start.0 + 0.5 - (8.0 + 2.4)).abs() < 0.008);
}

#[test]
fn what_has_no_beat_says_so() {
    let beats = |tape: &Tape| tape.heard().beats(Meter::COMMON, None);
    assert_eq!(beats(&Tape::new(44_100, 0.0)), Err(NoBeats::TooShort));
    let mut tape = Tape::new(22_050, 20.0);
    assert_eq!(beats(&tape), Err(NoBeats::Silent));
    tape.add(3.0, 220.0, [0.5, 0.5, 0.0], 0.05);
    assert_eq!(beats(&tape), Err(NoBeats::TooFew));
    tape.add(0.0, 0.0, [0.0, 1.0, 0.0], 1000.0);
    assert!(beats(&tape).unwrap().is_faint);
    assert!(Recording::hear(&[&tape.sound], tape.rate, &mut |_| ControlFlow::Break(())).is_none());
}
