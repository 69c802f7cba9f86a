//! The stage on JACK transport.

use backbeat_playback::TransportState::{Rolling, Stopped};
use backbeat_testkit::songs::edited;
use backbeat_testkit::stage::*;
use serde_json::json;

use super::*;
use crate::master::{Master, Server};
use crate::rig::{meter, tempo};

const PERIOD: usize = 1000;

fn server(song: &Song, master: Option<Master>) -> Server {
    let mut rig = Rig::new(song);
    go_on_stage(&mut rig, PLAIN, &[]);
    Server::around(rig, master, PERIOD)
}

/// Counted from the first hit.
fn heard_from_the_start(server: &Server) -> Vec<(i64, u8)> {
    let hits = heard(&server.rig);
    hits.iter().map(|(frame, note)| (frame - hits[0].0, *note)).collect()
}

#[test]
fn as_master_it_publishes_the_bar_that_it_plays_while_the_frame_runs_on() {
    let mut server = server(&edited(&song(120.0), json!([tempo(7680, 240.0)])), None);
    server.rig.control.cue(Cue::Scene(1));
    server.cycle(Stopped);
    let mut bars = Vec::new();
    for cycle in 0..4 * 48 {
        let published = server.rig.engine.position_to_publish(server.frame, false);
        bars.push((published.bar, published.beats_per_minute));
        if cycle == 110 {
            server.rig.control.cue(Cue::Scene(0));
        }
        server.cycle(Rolling);
        assert_eq!(server.rig.engine.take_locate_request(), None);
    }
    assert_eq!(bars, [(3, 240.0), (4, 240.0), (3, 240.0), (1, 120.0)].map(|bar| [bar; 48]).concat());
}

#[test]
fn another_programs_pause_keeps_the_place_in_the_scene() {
    let mut server = server(&song(120.0), None);
    server.roll(2 * BAR as usize + 5000);
    (0..3).for_each(|_| server.cycle(Stopped));
    assert_eq!(server.rig.status().tick, 200.0);
}

#[test]
fn a_master_gives_the_tempo_and_the_bar_lines_but_not_the_bar() {
    let mut server = server(&song(90.0), Some(Master::exact(json!([]))));
    server.locate(40 * BAR as u32);
    server.rig.control.cue(Cue::Scene(1));
    server.cycle(Stopped);
    server.roll(2 * BAR as usize + 5000);
    server.rig.control.cue(Cue::Scene(0));
    server.rig.control.cue(Cue::Fill);
    server.roll(BAR as usize);
    server.rig.control.cue(Cue::Ending);
    server.roll(2 * BAR as usize);
    assert!(server.rig.control.status().live.has_ended);
    server.rig.control.cue(Cue::Scene(1));
    server.roll(2 * BAR as usize - 5000);
    let bars = [
        Played::chorus(0),
        Played::chorus(1),
        Played::chorus(0).filled_from(4),
        Played::verse(0).crashing(),
        Played::rest().crashing(),
        Played::rest(),
        Played::chorus(0),
    ];
    assert_eq!(heard_from_the_start(&server), score(BAR, bars));
}

#[test]
fn a_master_that_loops_one_bar_still_moves_the_scene_on() {
    let mut server = server(&song(120.0), Some(Master::exact(json!([]))));
    for _ in 0..3 {
        server.frame = 0;
        server.roll(BAR as usize);
    }
    assert_eq!(heard_from_the_start(&server), score(BAR, [0, 1, 0].map(Played::verse)));
}

#[test]
fn a_masters_shorter_bar_cuts_the_songs() {
    let mut server = server(&song(120.0), Some(Master::exact(json!([meter(0, 3, 4)]))));
    server.roll(9 * BEAT as usize);
    let others: Vec<_> = heard_from_the_start(&server).into_iter().filter(|hit| hit.1 != HAT).collect();
    assert_eq!(others, [(0, KICK), (3 * BEAT, KICK), (5 * BEAT, SNARE), (6 * BEAT, KICK)]);
    assert!(server.rig.status().meter_differs);
}
