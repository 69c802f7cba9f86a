use crate::{Folder, assert_near, chokes, drums, heard};

pub fn kit(instruments: &str) -> String {
    format!(
        "<drumkit_info>\n<name>Café</name>\n<instrumentList>\n{instruments}\n</instrumentList>\n</drumkit_info>\n"
    )
}

fn layer(file: &str, min: f32, max: f32) -> String {
    format!("<layer><filename>{file}.wav</filename><min>{min}</min><max>{max}</max></layer>")
}

fn read(instruments: &str) -> backbeat_formats::kit::ReadKit {
    let folder = Folder::new();
    folder.samples("a.wav|b.wav|c.wav");
    folder.put("drumkit.xml", kit(instruments));
    folder.read("")
}

#[test]
fn one_layer_plays_and_it_is_the_one_that_hydrogen_takes() {
    let layers = [layer("a", 0.8, 1.0), layer("b", 0.5, 0.9), layer("c", 0.1, 0.3)].concat();
    let read = read(&format!("<instrument><name>Kick</name>{layers}</instrument>"));
    let played = [1.0, 0.8, 0.79, 0.5, 0.45, 0.3, 0.05].map(|it| heard(&read.kit.instruments[0], it));
    assert_eq!(played, ["a", "a", "b", "b", "b", "c", "c"]);
}

#[test]
fn round_robin_layers_take_turns_and_components_sound_together() {
    let turns = [layer("a", 0.0, 1.0), layer("b", 0.0, 1.0).replace("</layer>", "<gain>0.5</gain></layer>")];
    let read = read(&format!(
        "<instrument><name>Snare</name><sampleSelectionAlgo>ROUND_ROBIN</sampleSelectionAlgo>
         <instrumentComponent>{}</instrumentComponent><instrumentComponent>{}</instrumentComponent></instrument>",
        turns.concat(),
        layer("c", 0.0, 1.0),
    ));
    let snare = &read.kit.instruments[0];
    assert_eq!(heard(snare, 0.7), "a b + c");
    assert_eq!((snare.layers[0].take(0).gain, snare.layers[0].take(1).gain), (1.0, 0.5));
}

#[test]
fn gains_pan_pitch_envelope_and_chokes_are_carried_over() {
    let folder = Folder::new();
    folder.samples("a.wav");
    let instruments = "
        <instrument><id>7</id><name>Open HH</name><volume>0,5</volume><gain>2</gain><pan_L>0.5</pan_L><pan_R>0.25</pan_R>
          <pitchOffset>12</pitchOffset><Attack>960</Attack><Decay>4800</Decay><Sustain>0.25</Sustain>
          <applyVelocity>false</applyVelocity><muteGroup>0</muteGroup><isStopNote>true</isStopNote>
          <filterActive>true</filterActive><filterCutoff>0.5</filterCutoff>
          <instrumentComponent><component_id>3</component_id><gain>0.5</gain>
            <layer><filename>A.WAV</filename><gain>3</gain></layer></instrumentComponent></instrument>
        <instrument><id>9</id><name>Pedal HH</name><pan>0.3</pan><muteGroup>-1</muteGroup>
          <exclude><id>7</id></exclude><filename>gone.wav</filename></instrument>";
    let components =
        "<componentList><drumkitComponent><id>3</id><volume>0.1</volume></drumkitComponent></componentList>";
    folder.put("drumkit.xml", kit(instruments).replace("</name>\n", &format!("</name>{components}")));
    let read = folder.read("drumkit.xml");
    let [open, pedal] = &read.kit.instruments[..] else { panic!() };

    assert_eq!((open.gain, open.pan, open.shape.tune, open.shape.velocity_tracking), (0.5, -0.5, 12.0, 0.0));
    assert_near(open.layers[0].gain, 2.0 * 0.5 * 0.1 * 3.0);
    // An octave up, 960 frames pass in 10 ms.
    let envelope = open.shape.envelope.unwrap();
    assert_near(envelope.attack_ms + envelope.hold_ms, 10.0);
    assert_eq!((envelope.decay_ms, envelope.sustain), (Some(100.0), 0.25));
    assert_eq!((open.choke_group, chokes(open)), (Some(0), vec![1]));
    assert_eq!((pedal.pan, pedal.choke_group, chokes(pedal)), (0.3, None, vec![1]));
    assert_eq!(read.missing, [folder.path("gone.wav")]);
    assert_eq!(read.ignored, ["The low-pass filter: Open HH"]);
    assert_eq!(read.kit.id, folder.path("").to_str().unwrap());
}

#[test]
fn a_nameless_drum_goes_by_its_type_its_sample_and_then_its_place() {
    let read = read(
        "<instrument><name>One</name><type>Hi-hat Open</type><filename>a.wav</filename></instrument>
         <instrument><name>Two</name><filename>cowbell.wav</filename></instrument>
         <instrument><name>Three</name><filename>b.wav</filename></instrument>
         <instrument><name>4</name></instrument>",
    );
    assert_eq!(drums(&read), [("One", "hat-open"), ("Two", "cowbell"), ("Three", "snare")]);
    assert_eq!(read.kit.instruments[3].role.id(), "other");
}

#[test]
fn a_kit_opens_however_it_was_saved() {
    let folder = Folder::new();
    folder.samples("é.wav");
    let text = kit(&format!("<instrument><name>Kick</name>{}</instrument>", layer("é", 0.0, 1.0)));
    let declared = |encoding| format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{text}");
    let latin = |text: String| text.chars().map(|letter| letter as u8).collect::<Vec<u8>>();
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", declared("UTF-16")).encode_utf16().flat_map(unit).collect()
    };
    let forms: [Vec<u8>; 9] = [
        format!("\u{feff}{}", declared("UTF-8")).into(),
        format!("\n{}", declared("ISO-8859-1")).replace('\n', "\r\n").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        latin(declared("ISO-8859-1")),
        latin(declared("UTF-8")),
        text.replace('é', "&#xC3;&#xA9;").into(),
        text.replace('é', "&#xE9;").into(),
        format!("<!DOCTYPE drumkit_info><!-- <a> -->{text}").into(),
    ];
    for (at, form) in forms.iter().enumerate() {
        folder.put("drumkit.xml", form);
        let read = folder.read("");
        assert_eq!((read.kit.name.as_str(), read.missing.len()), ("Café", 0), "form {at}");
    }
    let cyrillic = declared("windows-1251").replace("Café", "\u{c1}\u{e8}\u{f2}");
    folder.put("drumkit.xml", latin(cyrillic));
    assert_eq!(folder.read("").kit.name, "Бит");
}

#[test]
fn a_broken_kit_is_refused_with_the_place_and_the_cause() {
    let folder = Folder::new();
    let faults = [
        (
            kit("<instrument>\n<volume>loud</volume></instrument>"),
            "line 5: <volume> is \"loud\", not a number",
        ),
        (kit("<instrument><volume>nan</volume></instrument>"), "line 4: <volume>"),
        (kit("<instrument></layer>"), "line 4: this is not well-formed XML"),
        (
            kit("<instrument>").replace("</instrumentList>\n</drumkit_info>", ""),
            "line 4: the XML ends too soon",
        ),
        (kit(&"<a>".repeat(100_000)), "line 4: its elements are nested too deeply"),
        ("<!DOCTYPE a [\n<!ENTITY b \"c\">]><a/>".into(), "line 2: it declares entities"),
        ("<song/>".into(), "line 1: <song> has no <instrumentList>"),
        (kit(""), "it has no drum with a sample"),
        (String::new(), "the file is empty"),
    ];
    for (text, cause) in faults {
        folder.put("drumkit.xml", text);
        folder.assert_refused("", &["drumkit.xml", cause]);
    }
}
