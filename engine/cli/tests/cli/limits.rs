//! Each limit of `docs/limits.md` is met with its name, while the program may have only 2 GiB.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use backbeat_testkit::songs::{self, clicks};
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use tempfile::TempDir;

const BAR: i64 = 3840;

/// A folder with a song of one bar.
struct Capped(TempDir);

impl Capped {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        songs::save(&clicks(960, 1), folder.path());
        Self(folder)
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let file = self.0.path().join(name);
        fs::write(&file, content).unwrap();
        file
    }

    /// The rest is zeros, which take no room on the disk.
    fn put_sparse(&self, name: &str, start: &[u8], length: u64) {
        File::options().write(true).open(self.put(name, start)).unwrap().set_len(length).unwrap();
    }

    /// Silence in mono, at 16 bits.
    fn put_wav(&self, name: &str, rate: u32, seconds: u32) {
        let bytes = 2 * rate * seconds;
        let format = [16, 0x1_0001, rate, 2 * rate, 0x10_0002].map(u32::to_le_bytes).concat();
        let header = [b"RIFF\0\0\0\0WAVEfmt ", &format[..], b"data", &bytes.to_le_bytes()].concat();
        self.put_sparse(name, &header, 44 + u64::from(bytes));
    }

    /// Replaces values of the first song, by their JSON pointers.
    fn put_song(&self, changes: &[(&str, Value)]) {
        let mut song = json!(clicks(960, 1));
        (song["fileFormatVersion"], song["audioTracks"]) = (json!(1), json!([]));
        song["patterns"][0]["meter"] = Value::Null;
        changes.iter().for_each(|(pointer, value)| *song.pointer_mut(pointer).unwrap() = value.clone());
        self.put("project.json", song.to_string());
    }

    fn put_samples(&self, samples: Value) {
        self.put_song(&[("/instruments/0/layers/0/samplePaths", samples), (PATTERN_LENGTH, json!(60))]);
    }

    fn run(&self, arguments: &str, input: Stdio) -> Output {
        let mut command = Command::new("prlimit");
        command.args(["--as=2147483648", env!("CARGO_BIN_EXE_backbeat-cli")]).args(arguments.split(' '));
        let folder = self.0.path();
        command.current_dir(folder).envs([("XDG_DATA_HOME", folder), ("XDG_CONFIG_HOME", folder)]);
        // Each thread reserves address space, so a machine with many cores would meet the cap sooner.
        command.env("RAYON_NUM_THREADS", "2").stdin(input).output().unwrap()
    }

    #[track_caller]
    fn accepts(&self, arguments: &str) {
        let output = self.run(arguments, Stdio::null());
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, limit: &str) {
        self.refuses_input(arguments, "/dev/null".into(), limit);
    }

    #[track_caller]
    fn refuses_input(&self, arguments: &str, input: PathBuf, limit: &str) {
        let output = self.run(arguments, File::open(input).unwrap().into());
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1) && message.contains(limit),
            "{arguments}: {}: {message}",
            output.status
        );
        assert!(
            output.stdout.is_empty()
                && self
                    .0
                    .path()
                    .read_dir()
                    .unwrap()
                    .flatten()
                    .all(|it| !it.file_name().to_string_lossy().contains("out."))
        );
    }

    #[track_caller]
    fn refuses_edits(&self, edits: impl IntoIterator<Item = Value>, limit: &str) {
        let before = fs::read(self.0.path().join("project.json")).unwrap();
        let lines: String = edits.into_iter().map(|edit| format!("{edit}\n")).collect();
        self.refuses_input("apply .", self.put("edits", lines), limit);
        assert_eq!(fs::read(self.0.path().join("project.json")).unwrap(), before);
    }
}

const RENDER: &str = "render . -o out.flac";
const REGION_LENGTH: &str = "/tracks/0/regions/0/lengthTicks";
const PATTERN_LENGTH: &str = "/patterns/0/lengthTicks";

fn meter(numerator: u32, denominator: u32) -> Value {
    json!({ "atTick": 0, "numerator": numerator, "denominator": denominator })
}

#[test]
fn the_length_of_a_song_and_of_its_exports() {
    let it = Capped::new();
    it.refuses_edits([json!({ "type": "insertBars", "atTick": 0, "bars": u32::MAX })], "100000");
    it.refuses("compose --style rock --form verse:99999999999999999999 -o out.json", "from 1 to 2000");
    it.refuses(&format!("compose --style rock --form {} -o out.json", "a:1,".repeat(201)), "at most 200 ");
    it.put_song(&[(REGION_LENGTH, json!(100_000 * BAR + 1))]);
    for command in ["events .", RENDER, "apply .", "convert . out.mid"] {
        it.refuses(command, "past bar 100000");
    }
    it.put_song(&[(REGION_LENGTH, json!(100_000 * BAR)), ("/tempoMap/0/bpm", json!(10))]);
    it.refuses(RENDER, "the limit is 24 hours");
    let ramp = json!([{ "atTick": 0, "bpm": 10, "ramp": true }, { "atTick": 6_000_000 * BAR, "bpm": 999 }]);
    it.put_song(&[("/meterMap/0", meter(64, 1)), ("/tempoMap", ramp)]);
    it.refuses("convert . out.mid", "limit of 2000000 notes or steps");
}

#[test]
fn hits_however_they_come_about() {
    let (it, limit) = (Capped::new(), "limit of 20000000 hits");
    it.put_song(&[(PATTERN_LENGTH, json!(1)), (REGION_LENGTH, json!(20_000_001))]);
    it.refuses("events .", limit);
    it.refuses(RENDER, limit);

    // A long pattern with all its notes at its start, which each short region plays.
    let roll = json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 1, "roll": { "strokes": 64, "lengthTicks": 64 } });
    let crowded = json!({ "id": "click", "lengthTicks": 100_000 * BAR, "notes": vec![roll; 1000] });
    let region = |bar: i64| json!({ "id": bar.to_string(), "type": "groove", "startTick": bar * BAR, "lengthTicks": BAR, "patternId": "click" });
    it.put_song(&[("/patterns/0", crowded), ("/tracks/0/regions", (0..1000).map(region).collect())]);
    it.refuses("events .", limit);

    // Each of the pattern's bars is repeated 2,048 times to fill one of the song's.
    let short_bars = [("/patterns/0/meter", meter(1, 32)), (PATTERN_LENGTH, json!(100_000 * 120))];
    it.put_song(&short_bars);
    it.refuses_edits([json!({ "type": "setMeter", "atTick": 0, "numerator": 64, "denominator": 1 })], limit);
}

#[test]
fn a_song_with_as_many_hits_as_it_may_have_is_compiled() {
    let it = Capped::new();
    it.put_song(&[(PATTERN_LENGTH, json!(1)), (REGION_LENGTH, json!(20_000_000))]);
    it.accepts("convert . bar.mid --bars 1");
}

#[test]
fn edits_that_multiply_what_a_song_holds() {
    let it = Capped::new();
    let note = json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 1 });
    let long_pattern = |number: u32| {
        let id = number.to_string();
        let short =
            json!({ "type": "setPattern", "pattern": { "id": id, "lengthTicks": 1, "notes": [note] } });
        [short, json!({ "type": "resizePattern", "patternId": id, "lengthTicks": 100_000, "repeat": true })]
    };
    it.refuses_edits((0..999).flat_map(long_pattern), "notes; the limit is 1500000");
}

#[test]
fn json_that_is_too_large_too_deep_or_endless() {
    let it = Capped::new();
    let batches = r#"{"type": "batch", "edits": ["#.repeat(100_000);
    it.refuses_input("apply .", it.put("edits", batches), "limit of 100 levels");
    it.refuses_input("apply .", "/dev/zero".into(), "limit of 64 MiB");
    for (content, limit) in [
        ("[".repeat(100_000), "limit of 100 levels"),
        (format!("[{}0]", "0,".repeat(8_000_000)), "limit of 8000000 values"),
        (format!("[{}0]", "{},".repeat(2_000_000)), "limit of 2000000 objects and lists"),
    ] {
        let json = format!(r#"{{"fileFormatVersion": 1, "unknown": {content}}}"#);
        ["project.json", "other.json"].into_iter().for_each(|name| drop(it.put(name, &json)));
        it.refuses("events .", limit);
        it.refuses("kit ./other.json", limit);
    }
}

#[test]
fn files_that_are_too_large() {
    let it = Capped::new();
    for (command, name, mib) in [
        ("events", "a.json", 256),
        ("events", "a.mid", 16),
        ("events", "a.h2song", 64),
        ("kit", "a.sfz", 32),
        ("kit", "a.sf2", 4096),
        ("kit", "a.h2drumkit", 8192),
    ] {
        it.put_sparse(name, b"", (mib << 20) + 1);
        it.refuses(&format!("{command} {name}"), &format!("limit of {mib} MiB"));
    }
}

#[test]
fn devices_pipes_and_files_of_another_kind() {
    let it = Capped::new();
    assert!(Command::new("mkfifo").arg(it.0.path().join("pipe.json")).status().unwrap().success());
    std::os::unix::fs::symlink("/dev/zero", it.0.path().join("zero.mid")).unwrap();
    for name in ["pipe.json", "zero.mid"] {
        it.refuses(&format!("events {name}"), "a device or a pipe");
        it.refuses(&format!("kit ./{name}"), "a device or a pipe");
        it.put_samples(json!([name]));
        it.refuses(RENDER, name);
    }
    fs::create_dir(it.0.path().join("backbeat")).unwrap();
    fs::rename(it.0.path().join("pipe.json"), it.0.path().join("backbeat/settings.json")).unwrap();
    it.accepts("events .");
    it.put("a.h2drumkit", b"\x1f\x8b\x08");
    it.refuses("events a.h2drumkit", "this is a kit, not a song");
    it.refuses("events click.wav", "this is an audio file, not a song");
}

#[test]
fn xml_and_midi() {
    let it = Capped::new();
    let attributes: String = (0..300).map(|it| format!(" a{it}=''")).collect();
    let patterns: String = (0..250).map(|it| format!("<pattern><name>{it}</name></pattern>")).collect();
    let members: String = (1..250).map(|it| format!("<virtual>{it}</virtual>")).collect();
    let columns = "<group><patternID>0</patternID></group>".repeat(2001);
    let crowded = format!(
        "<patternList>{patterns}</patternList><patternSequence>{columns}</patternSequence>\
         <virtualPatternList><pattern><name>0</name>{members}</pattern></virtualPatternList>"
    );
    for (content, limit) in [
        ("<a>".repeat(100_000), "the limit is 64 levels"),
        ("=".repeat(4_000_001), "limit of 4000000 tags and attributes"),
        (format!("<a{attributes}/>"), "limit of 256 attributes"),
        (crowded, "limit of 500000 regions"),
    ] {
        it.put("a.h2song", format!("<song>{content}</song>"));
        it.refuses("convert a.h2song out.json", limit);
    }
    let notes = b"\x01\x24\x7f".repeat(1_200_000);
    it.put(
        "a.mid",
        [b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\0\0\x99\x24\x7f", &notes[..], b"\0\xff\x2f\0"].concat(),
    );
    it.refuses("events a.mid", "limit of 1200000 notes");
}

#[test]
fn sfz_includes_macros_and_regions() {
    let it = Capped::new();
    for level in 0..40 {
        it.put(&format!("{level}.txt"), format!("#include \"{}.txt\"\n", level + 1).repeat(10));
    }
    it.put("40.txt", "");
    let layered: String = (1..4000).map(|it| format!("<region> lovel={}\n", 1 + it % 127)).collect();
    for (text, limit) in [
        ("#include \"0.txt\"".into(), "limit of 32 includes within one another"),
        ("#include \"30.txt\"".into(), "limit of 50000 includes in all"),
        (format!("#define $A xxxxxxxx\n{}", "#define $A $A$A$A$A\n".repeat(40)), "the limit is 64 MiB"),
        ("<region>\n".repeat(100_002), "limit of 100000"),
        (format!("<global> sample={}", "a".repeat(2000)), "limit of 1024 bytes"),
        (format!("<global> sample=click.wav lokey=30 hikey=45\n{layered}"), "limit of 1000000 times"),
    ] {
        it.put("a.sfz", text);
        it.refuses("kit a.sfz", limit);
    }
}

#[test]
fn archives_that_inflate() {
    let it = Capped::new();
    let zipped = |bytes: &[u8]| {
        let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
    };
    let entry = |name: &str, kind, size| {
        let mut header = tar::Header::new_gnu();
        header.set_path(name).unwrap();
        header.set_entry_type(kind);
        header.set_size(size);
        header.set_cksum();
        zipped(header.as_bytes())
    };
    let zeros = zipped(&vec![0; 1 << 20]).repeat(3000);
    for (archive, limit) in [
        (
            [entry("a.wav", tar::EntryType::Regular, 3000 << 20), zeros.clone()].concat(),
            "the limit for an archive of its size",
        ),
        ([entry("name", tar::EntryType::GNULongName, 3000 << 20), zeros].concat(), "limit of 1 MiB"),
        (entry("a", tar::EntryType::Directory, 0).repeat(20_001), "limit of 20000"),
        (entry(&"a/".repeat(17), tar::EntryType::Directory, 0), "limit of 16 levels"),
    ] {
        it.put("a.h2drumkit", archive);
        it.refuses("kit a.h2drumkit", limit);
        assert_eq!(it.0.path().join("backbeat/kits").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn samples_and_recordings_that_are_too_long() {
    let it = Capped::new();
    it.put_wav("long.wav", 48_000, 1201);

    let silence = "-v error -f lavfi -i anullsrc=r=8000:cl=mono -t 601 long.flac".split(' ');
    assert!(Command::new("ffmpeg").args(silence).current_dir(it.0.path()).status().unwrap().success());
    for name in ["long.wav", "long.flac"] {
        it.put_samples(json!([name]));
        it.refuses(RENDER, "more than 600 seconds, the limit for a sample");
    }
    let clip = json!({ "id": "c", "path": "long.wav", "startSeconds": 0, "lengthSeconds": 1 });
    it.put_song(&[("/audioTracks", json!([{ "id": "a", "clips": [clip] }]))]);
    it.refuses(RENDER, "more than 1200 seconds, the limit for a recording");
}

#[test]
fn sound_that_would_not_fit_in_memory() {
    let (it, limit) = (Capped::new(), "the limit is 1024 MiB");
    let names: Vec<String> = (0..12).map(|number| format!("{number}.wav")).collect();
    names.iter().for_each(|name| it.put_wav(name, 1000, 600));
    it.put_samples(json!(names));
    it.refuses(RENDER, limit);
    it.put_samples(json!(names[..2]));
    it.refuses(&format!("{RENDER} --rate 384000"), limit);
    it.put_wav("slow.wav", 1000, 1200);
    let clip = json!({ "id": "c", "path": "slow.wav", "startSeconds": 0, "lengthSeconds": 1 });
    it.put_song(&[("/audioTracks", json!([{ "id": "a", "clips": [clip] }]))]);
    it.refuses(&format!("{RENDER} --rate 384000"), limit);
    it.put_wav("0.wav", 768_000, 1);
    it.put_samples(json!(["mix:0,1000,0,0.wav|0,0,1000,1.wav"]));
    it.refuses(RENDER, "the limit for a mix");
}
