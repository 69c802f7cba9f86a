//! A session that edits and saves is killed, or its disk fills up or becomes read-only, at random moments.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use backbeat_formats::project::{self, journal, versions};
use backbeat_model::Song;
use backbeat_session::Document;
use backbeat_testkit::songs::{self, clicks, edited};
use backbeat_testkit::{Rig, on_jack, take_turn, wait_until};
use serde_json::{Value, json};

use crate::View;

const TRIALS: u64 = 200;
const VICTIMS_AT_ONCE: u64 = 10;
const VICTIM: &str = "BACKBEAT_VICTIM";
const EDIT_EVERY: Duration = Duration::from_millis(20);
/// One second's worth, of the two that are promised. Counted and not timed, so that a stalled machine fails nothing.
const MOST_EDITS_LOST: u64 = 50;

/// Changes the start, the middle and the end of the file, and leaves a song that depends on `number` alone.
fn edit(number: u64) -> Value {
    json!({ "type": "batch", "edits": [
        { "type": "renameSong", "name": format!("№ {number}") },
        { "type": "setTempo", "atTick": 0, "bpm": 60 + number % 100 },
        { "type": "resizeRegion", "regionId": "clicks", "edge": "end", "tick": 3840 * (1 + number % 9) },
    ] })
}

fn song(number: u64) -> Song {
    static LONG: LazyLock<Song> = LazyLock::new(|| {
        let tempo = |bar: i64| json!({ "type": "setTempo", "atTick": 3840 * bar, "bpm": 100 + bar });
        edited(&clicks(960, 1), (1..200).map(tempo).collect())
    });
    edited(&LONG, json!([edit(number)]))
}

fn number_in(name: &str) -> u64 {
    name.trim_start_matches("№ ").parse().unwrap()
}

/// Checks that it is whole.
#[track_caller]
fn number_of(found: &Song) -> u64 {
    let number = number_in(&found.name);
    assert_eq!(found, &song(number));
    number
}

/// The edits that the project and its latest journal have reached. Every backup must be whole too.
fn survivors(folder: &Path, home: &Path) -> (u64, u64) {
    let file = project::file_path(folder);
    let saved = number_of(&project::load(&file).unwrap());
    if let Some(backup) = versions::list(&file).first() {
        assert!(number_of(&project::load(&backup.file).unwrap()) <= saved);
    }
    let files = fs::read_dir(home.join("recovery")).into_iter().flatten().map(|it| it.unwrap().path());
    let journals = files.filter(|file| file.extension().is_some_and(|it| it == "journal"));
    // A live session may remove its journal meanwhile.
    let replay = |file: PathBuf| Some(journal::replay(&file, &fs::read(&file).ok()?).unwrap().0);
    (saved, journals.filter_map(replay).map(|song| number_of(&song)).fold(saved, u64::max))
}

fn this_test(program: &mut Command) -> &mut Command {
    program.args(["--exact", thread::current().name().unwrap(), "--nocapture"])
}

/// Takes up what the last victim left, then edits until it is killed.
fn be_killed(home: &Path, seed: u64) -> ! {
    let view = View::on(home, Document::open(home).unwrap()).with_journal(home);
    view.save_action(json!({ "type": "look" }));
    for (index, left) in view.saving().left_unsaved.iter().enumerate() {
        view.save_action(json!({ "type": if index == 0 { "recover" } else { "discard" }, "id": left.id }));
    }
    let (mut random, mut number) = (fastrand::Rng::with_seed(seed), number_in(&view.name()));
    let saves = random.choice([0.0, 0.0, 0.03, 1.0]).unwrap();
    println!("\nbegan {number}");
    loop {
        number += 1;
        view.edit(edit(number));
        println!("edited {number}");
        if random.f32() < saves {
            view.send(json!({ "type": "save" }));
            println!("saved {number}");
        }
        thread::sleep(if saves == 1.0 { EDIT_EVERY / 10 } else { EDIT_EVERY });
    }
}

/// Gives the age of the oldest edit that was lost.
fn kill_one(victim: &mut Command, home: &Path, seed: u64) -> Duration {
    let (mut random, (_, before)) = (fastrand::Rng::with_seed(!seed), survivors(home, home));
    let mut child = victim.env(VICTIM, seed.to_string()).stdout(Stdio::piped()).spawn().unwrap();
    let ((tell, told), output) = (std::sync::mpsc::channel(), BufReader::new(child.stdout.take().unwrap()));
    let reader = thread::spawn(move || {
        for line in output.lines().map_while(Result::ok) {
            if let Some((word @ ("began" | "edited" | "saved"), number)) = line.split_once(' ') {
                tell.send((word.to_owned(), number.parse::<u64>().unwrap(), Instant::now())).unwrap();
            }
        }
    });
    // One in ten is killed while it starts or recovers.
    let is_early = random.u8(..10) == 0;
    if !is_early {
        assert_eq!(told.recv().unwrap().1, before, "seed {seed}: recovery");
    }
    thread::sleep(Duration::from_micros(random.u64(..if is_early { 400_000 } else { 2_400_000 })));
    assert_eq!(child.try_wait().unwrap(), None, "seed {seed}: it ended by itself");
    let killed = Instant::now();
    child.kill().and_then(|()| child.wait()).unwrap();
    reader.join().unwrap();

    let (said, (saved, recovered)) = (told.iter().collect::<Vec<_>>(), survivors(home, home));
    let last = |wanted: &str| said.iter().rfind(|(word, ..)| word == wanted).map_or(0, |it| it.1);
    assert!(saved >= last("saved") && recovered >= before, "seed {seed}");
    assert!(recovered + MOST_EDITS_LOST >= last("edited"), "seed {seed}: {recovered} of {}", last("edited"));
    let lost = said.iter().find(|(_, number, _)| *number > recovered);
    lost.map(|(.., at)| killed.saturating_duration_since(*at)).unwrap_or_default()
}

#[test]
fn a_kill_at_any_moment_leaves_a_whole_project_and_its_recent_edits() {
    if let Ok(seed) = env::var(VICTIM) {
        be_killed(&env::home_dir().unwrap(), seed.parse().unwrap());
    }
    let _turn = take_turn();
    let lane = |lane: u64| {
        // In memory unless asked, since other programs' writes can stall a disk for seconds.
        let home = tempfile::tempdir_in(env::var("KILL_TEST_FOLDER").unwrap_or("/dev/shm".into())).unwrap();
        songs::save(&song(0), home.path());
        fs::write(home.path().join(".asoundrc"), "pcm.!default { type hw card 31 }").unwrap();
        let mut victim = Command::new(env::current_exe().unwrap());
        this_test(&mut victim).env_clear().env("HOME", home.path());
        victim.env("JACK_DEFAULT_SERVER", "backbeat-none").env("JACK_NO_START_SERVER", "1");
        let seeds = (lane..TRIALS).step_by(VICTIMS_AT_ONCE as usize);
        thread::spawn(move || seeds.map(|seed| kill_one(&mut victim, home.path(), seed)).max())
    };
    let lanes: Vec<_> = (0..VICTIMS_AT_ONCE).map(lane).collect();
    let oldest = lanes.into_iter().filter_map(|lane| lane.join().unwrap()).max().unwrap();
    println!("The oldest edit lost in {TRIALS} kills was {oldest:.2?} old.");
}

/// Runs `test` where it may mount file systems that no other program sees.
fn with_own_mounts(test: impl FnOnce(&Rig)) {
    const INSIDE: &str = "BACKBEAT_OWN_MOUNTS";
    if env::var_os(INSIDE).is_some() {
        return on_jack(test);
    }
    let unshare = || {
        let mut command = Command::new("unshare");
        command.args(["--map-root-user", "--mount"]);
        command
    };
    if !unshare().arg("true").status().unwrap().success() {
        return eprintln!("Not run: this system does not allow user namespaces.");
    }
    let output = this_test(unshare().arg(env::current_exe().unwrap())).env(INSIDE, "1").output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && said.contains(" 1 passed"), "{said}");
}

fn mount(options: &str, folder: &Path) {
    let mut mount = Command::new("mount");
    assert!(mount.args(["-t", "tmpfs", "-o", options, "tmpfs"]).arg(folder).status().unwrap().success());
}

/// A session on `song(0)`, in a folder that is a disk of its own.
fn on_own_disk(rig: &Rig, journal_is_on_it: bool) -> (View, PathBuf) {
    let disk = rig.home().join("disk");
    fs::create_dir(&disk).unwrap();
    mount("size=1m", &disk);
    let view = View::on(rig.home(), Document::open(&songs::save(&song(0), &disk)).unwrap());
    (view.with_journal(if journal_is_on_it { &disk } else { rig.home() }), disk)
}

/// Edits and saves. Gives whether the save worked, having checked that a failure says `cause` and changes nothing.
fn try_to_save(view: &View, folder: &Path, number: u64, cause: &str) -> bool {
    let saved = || number_of(&project::load(&project::file_path(folder)).unwrap());
    let before = saved();
    view.edit(edit(number));
    let outcome = view.attempt(json!({ "type": "save" }));
    assert_eq!(
        (saved(), view.project().unsaved),
        if outcome.is_ok() { (number, false) } else { (before, true) }
    );
    assert!(
        !fs::read_dir(folder).unwrap().any(|it| it
            .unwrap()
            .path()
            .extension()
            .is_some_and(|it| it == "part"))
    );
    outcome.inspect_err(|error| assert!(error.contains(cause), "{error}")).is_ok()
}

#[test]
fn a_full_disk_costs_nothing_and_the_journal_catches_up() {
    with_own_mounts(|rig| {
        let ((view, disk), mut random) = (on_own_disk(rig, true), fastrand::Rng::with_seed(1));
        let ballast = fs::File::create(disk.join("ballast")).unwrap();
        let leave_free = |bytes: u64| {
            std::io::copy(&mut std::io::repeat(1), &mut fs::File::create(disk.join("ballast")).unwrap())
                .unwrap_err();
            ballast.set_len(ballast.metadata().unwrap().len().saturating_sub(bytes)).unwrap();
        };
        let mut failures = 0;
        for number in 1..=TRIALS {
            leave_free(random.u64(..32_768));
            failures += u64::from(!try_to_save(&view, &disk, number, "No space left"));
            // The user has been told, or else the edit is safe.
            assert!(view.saving().journal_problem.is_some() || survivors(&disk, &disk).1 == number);
        }
        assert!((20..TRIALS - 20).contains(&failures), "{failures} saves failed");

        let mut number = TRIALS;
        wait_until("the journal to run out of room", || {
            leave_free(0);
            number += 1;
            view.edit(edit(number));
            view.saving().journal_problem.is_some_and(|it| it.contains("No space left"))
        });
        ballast.set_len(0).unwrap();
        wait_until("the journal to catch up", || survivors(&disk, &disk).1 == number);
        wait_until("the warning to go", || view.saving().journal_problem.is_none());
    });
}

#[test]
fn a_read_only_folder_costs_nothing() {
    with_own_mounts(|rig| {
        let ((view, disk), mut random) = (on_own_disk(rig, false), fastrand::Rng::with_seed(2));
        for number in 1..=TRIALS {
            let is_writable = random.bool() && number < TRIALS;
            mount(if is_writable { "remount,rw" } else { "remount,ro" }, &disk);
            assert_eq!(try_to_save(&view, &disk, number, "Read-only file system"), is_writable);
            assert_eq!(survivors(&disk, rig.home()).1, number);
        }
        view.send(json!({ "type": "saveAs", "path": rig.home().join("elsewhere"), "replace": false }));
        assert_eq!(view.saved_song().name, song(TRIALS).name);

        let unprotected = View::on(rig.home(), Document::open(&disk).unwrap()).with_journal(&disk);
        unprotected.edit(edit(0));
        wait_until("a warning", || {
            unprotected.saving().journal_problem.is_some_and(|it| it.contains("Read-only"))
        });
    });
}
