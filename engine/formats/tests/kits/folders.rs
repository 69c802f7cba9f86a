use backbeat_formats::kit::{self, installed};

use crate::{Folder, heard, hydrogen};

/// Each drum as `role: layer / layer`, from the softest up.
#[track_caller]
fn assert_guessed(files: &str, due: &[&str]) {
    let folder = Folder::new();
    folder.samples(&(files.replace('|', ".wav|") + ".wav"));
    let describe = |drum: &backbeat_model::Instrument| {
        let layers: Vec<String> = drum.layers.iter().map(|layer| heard(drum, layer.max_velocity)).collect();
        format!("{}: {}", drum.role, layers.join(" / "))
    };
    assert_eq!(folder.read("").kit.instruments.iter().map(describe).collect::<Vec<_>>(), due);
}

#[test]
fn layers_and_turns_are_read_from_the_usual_marks() {
    assert_guessed(
        "kick_v2_rr1|kick_v1_rr2|kick_v1_rr1|kick_v10_rr1|Snare-Hardest|Snare-Soft|Snare-Med|Snare-Hard|._kick_v3",
        &[
            "kick: kick_v1_rr1 kick_v1_rr2 / kick_v2_rr1 / kick_v10_rr1",
            "snare: Snare-Soft / Snare-Med / Snare-Hard / Snare-Hardest",
        ],
    );
    assert_guessed(
        "sd_OH_FF_1|sd_OH_P_2|sd_OH_P_1|clap 10|clap 2|ride_2_1|ride_1_2|ride_1_1",
        &[
            "snare: sd_OH_P_1 sd_OH_P_2 / sd_OH_FF_1",
            "clap: clap 2 clap 10",
            "ride: ride_1_1 ride_1_2 / ride_2_1",
        ],
    );
    assert_guessed("kick_40|kick_127|kick_90", &["kick: kick_40 / kick_90 / kick_127"]);
}

#[test]
fn numbers_tell_toms_and_crashes_apart() {
    assert_guessed(
        "Tom 1|Tom 2|Tom Low 1|Tom Low 2|Crash1|Crash2|Snare1_1|Snare1_2|Snare2_1",
        &[
            "snare: Snare1_1 Snare1_2",
            "snare: Snare2_1",
            "tom-high: Tom 1",
            "tom-mid: Tom 2",
            "tom-low: Tom Low 1 Tom Low 2",
            "crash: Crash1",
            "crash-2: Crash2",
        ],
    );
}

#[test]
fn folders_and_notes_speak_for_files_that_say_little() {
    assert_guessed(
        "Kick/02|Kick/01|Hi-hat/open 1|Hi-hat/closed 1|Snare/hard/1|Snare/soft/2|56|Boing",
        &[
            "kick: 01 02",
            "snare: 2 / 1",
            "hat-closed: closed 1",
            "hat-open: open 1",
            "cowbell: 56",
            "other: Boing",
        ],
    );
}

#[test]
fn hats_choke_each_other() {
    let folder = Folder::new();
    folder.samples("kick.wav|hh open.wav|hh closed.wav");
    let groups: Vec<_> = folder.read("").kit.instruments.iter().map(|drum| drum.choke_group).collect();
    assert_eq!(groups, [None, Some(1), Some(1)]);
}

#[test]
fn kits_are_found_in_a_folder_and_their_parts_are_not() {
    let folder = Folder::new();
    folder.put("kits/deep/h2/drumkit.xml", hydrogen::kit(""));
    folder.put("kits/room/room.xml", "<!-- <b> --><drumkit name='Big room'/>");
    folder.put("kits/room/midimap.xml", "<midimap/>");
    folder.put("kits/rock/Rock.sfz", "<region> sample=kick.wav");
    folder.put("kits/rock/maps/part.sfz", "<region> sample=kick.wav");
    folder.samples("kits/rock/kick.wav|kits/808/bd.wav|kits/808/sd.wav|kits/808/ch.wav|kits/birds/owl.wav");
    std::os::unix::fs::symlink(folder.path("kits"), folder.path("kits/deep/loop")).unwrap();

    let mut found = installed::find_all(&[folder.path("kits")]);
    found.retain(|kit| kit.path.starts_with(folder.path("")));
    let listed: Vec<_> = found.iter().map(|kit| (kit.name.as_str(), kit.format.name())).collect();
    assert_eq!(listed, [("808", "Folder"), ("Café", "Hydrogen"), ("Rock", "SFZ"), ("Big room", "DrumGizmo")]);
    assert_eq!(found[2].bytes(), folder.path("kits/rock/kick.wav").metadata().unwrap().len());
    for name in ["CAFÉ", "h2"] {
        assert_eq!(installed::hydrogen_kit(name, &[folder.path("kits")]), Some(folder.path("kits/deep/h2")));
    }
    folder.assert_refused("kits", &["it holds 2 kits; choose one"]);
}

#[test]
fn only_kits_look_like_kits() {
    let folder = Folder::new();
    folder.samples("song/samples/kick.wav|shots/a.wav");
    ["song/project.json", "a.sfz", "notes/a.txt", "a.xml"]
        .into_iter()
        .for_each(|it| drop(folder.put(it, "<a/>")));
    let looks = ["song", "song/project.json", "notes", "a.xml", "shots/a.wav", "shots", "a.sfz"];
    assert_eq!(
        looks.map(|it| kit::is_kit(&folder.path(it))),
        [false, false, false, false, false, true, true]
    );
    folder.assert_refused("notes", &["notes: it holds no kit"]);
    folder.assert_refused("notes/a.txt", &["a.txt: this is no kit"]);
    folder.put("download.ZIP", "PK");
    folder.assert_refused("download.ZIP", &["download.ZIP: this kind of archive is not read; unpack it"]);
}
