//! Following simulated timebase masters.

use backbeat_model::Tick;
use backbeat_model::strategies::config;
use backbeat_playback::TransportState::*;
use backbeat_playback::{MasterPosition, TempoSource};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::master::{Master, Server, meters, tempos};
use crate::rig::*;

const BARS: i64 = 40;

fn master() -> impl Strategy<Value = Master> {
    let rounding = select(&[(1920.0, true), (1920.0, false), (960.0, false), (48.0, false)][..]);
    let unit = select(&[Some(1.0), Some(1.0), None, Some(0.5), Some(1.5)][..]);
    (meters(), tempos(), rounding, unit).prop_map(|(meters, tempos, (ticks_per_beat, is_fine), unit)| {
        Master { ticks_per_beat, is_fine, unit, ..Master::exact([meters, tempos].concat().into()) }
    })
}

/// Plays a song in the master's meters, whose own tempo is 120 throughout.
fn server_under(master: &Master, period: usize) -> Server {
    let meters =
        master.maps.meter_map.changes().iter().map(|it| meter(it.at_tick.0, it.numerator, it.denominator));
    Server::new(&numbered(BARS, meters.collect()), Some(master.clone()), period)
}

fn period() -> impl Strategy<Value = usize> {
    select(&[32, 64, 100, 256, 1024][..])
}

/// The frames that one of the master's ticks lasts around `tick`.
fn rounding(master: &Master, tick: i64) -> f64 {
    let beat = |tick: i64| master.maps.meter_map.block_at(Tick(tick)).meter.beat_ticks().as_f64();
    let length = |tick| exact_frame(&master.maps, tick + 1) - exact_frame(&master.maps, tick);
    let frames_a_tick = length(tick).max(length(tick - 1));
    if master.is_fine { 0.0 } else { beat(tick).max(beat(tick - 1)) / master.ticks_per_beat * frames_a_tick }
}

/// Each hit due in `frames` was heard once, in order, within what `allowed` gives for its tick.
fn check(master: &Master, heard: &[(i64, i64)], frames: [u32; 2], allowed: impl Fn(i64) -> f64) {
    let due = |tick| exact_frame(&master.maps, tick);
    let [start, end] = frames.map(f64::from);
    let ticks: Vec<i64> = heard.iter().map(|hit| hit.1).collect();
    assert!(ticks.windows(2).all(|pair| pair[1] == pair[0] + STEP), "lost or doubled: {ticks:?}");
    for tick in steps(0..BARS * 2880).filter(|tick| due(*tick) >= start && due(*tick) < end - allowed(*tick))
    {
        assert!(ticks.contains(&tick), "{tick} is missing from {ticks:?}");
    }
    for (frame, tick) in heard {
        let error = *frame as f64 - due(*tick);
        assert!(error.abs() <= allowed(*tick), "{tick} is {error:.1} frames off, not {:.1}", allowed(*tick));
    }
}

/// Whether the tempo, or the meaning of it, changes within `frames` before `tick`, where no follower can know yet.
fn is_just_after_a_change(master: &Master, tick: i64, frames: f64) -> bool {
    let tempos = master.maps.tempo_map.changes().iter().map(|change| change.at_tick.0);
    let meters = master.maps.meter_map.changes().iter().map(|change| change.at_tick.0);
    let since = |change: i64| exact_frame(&master.maps, tick) - exact_frame(&master.maps, change);
    tempos.chain(meters).any(|change| (1.0..frames).contains(&since(change)))
}

#[derive(Debug, Clone, Copy)]
enum Fault {
    Blank,
    Frozen,
    BeatOutOfRange,
    ZeroTempo,
    NotANumber,
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_master_is_followed_as_closely_as_it_rounds(
        master in master(),
        period in period(),
        locates in vec((0..96_i64, 20_000..200_000_usize), 1..4),
    ) {
        let mut server = server_under(&master, period);
        for (sixteenth, frames) in [(0, 300_000)].into_iter().chain(locates) {
            let start = exact_frame(&master.maps, sixteenth * STEP) as u32;
            server.locate(start);
            server.roll(frames);
            let allowed = |tick| {
                // What its tempo counts shows only once the master has moved.
                let learning = 3.0 * period as f64 + 8.0 * rounding(&master, tick);
                let has_moved = exact_frame(&master.maps, tick) > f64::from(start) + learning;
                let is_unsure = is_just_after_a_change(&master, tick, 3.0 * period as f64)
                    || master.unit != Some(1.0) && !has_moved;
                1.0 + 1.1 * rounding(&master, tick) + if is_unsure { period as f64 } else { 0.0 }
            };
            check(&master, &server.take_heard(), [start, server.frame], allowed);
        }
    }

    #[test]
    fn bad_positions_lose_and_double_nothing(
        master in master(),
        period in period(),
        faults in vec((select(&[Fault::Blank, Fault::Frozen, Fault::BeatOutOfRange, Fault::ZeroTempo, Fault::NotANumber][..]), 1..8_usize, 2000..30_000_usize), 1..20),
    ) {
        let mut server = server_under(&master, period);
        server.locate(0);
        for (fault, cycles, frames) in faults {
            server.roll(frames);
            let last = master.position(server.frame - period as u32);
            for _ in 0..cycles {
                let true_one = master.position(server.frame);
                server.cycle_showing(Rolling, match fault {
                    Fault::Blank => None,
                    Fault::Frozen => Some(last),
                    Fault::BeatOutOfRange => Some(MasterPosition { beat: true_one.beats_per_bar as i32 + 1, ..true_one }),
                    Fault::ZeroTempo => Some(MasterPosition { beats_per_minute: 0.0, ..true_one }),
                    Fault::NotANumber => Some(MasterPosition { tick: f64::NAN, ..true_one }),
                });
            }
        }
        server.roll(20_000);
        let is_steady = master.maps.tempo_map.changes().len() == 1 && master.unit == Some(1.0);
        let allowed = |tick| 1.0 + 2.1 * rounding(&master, tick) + if is_steady { 0.0 } else { 16.0 * period as f64 };
        check(&master, &server.take_heard(), [0, server.frame], allowed);
    }

    #[test]
    fn stops_and_starts_lose_and_double_nothing(master in master(), period in period(), rolls in vec(1..30_000_usize, 1..20)) {
        let mut server = server_under(&master, period);
        for frames in rolls {
            server.cycle(Starting);
            server.roll(frames);
            (0..5).for_each(|_| server.cycle(Stopped));
        }
        check(&master, &server.take_heard(), [0, server.frame], |tick| 1.1 * rounding(&master, tick) + period as f64);
    }
}

#[test]
fn the_last_tempo_holds_after_the_master_quits_until_a_stop() {
    let master = Master::exact(json!([tempo(0, 173.3)]));
    let mut server = Server::new(&numbered(BARS, json!([])), Some(master.clone()), 256);
    server.roll(50_000);
    server.take_heard();
    // JACK2 steps back as a master quits.
    (server.master, server.frame) = (None, server.frame - 512);
    let start = server.frame;
    server.cycle(Starting);
    server.roll(200_000);
    assert_eq!(server.rig.status().source, TempoSource::DepartedMaster);
    check(&master, &server.take_heard(), [start, server.frame], |_| 0.51);

    server.cycle(Stopped);
    assert_eq!((server.rig.status().source, server.rig.status().bpm), (TempoSource::Song, 120.0));
}

#[test]
fn a_master_in_another_meter_keeps_its_bar_numbers() {
    let heard_under = |numerator| {
        let master = Master::exact(json!([meter(0, numerator, 4)]));
        let mut server = Server::new(&numbered(BARS, json!([])), Some(master), 250);
        server.roll(2 * 24_000 * numerator as usize);
        assert!(server.rig.status().meter_differs);
        server.take_heard()
    };
    let due = |ticks_played: i64, bar_frames: i64| {
        let bar = move |bar| {
            steps(0..ticks_played).map(move |tick| (bar * bar_frames + tick * 25, bar * BAR + tick))
        };
        (0..2).flat_map(bar).collect::<Vec<_>>()
    };
    assert_eq!(heard_under(3), due(2880, 72_000));
    assert_eq!(heard_under(5), due(BAR, 120_000));
}

#[test]
fn a_master_that_loops_without_locating_gets_each_downbeat_once() {
    let master = Master::exact(json!([tempo(0, 131.0)]));
    let pass = exact_frame(&master.maps, BAR).round() as u32;
    let mut server = Server::new(&numbered(BARS, json!([])), Some(master.clone()), 256);
    while server.frame < 6 * pass - 1000 {
        server.cycle_showing(Rolling, Some(master.position(server.frame % pass)));
    }
    let heard = server.take_heard();
    assert_eq!(heard.len(), 6 * 16);
    for (nth, (frame, tick)) in (0..).zip(heard) {
        assert!((frame as f64 - exact_frame(&master.maps, nth * STEP)).abs() <= 257.0);
        // The wrap cannot be seen before it has happened, so its downbeat may be the next bar's.
        assert!(tick == nth % 16 * STEP || (tick, nth % 16) == (BAR, 0));
    }
}

#[test]
fn the_song_lines_up_with_the_masters_bar_and_is_nudged() {
    let sync = json!([{ "type": "setSync", "startBar": 3, "nudgeMs": -10 }]);
    let mut server = Server::new(&numbered(1, sync), Some(Master::exact(json!([tempo(0, 60.0)]))), 256);
    server.roll(4 * 192_000);
    let due = steps(0..BAR).map(|tick| (2 * 192_000 + tick * 50 - 480, tick));
    assert_eq!(server.take_heard(), due.collect::<Vec<_>>());
}

#[test]
fn our_loop_is_left_to_the_master() {
    let master = Master::exact(json!([]));
    let mut server = Server::new(&numbered(BARS, json!([looping(0, 960)])), Some(master.clone()), 256);
    server.roll(96_000);
    check(&master, &server.take_heard(), [0, 96_000], |_| 0.0);
}
