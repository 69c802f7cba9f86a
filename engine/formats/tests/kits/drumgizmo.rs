use std::path::Path;

use backbeat_formats::kit::{self, Choices, mix};
use backbeat_model::{Instrument, SampleRate, SampleSource};

use crate::{Folder, assert_near, chokes, drums, heard, wav};

const KIT: &str = r#"<drumkit name="Old name"><metadata><title>Big room</title></metadata>
  <channels><channel name="OHL"/><channel name="OHR"/><channel name="Close"/></channels>
  <instruments>
    <instrument name="One" file="one\one.xml" group="hats">
      <chokes><choke instrument="Two"/></chokes>
      <channelmap in="a" out="OHL" main="true"/><channelmap in="b" out="OHR" main="true"/><channelmap in="c" out="Close"/>
    </instrument>
    <instrument name="Two" file="two.xml" group="hats"/>
  </instruments></drumkit>"#;

const TWO: &str = r#"<instrument name="Two"><samples>
    <sample name="x"><audiofile channel="Close" file="x.wav"/></sample>
    <sample name="y"><audiofile channel="Close" file="y.wav"/></sample></samples>
  <velocities><velocity lower="0" upper="0,6"><sampleref probability="1" name="x"/></velocity>
    <velocity lower="0.4" upper="0.9"><sampleref probability="1" name="y"/></velocity></velocities></instrument>"#;

fn map(one: u8, two: u8) -> String {
    format!(r#"<midimap><map note="{one}" instr="One"/><map note="{two}" instr="Two"/></midimap>"#)
}

/// The loudest stroke has these levels on its three microphones.
fn kit_folder(levels: [f32; 3]) -> Folder {
    let folder = Folder::new();
    let stroke = |(name, power): (&str, f32)| {
        folder.put(&format!("one/{name}.wav"), wav(&levels, 480));
        let part =
            |(number, it)| format!(r#"<audiofile channel="{it}" file="{name}.wav" filechannel="{number}"/>"#);
        format!(
            r#"<sample power="{power}">{}</sample>"#,
            (1..).zip(["a", "b", "c"]).map(part).collect::<String>()
        )
    };
    let strokes = [("hard", 9.0), ("soft", 1.0), ("mid", 5.0), ("mid2", 5.1)].map(stroke).concat();
    folder.put(
        "one/one.xml",
        format!(r#"<instrument version="2.0"><samples>{strokes}</samples></instrument>"#),
    );
    folder.put("two.xml", TWO);
    folder.samples("x.wav|y.wav");
    folder.put("Room_full.xml", KIT);
    folder.put("Midimap_basic.xml", map(36, 38));
    folder.put("Midimap_full.xml", map(42, 46));
    folder
}

fn loudest(drum: &Instrument) -> [f32; 2] {
    let source = drum.sources().last().unwrap();
    let SampleSource::Mix(channels) = source else { panic!() };
    let audio =
        mix::render(channels, &source.files().into_iter().map(Path::new).collect::<Vec<_>>()).unwrap();
    [audio.left[0], audio.right.unwrap()[0]].map(|level| level * drum.gain)
}

#[test]
fn both_instrument_formats_give_layers() {
    let folder = kit_folder([0.1, 0.2, 0.4]);
    let read = folder.read("");
    assert_eq!(
        (read.kit.name.as_str(), drums(&read)),
        ("Big room", vec![("One", "hat-closed"), ("Two", "hat-open")])
    );
    let [one, two] = &read.kit.instruments[..] else { panic!() };
    assert_eq!([0.2, 0.3, 0.7, 0.8].map(|it| heard(one, it)), ["soft", "mid mid2", "mid mid2", "hard"]);
    assert_eq!([0.3, 0.5, 1.0].map(|it| heard(two, it)), ["x", "x y", "y"]);
    assert_eq!((one.shape.velocity_tracking, one.choke_group, two.choke_group), (0.0, Some(1), Some(1)));
    assert_eq!((chokes(one), chokes(two)), (vec![2], vec![]));
    assert_eq!(kit::memory_bytes(&read.kit, SampleRate::DEFAULT), (4 * 2 + 2) * 480 * 4);

    let choices = Choices { midimap: Some(folder.path("Midimap_basic.xml")), ..Choices::default() };
    assert_eq!(
        drums(&folder.attempt("Room_full.xml", choices).unwrap()),
        [("One", "kick"), ("Two", "snare")]
    );
}

#[test]
fn microphones_are_mixed_to_stereo_within_full_scale() {
    for (levels, due) in [([0.1, 0.2, 0.4], [0.3, 0.4]), ([0.5, 1.0, 1.0], [1.0 / 1.5, 1.0])] {
        let folder = kit_folder(levels);
        let [left, right] = loudest(&folder.read("").kit.instruments[0]);
        assert_near(left, due[0]);
        assert_near(right, due[1]);
    }
}

#[test]
fn a_missing_part_is_listed_and_a_broken_one_refused() {
    let folder = kit_folder([0.1; 3]);
    folder.put("two.xml", TWO.replace("probability=\"1\" name=\"y\"", "name=\"z\""));
    folder.assert_refused("", &["two.xml: line 5: there is no sample called \"z\""]);
    folder.put("two.xml", TWO.replace(" file=\"x.wav\"", ""));
    folder.assert_refused("", &["two.xml: line 2: <audiofile> has no file"]);
    let gone = ["one/soft.wav", "two.xml"].map(|name| folder.path(name));
    gone.iter().for_each(|file| std::fs::remove_file(file).unwrap());
    assert_eq!(folder.read("").missing, gone);
}

#[test]
fn a_part_that_is_chosen_for_the_kit_is_named_as_such() {
    let folder = kit_folder([0.1; 3]);
    folder.assert_refused("two.xml", &["two.xml: this is one drum of a DrumGizmo kit"]);
    folder.assert_refused("Midimap_full.xml", &["this is the MIDI map of a DrumGizmo kit"]);
}

#[test]
fn drums_that_have_no_role_for_want_of_a_map_are_listed() {
    let folder = kit_folder([0.1; 3]);
    let listed = || folder.read("").ignored.into_iter().find(|line| line.contains("no MIDI map"));
    assert_eq!(listed(), None);
    folder.put("Midimap_basic.xml", "");
    folder.put("Midimap_full.xml", "");
    assert!(listed().is_some_and(|line| line.ends_with(": One, Two")));
}
