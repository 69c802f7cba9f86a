use std::fs;
use std::ops::ControlFlow;

use backbeat_formats::kit::own;
use backbeat_formats::project;
use backbeat_model::{Instrument, InstrumentId, Layer, Role, Song};

use crate::{Folder, wav};

fn drum(sources: &[&str]) -> Vec<Instrument> {
    let layer = Layer::new(sources.iter().map(|it| it.to_string().try_into().unwrap()).collect());
    vec![Instrument { layers: vec![layer], ..Instrument::new(InstrumentId(1), Role::Kick) }]
}

fn sources(instruments: &[Instrument], folder: &Folder) -> Vec<String> {
    instruments[0].sources().map(|it| it.to_string().replace(folder.path("").to_str().unwrap(), "")).collect()
}

fn save(folder: &Folder, sources: &[&str], flow: ControlFlow<()>) -> Result<bool, String> {
    let (target, _) = own::folder_for("../Mine", &folder.path("home"));
    let progress = |fraction| if fraction > 0.0 { flow } else { ControlFlow::Continue(()) };
    own::save("../Mine", drum(sources), &folder.path(""), &target, progress)
        .map_err(|error| error.to_string())
}

#[test]
fn a_saved_kit_has_its_own_samples_and_a_new_version_keeps_the_old_ones() {
    let folder = Folder::new();
    folder.samples("a/kick.wav|font.sf2");
    folder.put("b/kick.wav", wav(&[0.1], 480));
    let all = ["a/kick.wav", "mix:0,1000,0,b/kick.wav", "sf2:3:font.sf2", "synth:studio/1/kick/0/0"];
    assert_eq!(save(&folder, &all, ControlFlow::Continue(())), Ok(true));
    fs::remove_dir_all(folder.path("a")).unwrap();
    let read = folder.read("home/_Mine");
    let due = [
        "/home/_Mine/samples/kick.wav",
        "mix:0,1000,0,/home/_Mine/samples/kick 2.wav",
        "sf2:3:/home/_Mine/samples/font.sf2",
    ];
    assert_eq!(sources(&read.kit.instruments, &folder), [&due[..], &all[3..]].concat());
    assert_eq!((read.kit.name.as_str(), read.missing.len()), ("../Mine", 0));

    assert_eq!(own::folder_for("../MINE", &folder.path("home")), (folder.path("home/_Mine"), true));
    assert_eq!(save(&folder, &["b/kick.wav"], ControlFlow::Continue(())), Ok(true));
    assert_eq!(
        sources(&folder.read("home/_Mine").kit.instruments, &folder),
        ["/home/_Mine/samples/kick 2.wav"]
    );
    assert_eq!(fs::read_dir(folder.path("home/_Mine/samples")).unwrap().count(), 3);
}

#[test]
fn a_save_that_fails_or_is_cancelled_leaves_nothing() {
    let folder = Folder::new();
    folder.samples("a.wav|b.wav");
    assert_eq!(save(&folder, &["a.wav", "b.wav"], ControlFlow::Break(())), Ok(false));
    let refusal = save(&folder, &["a.wav", "gone.wav"], ControlFlow::Continue(())).unwrap_err();
    assert!(refusal.contains("gone.wav: the sample does not exist"), "{refusal}");
    assert_eq!(fs::read_dir(folder.path("home")).unwrap().count(), 0);
}

#[test]
fn a_kit_of_the_first_release_is_read_and_a_newer_one_refused() {
    let (folder, released) = (Folder::new(), include_str!("kit-version-1.json"));
    folder.put("kit.json", released);
    folder.samples("samples/open.wav");
    let read = folder.read("");
    assert_eq!(sources(&read.kit.instruments, &folder), ["/samples/open.wav"]);
    assert_eq!((read.kit.instruments[0].shape.tune, read.kit.instruments[0].choke_group), (-2.0, Some(1)));
    folder.put("kit.json", released.replace("Version\": 1", "Version\": 2"));
    folder.assert_refused("", &["kit.json", "fileFormatVersion is 2", "newer"]);
    folder.put("kit.json", released.replace("-2", "-200"));
    folder.assert_refused("", &["kit.json", "shape.tune"]);
}

#[test]
fn a_project_respells_the_files_of_fonts_and_mixes() {
    let folder = Folder::new();
    folder.samples("old/font.sf2|new/room.wav");
    let mix = format!("mix:1,0,500,{}", folder.path("new/room.wav").display());
    let song = Song { instruments: drum(&["sf2:1:font.sf2", &mix]).into(), ..Song::new("Moved") };
    project::save(&song, &folder.path("old"), &folder.path("new/project.json")).unwrap();
    let saved = project::load(&folder.path("new/project.json")).unwrap();
    assert_eq!(sources(&saved.instruments, &folder), ["sf2:1:/old/font.sf2", "mix:1,0,500,room.wav"]);
}
