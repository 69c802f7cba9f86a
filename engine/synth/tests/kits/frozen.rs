//! A released kit version sounds the same for ever. `docs/kits.md` has the rule.

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_synth::{Kit, all_versions};

use crate::fingerprint::{alike, fingerprint};
use crate::samples::drums_of;

const RULE: &str = "Saved songs depend on it: undo the change, and make a new version as docs/kits.md says.";
const HEADING: &str =
    "# Written once by the tests; never edit it. Role, layer, take, top velocity, gain, pan, choke: sample.";

/// What must match exactly, and the sample's fingerprint.
type Entry = (String, Vec<i64>);

fn kits_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../kits")
}

fn record_of(kit: &Kit) -> PathBuf {
    kits_folder().join(format!("{}/v{}/fingerprints.txt", kit.id, kit.version))
}

fn entries(kit: &'static Kit) -> Vec<Entry> {
    let mut entries = Vec::new();
    for drum in drums_of(kit) {
        let sound = drum.sound;
        let choke = sound.choke_group.map_or("-".into(), |group| group.to_string());
        for (index, (layer, takes)) in sound.layers.iter().zip(&drum.layers).enumerate() {
            let settings = format!("{} {:.3} {} {choke}", layer.max_velocity, sound.gain, sound.pan);
            for (take, sample) in takes.iter().enumerate() {
                entries.push((format!("{} {index} {take} {settings}", sound.role), fingerprint(sample)));
            }
        }
    }
    entries
}

fn write(path: &Path, entries: &[Entry]) {
    let line = |(name, numbers): &Entry| {
        format!("{name}: {}\n", numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(" "))
    };
    fs::write(path, format!("{HEADING}\n{}", entries.iter().map(line).collect::<String>())).unwrap();
}

fn read(path: &Path) -> Vec<Entry> {
    let text = fs::read_to_string(path).unwrap_or_else(|error| {
        panic!("{}: {error}. To record a new version, run the tests with BACKBEAT_FREEZE=1.", path.display())
    });
    let entry = |line: &str| {
        let (name, numbers) = line.split_once(": ").unwrap();
        (name.into(), numbers.split(' ').map(|number| number.parse().unwrap()).collect())
    };
    text.lines().filter(|line| !line.starts_with('#')).map(entry).collect()
}

#[test]
fn every_sample_of_every_version_matches_its_fingerprint() {
    for kit in all_versions() {
        let (path, now) = (record_of(kit), entries(kit));
        if std::env::var_os("BACKBEAT_FREEZE").is_some() && !path.exists() {
            write(&path, &now);
        }
        let (released, version) = (read(&path), format!("{} v{}", kit.id, kit.version));
        for (was, is) in released.iter().zip(&now) {
            assert!(
                was.0 == is.0 && alike(&was.1, &is.1),
                "{version} changed from\n{was:?} to\n{is:?}.\n{RULE}"
            );
        }
        assert_eq!(released.len(), now.len(), "{version} has gained or lost samples. {RULE}");
    }
}

#[test]
fn every_recorded_version_is_still_built_in() {
    let inside =
        |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let records = inside(kits_folder()).flat_map(inside).map(|version| version.join("fingerprints.txt"));
    for record in records.filter(|record| record.exists()) {
        assert!(
            all_versions().any(|kit| record_of(kit) == record),
            "{} has no kit. {RULE}",
            record.display()
        );
    }
}
