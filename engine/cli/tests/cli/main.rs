mod audio;
mod commands;
mod compose;
mod doctor;
mod exports;
mod generate;
mod hydrogen;
mod imports;
mod kits;
mod limits;
mod live;
mod locked_memory;
mod mixing;
mod newer;
mod non_finite;
mod peers;
mod pipewire;
mod stage;

use std::path::Path;
use std::process::Command;

use backbeat_model::Song;
use backbeat_testkit::{Probe, Rig, Running, songs, wait_until};

const LEFT: &str = "backbeat:out_l";

fn cli(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_backbeat-cli"));
    command.current_dir(folder).env("XDG_DATA_HOME", folder).args(arguments.split_whitespace());
    command
}

/// In a debug build the program's callback runs under the allocation guard.
fn play(rig: &Rig, song: &Song, options: &str) -> Running {
    songs::save(song, rig.home());
    Running::start(&mut cli(rig.home(), &format!("play . {options}")))
}

/// Rolls until a click is heard on the first input, which shows that the kit has loaded, and returns to the start.
fn await_sound(probe: &Probe) {
    probe.start();
    wait_until("the first sound", || {
        probe.settle(8);
        probe.heard().audio(0).iter().any(|level| *level != 0.0)
    });
    probe.stop();
    probe.locate(0);
    probe.forget();
}

#[track_caller]
fn assert_near(heard: &[i64], due: &[i64], frames: i64) {
    let are_near = heard.len() == due.len() && heard.iter().zip(due).all(|(a, b)| (a - b).abs() <= frames);
    assert!(are_near && !due.is_empty(), "heard {heard:?}\n  due {due:?}");
}

/// The frames of the song's `step`s within `span`, a little inside its end, and those heard there.
fn heard_and_due(roll: &backbeat_testkit::Pass, maps: &Song, step: i64) -> (Vec<i64>, Vec<i64>) {
    let (span, mut heard) = (roll.span(), roll.clicks(0));
    let mut due = songs::frames_of(maps, step, 48_000, span.end);
    due.retain(|frame| *frame >= span.start);
    // Under a master that rounds, a hit at the very end can fall on either side of it.
    let end = due.last().map_or(span.end, |last| last - 100);
    heard.retain(|frame| *frame < end);
    due.retain(|frame| *frame < end);
    (heard, due)
}
