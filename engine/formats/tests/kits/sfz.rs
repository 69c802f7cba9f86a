use backbeat_formats::kit::ReadKit;

use crate::{Folder, assert_near, chokes, drums, heard};

fn read(text: &str) -> ReadKit {
    let folder = Folder::new();
    folder.samples("a.wav|b.wav|c.wav|d.wav");
    folder.put("kit.sfz", text);
    folder.read("kit.sfz")
}

#[test]
fn a_region_inherits_from_the_headers_above_it_until_they_start_again() {
    let read = read(
        "<global> volume=-6 pan=-50 <master> tune=50 <group> key=c2 transpose=-2
         <region> sample=a.wav
         <group> key=D2 <region> sample=b.wav volume=0 pan=100
         <master> <region> key=f#2 sample=c.wav
         <global> <region> lokey=bb2 hikey=47 pitch_keycenter=46 sample=d.wav",
    );
    let due = [("kick", 0.501, -0.5, -1.5), ("snare", 1.0, 1.0, 0.5), ("hat-closed", 0.501, -0.5, 0.0)];
    let due = [&due[..], &[("hat-open", 1.0, 0.0, 0.0), ("tom-mid", 1.0, 0.0, 1.0)]].concat();
    assert_eq!(read.kit.instruments.len(), due.len());
    for (drum, (role, gain, pan, tune)) in read.kit.instruments.iter().zip(due) {
        assert_eq!((drum.role.id(), drum.layers[0].pan, drum.layers[0].tune), (role, pan, tune));
        assert_near(drum.layers[0].gain, gain);
    }
}

#[test]
fn macros_includes_and_windows_paths_are_followed() {
    let folder = Folder::new();
    folder.samples("Samples/Kick Drum#1.wav|Samples/Snäre.wav");
    folder.put("Programs/maps/Inner.txt", "<region> key=$KEY sample=$NAME.$EXT // the last word\r\n");
    folder.put("Programs/maps/outer.txt", "#include \"maps\\inner.TXT\"");
    let text = "/* a\r\n <region> */ #define $EXT WAV\r\n#define $K 1\r\n<control> default_path=..\\samples\\\r\n\
        #define $KEY 38 #define $NAME kick drum#1\r\n#include \"maps/outer.txt\" #define $KEY 36\r\n\
        #define $NAME snäre\r\n#include \"maps/outer.txt\"";
    let (latin, utf16) = (text.chars().map(|it| it as u8), text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [format!("\u{feff}{text}").into_bytes(), latin.collect(), utf16.collect()] {
        folder.put("Programs/kit.sfz", bytes);
        let read = folder.read("");
        assert_eq!(drums(&read), [("Snäre", "snare"), ("Kick drum 1", "kick")]);
        let kick = read.kit.instruments[1].sources().next().unwrap().to_string();
        assert_eq!(kick, folder.path("Samples/Kick Drum#1.wav").to_str().unwrap());
        assert_eq!((read.missing.len(), read.ignored.len()), (0, 0));
    }
}

#[test]
fn velocities_sequences_and_chances_become_layers() {
    let read = read(
        "<group> key=36 <region> hivel=63 sample=a.wav <region> lovel=64 sample=b.wav <region> sample=c.wav
         <group> key=38 seq_length=2
         <region> seq_position=2 sample=b.wav <region> seq_position=1 sample=a.wav
         <region> seq_position=1 sample=c.wav <region> seq_position=2 sample=d.wav
         <group> key=40 <region> lorand=0.5 sample=b.wav <region> hirand=0.51 sample=a.wav
         <group> key=41 seq_length=2 <region> sample=a.wav
         <region> seq_position=2 hivel=99 sample=b.wav <region> seq_position=2 lovel=100 sample=c.wav
         <group> key=43 <region> xfout_lovel=40 xfout_hivel=60 sample=a.wav
         <region> xfin_lovel=40 xfin_hivel=60 sample=b.wav",
    );
    let at = |drum: usize, velocity: u8| heard(&read.kit.instruments[drum], f32::from(velocity) / 127.0);
    assert_eq!([at(0, 1), at(0, 63), at(0, 64), at(0, 127)], ["a + c", "a + c", "c + b", "c + b"]);
    assert_eq!([at(1, 90), at(2, 90), at(3, 99), at(3, 100)], ["a b + c d", "a b", "a b", "a c"]);
    assert_eq!([at(4, 50), at(4, 51)], ["a", "b"]);
    assert_eq!([1, 2].map(|drum| read.kit.instruments[drum].layers[0].random), [false, true]);
}

#[test]
fn groups_choke_one_way_and_silence_chokes_too() {
    let read = read(
        "<region> key=42 sample=a.wav <region> key=42 sample=*silence group=1
         <region> key=46 sample=b.wav group=2 off_by=1
         <region> key=49 sample=c.wav group=3 off_by=3 <region> key=60 sample=*silence group=3
         <region> key=51 sample=d.wav note_polyphony=1 off_time=2",
    );
    let all: Vec<_> = read.kit.instruments.iter().map(chokes).collect();
    assert_eq!(all, [vec![2], vec![], vec![3], vec![]]);
}

#[test]
fn controllers_stay_where_the_file_sets_them() {
    let read = read(
        "<control> set_cc20=127 set_hdcc21=0.5 set_cc4=100 label_key36=Big one
         <curve> curve_index=9 v000=1 v127=0
         <global> sw_default=24 tune=-1200 tune_cc20=1200 pan_oncc21=100 pan_curvecc21=1
         amplitude_oncc21=50 volume_oncc22=-6 volume_curvecc22=9 offset=48 offset_oncc20=48 end=239
         ampeg_attack=0.002 ampeg_decay=1 ampeg_sustain_oncc21=-100
         <group> key=36 <region> locc4=96 sample=a.wav <region> hicc4=95 sample=b.wav
         <region> trigger=release sample=c.wav <region> sw_last=25 sample=d.wav cutoff=500 fil_type=lpf_2p",
    );
    let (drum, layer) = (&read.kit.instruments[0], &read.kit.instruments[0].layers[0]);
    assert_eq!(
        (drum.name.as_str(), heard(drum, 1.0).as_str(), layer.tune, layer.pan),
        ("Big one", "a", 0.0, 0.0)
    );
    assert_near(layer.gain, 0.25 * 0.501);
    assert_eq!((layer.take(0).start_ms, layer.take(0).end_ms), (2.0, Some(5.0)));
    let envelope = layer.envelope.unwrap();
    assert_eq!((envelope.attack_ms, envelope.decay_ms, envelope.sustain), (2.0, Some(1000.0), 0.5));
    assert_eq!(read.ignored.len(), 4);
    assert!(read.ignored.contains(&"Opcodes: cutoff, fil_type".into()), "{:?}", read.ignored);
}

#[test]
fn a_layer_with_its_own_curve_is_at_full_level_at_its_top() {
    let read = read(
        "<region> key=36 hivel=32 amp_velcurve_32=1 sample=a.wav <region> key=38 amp_veltrack=0 sample=b.wav",
    );
    assert_near(read.kit.instruments[0].layers[0].gain * 32.0 / 127.0, 1.0);
    assert_eq!(read.kit.instruments[1].shape.velocity_tracking, 0.0);
}

#[test]
fn a_broken_file_is_refused_with_the_place_and_the_cause() {
    let folder = Folder::new();
    folder.put("back.sfz", "\n#include \"./KIT.sfz\"");
    let doubling = format!("#define $A xxxxxxxx\n{}", "#define $A $A$A$A$A\n".repeat(40));
    let faults = [
        ("#include \"back.sfz\"", "back.sfz: line 2: \"./KIT.sfz\" includes itself"),
        ("\n\n#include \"gone.txt\"", "kit.sfz: line 3: \"gone.txt\" is to be included, but does not exist"),
        ("<region> sample=a.wav\nkey=$KICK", "kit.sfz: line 2: key is \"$KICK\", not a note"),
        ("<region> volume=loud", "kit.sfz: line 1: volume is \"loud\", not a number"),
        ("<region sample=a.wav", "kit.sfz: line 1: a header lacks its closing >"),
        ("Dear diary", "kit.sfz: it has no <region>"),
        (&doubling, "more text than a kit can be"),
    ];
    for (text, cause) in faults {
        folder.put("kit.sfz", text);
        folder.assert_refused("kit.sfz", &[cause]);
    }
}
