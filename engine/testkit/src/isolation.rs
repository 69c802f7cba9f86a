//! A live test runs in a process of its own: libjack finds its server through the environment, and keeps state
//! about one that has gone. The test program starts itself again for that one test, with a private home.

use std::env;
use std::fs::File;
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::{Running, wait_until};

/// A machine has room for eight server names, and a killed server keeps its slot.
const SERVER: &str = "backbeat-test";
/// A long run has its own, so that it holds up no other test.
const LONG_RUN_SERVER: &str = "backbeat-long-run";
const INSIDE: &str = "BACKBEAT_LIVE_TEST";

pub struct Rig {
    home: PathBuf,
    server: &'static str,
}

impl Rig {
    /// An empty folder, which is also `HOME`.
    pub fn home(&self) -> &Path {
        &self.home
    }

    /// At 48 kHz and 256 frames.
    pub fn jackd(&self) -> Running {
        self.jackd_at(48_000, 256)
    }

    /// The server waits for its clients, so a busy machine drops no cycle.
    pub fn jackd_at(&self, rate: u32, period: u32) -> Running {
        let arguments = format!("-n {} -r -S -t 5000 -d dummy -r {rate} -p {period}", self.server);
        let server = Running::quietly(Command::new("jackd").args(arguments.split(' ')));
        // Not with a client: one that leaves just as a waiting program joins can stall a JACK2 server.
        // SAFETY: `getuid` has no conditions, and cannot fail.
        let socket = format!("/dev/shm/jack_{}_{}_0", self.server, unsafe { libc::getuid() });
        wait_until("the server", || UnixStream::connect(&socket).is_ok());
        server
    }
}

/// Runs `test` where JACK's clients find only the servers that it starts.
pub fn on_jack(test: impl FnOnce(&Rig)) {
    on_jack_for(Duration::ZERO, test);
}

/// As [`on_jack`], for a test that is meant to take so long.
pub fn on_jack_for(length: Duration, test: impl FnOnce(&Rig)) {
    let server = if length > crate::PATIENCE { LONG_RUN_SERVER } else { SERVER };
    isolate(server, length, test, |program, _| {
        let mut command = Command::new(program);
        command.env("JACK_DEFAULT_SERVER", server);
        command
    });
}

/// Runs `test` with a private PipeWire as its JACK server. That waits for no client, so its period is long.
pub fn on_pipewire(test: impl FnOnce(&Rig)) {
    let with_server = |rig: &Rig| {
        let _server = Running::quietly(&mut Command::new("pipewire"));
        wait_until("the server", || Command::new("jack_lsp").output().expect("jack_lsp").status.success());
        test(rig);
    };
    isolate(SERVER, Duration::ZERO, with_server, |program, home| {
        let mut command = Command::new("pw-jack");
        command.arg(program).env("PIPEWIRE_RUNTIME_DIR", home).env_remove("JACK_DEFAULT_SERVER");
        command.env("PIPEWIRE_QUANTUM", "2048/48000").env("DISABLE_RTKIT", "1");
        command
    });
}

/// One live test runs at a time, across all test programs. The turn lasts until the result is dropped.
pub fn take_turn() -> File {
    take_turn_on(SERVER)
}

fn take_turn_on(server: &str) -> File {
    let turn = File::create(env::temp_dir().join(server).with_extension("lock")).expect("a lock file");
    turn.lock().expect("a turn");
    turn
}

fn isolate(
    server: &'static str,
    length: Duration,
    test: impl FnOnce(&Rig),
    command: impl FnOnce(&Path, &Path) -> Command,
) {
    if let Some(home) = env::var_os(INSIDE) {
        std::thread::spawn(move || {
            std::thread::sleep(length + 2 * crate::PATIENCE);
            eprintln!("the test has hung");
            std::process::exit(1);
        });
        return test(&Rig { home: home.into(), server });
    }
    let _turn = take_turn_on(server);
    let (home, thread) = (tempfile::tempdir().expect("a home"), std::thread::current());
    let mut command = command(&env::current_exe().expect("the test program"), home.path());
    command.args(["--exact", thread.name().expect("the test's name"), "--nocapture"]);
    command.env(INSIDE, home.path()).env("HOME", home.path()).env("XDG_RUNTIME_DIR", home.path());
    command.env("JACK_NO_START_SERVER", "1").env("JACK_NO_AUDIO_RESERVATION", "1");
    for name in
        ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "DBUS_SESSION_BUS_ADDRESS", "PIPEWIRE_REMOTE"]
    {
        command.env_remove(name);
    }
    // No sound device either, so that a test is never heard on a developer's speakers.
    std::fs::write(home.path().join(".asoundrc"), "pcm.!default { type hw card 31 }")
        .expect("ALSA's settings");

    let output = command.output().expect("the test's own process");
    let said =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).concat();
    assert!(output.status.success() && said.contains(" 1 passed"), "{}\n{said}", output.status);
    print!("{said}");
}
