use backbeat_model::Tick;
use backbeat_playback::Compiler;
use backbeat_testkit::songs::{clicks, edited};
use serde_json::json;

use crate::rig::*;

/// Full-level clicks: on the beats along the song, and every 700 ticks alone.
fn begin(rig: &mut Rig) {
    let compile = |step| Compiler::default().compile(&clicks(step, 9));
    rig.control.audition(compile(960), compile(700).looping(Tick(0)..Tick(1400)));
}

fn full_level(rig: &Rig) -> Vec<usize> {
    (0..rig.left.len()).filter(|frame| rig.left[*frame] == 1.0).collect()
}

#[test]
fn while_the_song_rolls_an_audition_takes_its_place_and_keeps_its_time() {
    let mut rig = Rig::new(&numbered(4, json!([])));
    rig.control.play(0);
    rig.run(7000, 256);
    begin(&mut rig);
    rig.run(50_000, 256);
    rig.control.end_audition();
    rig.run(6000, 256);
    assert_eq!(full_level(&rig), [24_000, 48_000]);
    assert_eq!(rig.heard().iter().map(|hit| hit.0).collect::<Vec<_>>(), [0, 6000, 24_000, 48_000, 60_000]);
}

#[test]
fn while_it_is_stopped_an_audition_loops_and_leaves_the_playhead_and_the_clock_alone() {
    let mut rig =
        Rig::new(&edited(&numbered(4, json!([])), json!([{ "type": "setMidiOut", "clock": true }])));
    rig.control.locate(Tick(BAR));
    rig.run(100, 100);
    begin(&mut rig);
    rig.run(60_000, 256);
    assert_eq!(full_level(&rig), [100, 17_600, 35_100, 52_600]);
    assert_eq!((rig.status().tick, rig.status().rolling), (BAR as f64, false));
    assert!(rig.midi.iter().all(|(_, bytes)| bytes[0] < 0xF8));
}
