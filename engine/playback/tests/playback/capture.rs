//! Recording a master's tempo and meter into the song.

use backbeat_model::strategies::config;
use backbeat_model::{Catalog, Song, Tick};
use backbeat_playback::{EngineOptions, Feedback, TransportState, capture_edit};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::master::{Master, Server, meters, tempos};
use crate::rig::*;

pub fn captured(song: &Song, master: &Master, period: usize, ticks: [i64; 2]) -> Song {
    let (mut server, mut sightings) = (Server::new(song, Some(master.clone()), period), Vec::new());
    server.rig.control.set_options(EngineOptions { capturing: true, ..EngineOptions::default() });
    let [start, end] = ticks.map(|tick| exact_frame(&master.maps, tick).round() as u32);
    server.locate(start);
    while server.frame < end {
        server.cycle(TransportState::Rolling);
        while let Some(feedback) = server.rig.control.take_feedback() {
            if let Feedback::Sighted(sighting) = feedback {
                assert_eq!(sighting.begins_pass, sightings.is_empty());
                sightings.push(sighting);
            }
        }
    }
    capture_edit(song, &sightings, RATE).unwrap().apply(song, &Catalog::default()).unwrap()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_captured_song_keeps_the_masters_time(
        meters in meters(),
        tempos in tempos(),
        (ticks_per_beat, is_fine) in select(&[(1920.0, true), (1920.0, false), (960.0, false)][..]),
        unit in select(&[Some(1.0), None][..]),
        period in select(&[64, 256, 1024][..]),
    ) {
        let master = Master { ticks_per_beat, is_fine, unit, ..Master::exact([meters, tempos].concat().into()) };
        let song = captured(&numbered(0, json!([])), &master, period, [0, 9 * BAR]);
        for bar in 0..7 {
            prop_assert_eq!(song.meter_map.bar(bar), master.maps.meter_map.bar(bar));
        }
        for tick in steps(0..9 * BAR) {
            let error = exact_frame(&song, tick) - exact_frame(&master.maps, tick);
            prop_assert!(error.abs() <= 1.0, "{error} frames at {tick}: {:?}", song.tempo_map.changes());
        }
        prop_assert!(song.tempo_map.changes().len() <= master.maps.tempo_map.changes().len());
    }
}

#[test]
fn what_lies_outside_the_pass_is_kept() {
    let song = numbered(8, json!([tempo(0, 90.0), tempo(3 * BAR, 95.0), tempo(6 * BAR, 150.0)]));
    let song = captured(&song, &Master::exact(json!([tempo(0, 133.0)])), 256, [2 * BAR, 4 * BAR]);
    let changes: Vec<_> = song.tempo_map.changes().iter().map(|it| (it.at_tick, it.bpm)).collect();
    assert_eq!(changes, [(Tick(0), 90.0), (Tick(2 * BAR), 133.0), (Tick(6 * BAR), 150.0)]);
}
