//! JACK transport with no other master: the song's own maps, and the position that we publish.

use backbeat_model::Tick;
use backbeat_model::strategies::config;
use backbeat_playback::MasterPosition;
use backbeat_playback::TransportState::*;
use proptest::prelude::*;
use serde_json::json;

use crate::internal_transport::{metronome_clicks, with_clicks};
use crate::master::{Master, Server, meters, tempos};
use crate::rig::*;

fn published_tick(server: &mut Server) -> f64 {
    let MasterPosition { bar, beat, tick, beat_type, ticks_per_beat, .. } =
        server.rig.engine.position_to_publish(server.frame, false);
    let start = server.rig.song.meter_map.bar(i64::from(bar) - 1).start;
    start.as_f64() + (f64::from(beat - 1) + tick / ticks_per_beat) * 3840.0 / beat_type
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn any_locate_plays_and_publishes_the_songs_maps(
        meters in meters(),
        tempos in tempos(),
        period in 16..2048_usize,
        locates in prop::collection::vec(prop_oneof![0..500_000_u32, 0..9_u32], 1..5),
    ) {
        let song = numbered(40, [meters, tempos].concat().into());
        let mut server = Server::new(&song, None, period);
        for start in locates {
            server.locate(start);
            server.roll(40_000);
            let due = steps(0..60_000).map(|tick| (song.tempo_map.frame_at(Tick(tick), RATE).0, tick));
            let due: Vec<_> = due.filter(|(frame, _)| (start.into()..server.frame.into()).contains(frame)).collect();
            prop_assert_eq!(server.take_heard(), due);
            let tick = song.tempo_map.tick_at(RATE.seconds(server.frame.into()));
            prop_assert!((published_tick(&mut server) - tick).abs() < 1e-3);
        }
    }
}

#[test]
fn a_tempo_edit_while_rolling_does_not_move_the_published_position() {
    let mut server = Server::new(&numbered(8, json!([])), None, 250);
    server.roll(100_000);
    server.rig.edit(json!([tempo(0, 60.0)]));
    server.roll(50_000);
    assert!((published_tick(&mut server) - 5000.0).abs() < 1e-3);
    assert_eq!(server.rig.ticks_heard(), steps(0..5000).collect::<Vec<_>>());

    server.locate(100_000);
    assert!((published_tick(&mut server) - 2000.0).abs() < 1e-3);
}

#[test]
fn taking_the_lead_goes_on_from_the_other_masters_place() {
    let mut server = Server::new(&numbered(8, json!([])), Some(Master::exact(json!([tempo(0, 60.0)]))), 250);
    server.roll(50_000);
    server.master = None;
    assert!((published_tick(&mut server) - 1000.0).abs() < 1e-3);
    server.roll(10_000);
    assert_eq!(server.take_heard()[4..], [(48_000, 960), (55_000, 1200)]);
}

#[test]
fn the_loop_runs_under_a_transport_that_goes_straight_on() {
    let mut server = Server::new(&numbered(4, json!([looping(960, 1920)])), None, 250);
    server.roll(108_000);
    server.cycle(Stopped);
    assert!((published_tick(&mut server) - 1440.0).abs() < 1e-3);
    server.roll(12_000);
    let ticks = steps(0..960).chain(steps(960..1920).cycle().take(16));
    assert_eq!(server.take_heard(), (0..).step_by(6000).zip(ticks).collect::<Vec<_>>());
}

#[test]
fn the_frame_wraps_after_a_day_and_the_song_goes_on() {
    let start = u32::MAX - 9999;
    let bar = i64::from(start) / 96_000;
    let moved = json!([{ "type": "moveRegion", "regionId": "r1", "startTick": bar * BAR }]);
    let mut server = Server::new(&backbeat_testkit::songs::edited(&numbered(4, json!([])), moved), None, 256);
    server.locate(start);
    server.roll(48_000);
    let frames: Vec<i64> = server.rig.heard().iter().map(|hit| hit.0).collect();
    assert_eq!(frames.len(), 8);
    assert!(frames.windows(2).all(|pair| pair[1] - pair[0] == 6000));
}

#[test]
fn a_cycle_lost_to_an_xrun_does_not_end_the_loop() {
    let mut server = Server::new(&numbered(4, json!([looping(0, 960)])), None, 250);
    server.roll(61_000);
    server.frame += 500;
    server.roll(34_500);
    let ticks = steps(0..960).cycle().take(16);
    assert_eq!(server.take_heard(), (0..).step_by(6000).zip(ticks).collect::<Vec<_>>());
}

#[test]
fn a_start_offset_leaves_room_or_skips_a_pickup() {
    let first_hit = |start_bar: i32, nudge: f64| {
        let sync = json!([{ "type": "setSync", "startBar": start_bar, "nudgeMs": nudge }]);
        let mut server = Server::new(&numbered(4, sync), None, 256);
        server.roll(200_000);
        server.take_heard()[0]
    };
    assert_eq!(first_hit(3, 0.0), (192_000, 0));
    assert_eq!(first_hit(0, 0.0), (0, BAR));
    assert_eq!(first_hit(1, 5.0), (240, 0));
    assert_eq!(first_hit(2, -5.0), (95_760, 0));
}

#[test]
fn a_count_in_holds_the_transport_until_its_last_beat_has_passed() {
    let mut server =
        Server::around(with_clicks(Rig::new(&numbered(1, json!([tempo(0, 100.0)]))), false), None, 256);
    server.rig.control.play(1);
    while !server.rig.status().wants_start {
        server.cycle(Stopped);
    }
    while server.rig.engine.holds_start(256) {
        server.cycle(Starting);
    }
    server.cycle(Starting);
    server.cycle(Rolling);
    let (first_hit, _) = *server.rig.heard().last().unwrap();
    let due = (0..4).map(|beat| (first_hit as usize - (4 - beat) * 28_800, beat == 0));
    assert_eq!(metronome_clicks(&server.rig.left), due.collect::<Vec<_>>());
}
