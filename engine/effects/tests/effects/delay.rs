use backbeat_model::BuiltIn::Delay;

use crate::measure::{assert_near, decibels, peak, response_at};
use crate::rig::*;

fn wet(settings: Settings, bpm: f32, rate: u32) -> Rig {
    let open = [("mix", 100.0), ("lowCut", 20.0), ("highCut", 20_000.0)];
    let mut rig = Rig::new(Delay, rate, &[&open, settings].concat());
    rig.effect.set_tempo(bpm);
    rig
}

fn first_echo(rig: &mut Rig) -> Option<usize> {
    rig.run_mono(impulse(rig.effect.memory())).iter().position(|sample| *sample != 0.0)
}

#[test]
fn each_time_is_the_note_that_it_names() {
    for (time, name) in &Delay.info().parameter("time").unwrap().choices {
        let (note, kind) = name.split_once(' ').unwrap_or((name, ""));
        let stretch = match kind {
            "dotted" => 1.5,
            "triplet" => 2.0 / 3.0,
            _ => 1.0,
        };
        let seconds = 4.0 / note[2..].parse::<f64>().unwrap() * stretch * 60.0 / 133.0;
        assert_eq!(
            first_echo(&mut wet(&[("time", *time)], 133.0, 44_100)),
            Some(frames(seconds, 44_100)),
            "{name}"
        );
    }
}

#[test]
fn it_follows_a_change_of_tempo_and_halves_what_is_too_long() {
    let mut rig = wet(&[("time", 12.0), ("feedback", 0.0)], 120.0, 8000);
    rig.run_mono(vec![0.0; 100]);
    rig.effect.set_tempo(12.0);
    assert_eq!(first_echo(&mut rig), Some(5 * 8000));
}

#[test]
fn each_echo_loses_the_feedback_and_passes_the_filters_again() {
    let mut rig = wet(&[("feedback", 50.0), ("lowCut", 100.0), ("highCut", 8000.0)], 120.0, RATE);
    for (count, echo) in (0..).map(f64::from).zip(rig.run_mono(impulse(60_000)).chunks(12_000)).skip(1) {
        let level = decibels(0.5) * (count - 1.0);
        for (hertz, loss) in [(100.0, 3.01), (1000.0, 0.0), (8000.0, 3.01)] {
            assert_near(response_at(echo, hertz, RATE), level - loss * count, 0.02, (count, hertz));
        }
    }
}

#[test]
fn ping_pong_takes_the_sides_in_turn() {
    let output = wet(&[("pingPong", 1.0)], 120.0, RATE).run(&both(impulse(48_000)));
    let heard = output.map(|side| side.chunks(12_000).map(|echo| peak(echo) > 1e-4).collect::<Vec<_>>());
    assert_eq!(heard, [[false, true, false, true], [false, false, true, false]]);
}
