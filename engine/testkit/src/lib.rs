//! What the tests share: small songs, private audio servers, and a probe that listens to them.

mod isolation;
mod master;
mod osc;
mod pedalboard;
mod probe;
mod process;
mod recording;
pub mod songs;
pub mod stage;

use std::time::{Duration, Instant};

pub use isolation::{Rig, on_jack, on_jack_for, on_pipewire, take_turn};
pub use libc::{SIGINT, SIGKILL, SIGTERM};
pub use osc::OscClient;
pub use pedalboard::Pedalboard;
pub use probe::Probe;
pub use process::Running;
pub use recording::{Cycle, Pass, onsets};

/// Only a test that has failed waits this long.
const PATIENCE: Duration = Duration::from_secs(40);

/// A number from the environment, by which a script makes a test run longer or with another seed.
pub fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |text| text.parse().expect("a whole number"))
}

/// Polls until `find` gives something.
#[track_caller]
pub fn wait_for<T>(what: &str, mut find: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(found) = find() {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(3));
    }
}

#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    wait_for(what, || holds().then_some(()));
}
