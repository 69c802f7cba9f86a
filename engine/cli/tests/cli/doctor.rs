//! `doctor` with real servers and without, and the log of `play`.

use std::fs;
use std::process::Command;

use backbeat_testkit::songs::clicks;
use backbeat_testkit::{Rig, Running, on_jack, on_pipewire, wait_until};
use serde_json::{Value, json};

use crate::{cli, play};

/// One topic's findings, a line each.
fn findings(command: &mut Command, topic: &str) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map(Result::unwrap);
    let line = |it: Value| {
        ["level", "message", "advice"].map(|field| it[field].as_str().unwrap_or("")).join(" ") + "\n"
    };
    lines.filter(|it| it["topic"] == topic).map(line).collect()
}

fn doctor(rig: &Rig) -> Command {
    cli(rig.home(), "doctor --json")
}

#[track_caller]
fn assert_says(said: &str, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{phrases:?} in\n{said}");
}

#[test]
fn it_describes_a_jack_server() {
    on_jack(|rig| {
        let _server = rig.jackd_at(44_100, 2048);
        let said = findings(&mut doctor(rig), "Server");
        assert_says(
            &said,
            &["ok JACK2 1.", "44100 Hz", "2048 frames (46.4 ms)", "jack_bufsize", "not in real-time"],
        );
        assert!(!said.contains("playback ports"), "{said}");
    });
}

#[test]
fn it_describes_pipewire_and_says_how_to_reach_it() {
    on_pipewire(|rig| {
        assert_says(
            &findings(&mut doctor(rig), "Server"),
            &["ok PipeWire ", "48000 Hz", "no playback ports"],
        );
        let mut without_pw_jack = doctor(rig);
        without_pw_jack.env_remove("LD_LIBRARY_PATH").env("JACK_DEFAULT_SERVER", "backbeat-test");
        assert_says(&findings(&mut without_pw_jack, "Server"), &["No JACK server", "`pw-jack backbeat`"]);
    });
}

#[test]
fn it_starts_no_server_and_writes_nothing() {
    on_jack(|rig| {
        fs::write(rig.home().join(".jackdrc"), "/usr/bin/jackd -T -r -d dummy").unwrap();
        let files = || fs::read_dir(rig.home()).unwrap().count();
        let (before, mut eager) = (files(), doctor(rig));
        eager.env_remove("JACK_NO_START_SERVER").env("JACK_START_SERVER", "1");
        assert_says(&findings(&mut eager, "Server"), &["note No JACK server is running", "jackd -d alsa"]);
        assert_eq!(files(), before);
    });
}

#[test]
fn it_gives_up_on_a_stalled_server() {
    on_jack(|rig| {
        let mut server = rig.jackd();
        server.signal(rustix::process::Signal::STOP.as_raw());
        let said = findings(&mut doctor(rig), "Server");
        server.signal(rustix::process::Signal::CONT.as_raw());
        assert_says(&said, &["problem JACK2", "did not answer", "restart the server"]);
    });
}

#[test]
fn it_works_without_libjack() {
    on_jack(|rig| {
        fs::write(rig.home().join("libjack.so.0"), "").unwrap();
        let said = findings(doctor(rig).env("LD_LIBRARY_PATH", rig.home()), "Server");
        assert_says(&said, &["No JACK library", "Install jackd2"]);
    });
}

#[test]
fn it_reads_the_limits_that_it_runs_under() {
    on_jack(|rig| {
        let mut limited = Command::new("prlimit");
        limited.args([
            "--rtprio=0",
            "--memlock=32768",
            env!("CARGO_BIN_EXE_backbeat-cli"),
            "doctor",
            "--json",
        ]);
        assert_says(
            &findings(limited.current_dir(rig.home()), "Real time"),
            &["(rtprio) is 0.", "(memlock) is 32 KiB."],
        );
    });
}

#[test]
fn it_finds_kits_and_faults_in_the_folders() {
    on_jack(|rig| {
        let (home, settings) = (rig.home().display(), rig.home().join(".config/backbeat/settings.json"));
        fs::create_dir_all(settings.parent().unwrap()).unwrap();
        let folders =
            json!({ "kitFolders": ["/usr/share/hydrogen/data/drumkits/GMRockKit", rig.home().join("gone")] });
        fs::write(&settings, folders.to_string()).unwrap();
        let said = findings(&mut doctor(rig), "Kits");
        assert_says(
            &said,
            &["Built in: Studio", "installed: GMRockKit", &format!("{home}/gone is not there")],
        );

        fs::write(&settings, "{ broken").unwrap();
        let said = findings(doctor(rig).env("XDG_STATE_HOME", &settings), "Folders");
        assert_says(
            &said,
            &[
                &format!("ok Settings: {home}/.config/backbeat"),
                &format!("ok Your kits: {home}/backbeat/kits"),
            ],
        );
        assert_says(
            &said,
            &["problem Log and recovery", "settings.json a folder", "line 1", "Mend or delete"],
        );

        let text = String::from_utf8(cli(rig.home(), "doctor").output().unwrap().stdout).unwrap();
        assert_says(&text, &["\nServer\n  note ", "\nReal time\n", "\nKits\n  ok ", "\n  PROBLEM "]);
    });
}

#[test]
fn play_keeps_a_log_and_plays_without_one() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let player = play(rig, &clicks(960, 1), "--no-connect");
        let log = rig.home().join(".local/state/backbeat/backbeat.log");
        let logged = || fs::read_to_string(&log).unwrap_or_default();
        wait_until("the log", || logged().contains("Joined the JACK server"));
        assert_says(&logged(), &[concat!("backbeat-cli ", env!("CARGO_PKG_VERSION"), " has started")]);
        drop(player);

        let mut blocked = cli(rig.home(), "play . --transport internal --no-connect");
        assert!(Running::start(blocked.env("XDG_STATE_HOME", &log)).wait().success());
    });
}
