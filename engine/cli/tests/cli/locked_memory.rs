//! `play` where little memory may be locked, as for a user outside the `audio` group.

use std::process::Command;

use backbeat_testkit::songs::{self, clicks, edited};
use backbeat_testkit::{Probe, Running, on_jack, wait_until};
use serde_json::json;

use crate::{LEFT, await_sound};

#[test]
fn samples_leave_jack_the_locked_memory_that_it_needs_to_join_and_to_wake_others() {
    on_jack(|rig| {
        // So small that they could fill the allowance to its last page.
        let names: Vec<String> = (0..1000).map(|number| format!("{number}.wav")).collect();
        names.iter().for_each(|name| songs::write_wav(&rig.home().join(name), &[0.5; 1000]));
        let samples = json!([{ "type": "setSamples", "instrumentId": 1, "samplePaths": names }]);
        songs::save(&edited(&clicks(960, 99), samples), rig.home());

        let mut command = Command::new("prlimit");
        command.arg("--memlock=3145728").current_dir(rig.home());
        if rustix::process::geteuid().is_root() {
            command.args(["setpriv", "--bounding-set=-ipc_lock", "--inh-caps=-ipc_lock"]);
        }
        let _player = Running::start(command.args([env!("CARGO_BIN_EXE_backbeat-cli"), "play", "."]));
        let log = rig.home().join(".local/state/backbeat/backbeat.log");
        wait_until("the warning", || std::fs::read_to_string(&log).is_ok_and(|it| it.contains("memlock")));

        let _server = rig.jackd();
        await_sound(&Probe::listening_to(&[LEFT]));
    });
}
