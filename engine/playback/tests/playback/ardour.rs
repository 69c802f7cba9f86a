//! Masters that behave as Ardour 7.3 was seen to.

use backbeat_playback::MasterPosition;
use backbeat_playback::TransportState::*;
use serde_json::{Value, json};

use crate::capture::captured;
use crate::master::{Master, Server};
use crate::rig::*;

/// Rounds to the nearest tick, and counts 1920 of them to a quarter note in any meter.
fn rounded(position: MasterPosition) -> MasterPosition {
    MasterPosition { tick: (position.tick * 4.0 / position.beat_type).round(), is_fine: false, ..position }
}

fn ardour(maps: Value) -> Master {
    Master { quirk: rounded, ..Master::exact(maps) }
}

/// It shows 120 whatever the tempo.
fn with_stale_tempo(maps: Value) -> Master {
    Master { quirk: |it| MasterPosition { beats_per_minute: 120.0, ..rounded(it) }, ..Master::exact(maps) }
}

/// Starts from the present frame with the position `periods` ahead of it, which then waits for the frame.
fn start_ahead(server: &mut Server, periods: u32, frames: usize) {
    let (master, start, period) = (server.master.clone().unwrap(), server.frame, server.period as u32);
    let shown =
        |frame: u32| Some(master.position(frame.max(start + (periods + u32::from(frame > start)) * period)));
    (0..3).for_each(|_| server.cycle_showing(Starting, shown(start)));
    while server.frame < start + frames as u32 {
        server.cycle_showing(Rolling, shown(server.frame));
    }
    (0..3).for_each(|_| server.cycle(Stopped));
}

#[track_caller]
fn assert_on_time(server: &mut Server, from_tick: i64, allowed: f64) {
    let (maps, heard) = (server.master.clone().unwrap().maps, server.take_heard());
    assert!(heard.len() > 3);
    for (due, (frame, tick)) in steps(from_tick..i64::MAX).zip(&heard) {
        let error = *frame as f64 - exact_frame(&maps, due);
        assert!(*tick == due && error.abs() <= allowed, "{due} is {error} frames off in {heard:?}");
    }
}

#[test]
fn a_head_start_costs_no_downbeat() {
    for (period, periods) in [(256, 2), (64, 9), (1024, 3)] {
        let master = ardour(json!([tempo(0, 173.3), tempo(2 * BAR, 91.7)]));
        let mut server = Server::new(&numbered(9, json!([])), Some(master.clone()), period);
        for tick in [0, 4 * BAR, BAR + 960] {
            server.frame = exact_frame(&master.maps, tick).round() as u32;
            start_ahead(&mut server, periods, 30_000);
            start_ahead(&mut server, periods, 30_000);
            assert_on_time(&mut server, tick, 17.0);
        }
    }
}

#[test]
fn a_head_start_that_the_frame_cannot_show_is_learnt_from_the_first_start() {
    let master = ardour(json!([tempo(0, 173.3), tempo(BAR, 91.7)]));
    let mut server = Server::new(&numbered(9, json!([])), Some(master.clone()), 256);
    for first_tick in [3 * BAR + STEP, 3 * BAR] {
        server.frame = exact_frame(&master.maps, 3 * BAR).round() as u32;
        start_ahead(&mut server, 2, 40_000);
        assert_on_time(&mut server, first_tick, 17.0);
    }
}

#[test]
fn ticks_that_count_quarters_are_understood_from_the_second_beat_on() {
    for (numerator, denominator) in [(6, 8), (2, 2), (5, 16)] {
        let meters = json!([meter(0, numerator, denominator)]);
        let mut server = Server::new(&numbered(20, meters.clone()), Some(ardour(meters)), 256);
        server.roll(60_000);
        server.take_heard();
        server.locate(12_000);
        server.roll(300_000);
        assert_on_time(&mut server, 480, 13.0);
    }
}

#[test]
fn a_wrong_tempo_is_measured_followed_and_captured() {
    let master =
        with_stale_tempo(json!([tempo(BAR, 91.7), tempo(3 * BAR, 97.0), tempo(5 * BAR + 960, 187.5)]));
    let mut server = Server::new(&numbered(9, json!([])), Some(master.clone()), 256);
    server.roll(700_000);
    assert!((server.rig.status().bpm - 187.5).abs() < 0.05);
    assert_on_time(&mut server, 0, 17.0);
    assert_eq!(
        captured(&numbered(0, json!([])), &master, 256, [0, 8 * BAR]).tempo_map,
        master.maps.tempo_map
    );
}

#[test]
fn a_ramp_under_a_wrong_tempo_is_captured_to_the_millisecond() {
    let ramp = json!({ "type": "setTempo", "atTick": BAR, "bpm": 120, "ramp": true });
    let master = with_stale_tempo(json!([ramp, tempo(5 * BAR, 150.0)]));
    let song = captured(&numbered(0, json!([])), &master, 256, [0, 8 * BAR]);
    for tick in steps(0..8 * BAR) {
        let error = exact_frame(&song, tick) - exact_frame(&master.maps, tick);
        assert!(error.abs() <= 48.0, "{error} frames at {tick}");
    }
}

#[test]
fn a_master_that_never_moves_is_reported_and_lends_only_its_tempo() {
    let still = |it| MasterPosition { bar: 1, beat: 1, tick: 0.0, ..it };
    let master = Master { quirk: still, ..Master::exact(json!([tempo(0, 150.0)])) };
    let mut server = Server::new(&numbered(9, json!([])), None, 256);
    (server.master, server.frame) = (Some(master), 500_000);
    server.roll(60_000);
    assert!(server.rig.status().master_is_stuck);
    server.take_heard();
    server.locate(76_800);
    server.roll(60_000);
    assert_on_time(&mut server, BAR, 1.0);
}
