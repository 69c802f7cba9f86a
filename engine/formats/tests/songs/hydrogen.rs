use backbeat_model::Role::*;
use backbeat_model::{Humanize, Swing};

use crate::*;

const DRUMS: &str = "<instrumentList>
    <instrument><id>0</id><name>Kick</name><isSoloed>true</isSoloed></instrument>
    <instrument><id>7</id><name>Snare</name><pan>0.5</pan><isMuted>true</isMuted></instrument>
    <instrument><id>8</id><name>Unused</name></instrument>
</instrumentList>";

fn note(position: i64, instrument: &str, more: &str) -> String {
    format!("<note><position>{position}</position><instrument>{instrument}</instrument>{more}</note>")
}

fn pattern(name: &str, size: i64, notes: &[String]) -> String {
    format!(
        "<pattern><name>{name}</name><size>{size}</size><noteList>{}</noteList></pattern>",
        notes.concat()
    )
}

/// Each column is the names of its patterns, a letter each.
fn song_text(patterns: &[String], columns: &[&str], more: &str) -> String {
    let group = |names: &&str| {
        format!(
            "<group>{}</group>",
            names.chars().map(|it| format!("<patternID>{it}</patternID>")).collect::<String>()
        )
    };
    let (patterns, groups) = (patterns.concat(), columns.iter().map(group).collect::<String>());
    format!(
        "<song>{more}\n{DRUMS}\n<patternList>{patterns}</patternList>\n<patternSequence>{groups}</patternSequence></song>"
    )
}

fn read(patterns: &[String], columns: &[&str], more: &str) -> Imported {
    import("song.h2song", song_text(patterns, columns, more)).unwrap()
}

#[test]
fn a_column_lasts_as_long_as_its_longest_pattern_and_virtual_patterns_bring_theirs() {
    let patterns = [
        pattern("a", 168, &[note(0, "0", ""), note(150, "0", "")]),
        pattern("b", 48, &[note(24, "7", "")]),
        pattern("c", 50, &[note(0, "7", ""), note(50, "7", "")]),
        pattern("v", 48, &[]),
        pattern("w", 48, &[]),
        pattern("x", 48, &[note(0, "0", "")]),
    ];
    let more = "<bpm>90,5</bpm><mode>pattern</mode><virtualPatternList>
        <pattern><name>v</name><virtual>w</virtual><virtual>b</virtual></pattern>
        <pattern><name>w</name><virtual>v</virtual><virtual>a</virtual></pattern></virtualPatternList>
        <BPMTimeLine><newBPM><BAR>2</BAR><BPM>140</BPM></newBPM></BPMTimeLine>
        <timeLineTag><newTAG><BAR>1</BAR><TAG>Break</TAG></newTAG></timeLineTag>";
    let Imported { song, notices, .. } = read(&patterns, &["vb", "", "c", "az"], more);
    assert_eq!(
        hits(&song),
        [(0, Kick), (480, Snare), (3000, Kick), (7200, Snare), (8200, Kick), (11_200, Kick)]
    );
    assert_eq!(meters(&song), [(0, 7, 8), (3360, 4, 4), (7200, 2, 4), (8200, 7, 8)]);
    assert_eq!(tempos(&song), [(0, 90.5), (7200, 140.0)]);
    assert_eq!(sections(&song), [("Break", 3360, 8200)]);
    assert_eq!(song.tracks.len(), 2);
    assert_says(
        &notices.concat(),
        &["does not play them: \"x\"", "does not have: \"z\"", "pattern's end: 1 note"],
    );

    let off = read(&patterns, &["a"], &format!("{more}<isTimelineActivated>false</isTimelineActivated>"));
    assert_eq!(tempos(&off.song), [(0, 90.5)]);
    assert_says(&off.notices.concat(), &["switched off: 1 tempo marker"]);
}

#[test]
fn a_note_keeps_its_expression() {
    let shaped = "<velocity>0,25</velocity><leadlag>-0.5</leadlag><probability>0.4</probability>
        <key>Ef-1</key><pitch>0.5</pitch><pan_L>0.5</pan_L><pan_R>0.25</pan_R>";
    let notes = [note(12, "7", shaped), note(18, "0", "<key>C3</key>")];
    let more = "<swing_factor>0.5</swing_factor><humanize_time>0.2</humanize_time><volume>0.7</volume>";
    let Imported { song, notices, .. } = read(&[pattern("a", 192, &notes)], &["a"], more);
    let [first, between] = &song.patterns[0].notes[..] else { panic!("two notes are due") };
    let it = first.expression;
    assert_eq!(
        (first.velocity, it.timing_ticks.0, it.probability, it.pitch, it.pan),
        (0.25, -50, Some(0.4), -8.5, -0.25)
    );
    // Hydrogen does not swing a thirty-second note.
    assert_eq!(song.feel.swing, Some(Swing { amount: 0.5, division: 16 }));
    assert_eq!((between.expression.timing_ticks.0, between.expression.pitch), (-30, 24.0));
    assert_eq!(
        (song.feel.humanize, song.mixer.master.gain),
        (Some(Humanize { time: 0.2, velocity: 0.0 }), 0.7)
    );
    let strips: Vec<_> = song.instruments.iter().map(|it| (it.strip.muted, it.strip.solo)).collect();
    assert_eq!(strips, [(false, true), (true, false)]);
    assert_says(&notices.concat(), &["two octaves"]);
}

#[test]
fn note_offs_and_lengths_are_chokes() {
    let long = "<length>24</length>";
    let notes = [
        note(0, "0", long),
        note(48, "0", long),
        note(60, "0", ""),
        note(96, "0", "<note_off>true</note_off>"),
    ];
    let Imported { song, notices, .. } = read(&[pattern("a", 192, &notes)], &["a"], "");
    let notes: Vec<_> = played(&song).into_iter().map(|it| (it.0, it.2.expression.choke)).collect();
    assert_eq!(notes, [(0, false), (480, true), (960, false), (1200, false), (1920, true)]);
    assert_says(&notices.concat(), &["Left to ring", "1 note"]);
}

#[test]
fn the_velocity_curve_goes_into_the_notes() {
    let curve = r#"<automationPaths><path adjust="velocity"><point x="0" y="1"/><point x="1" y="0.5"/></path></automationPaths>"#;
    let full = "<velocity>1</velocity>";
    let song =
        read(&[pattern("a", 192, &[note(0, "0", full), note(96, "0", full)])], &["a", "a", "a"], curve).song;
    let velocities: Vec<_> = played(&song).into_iter().map(|it| it.2.velocity).collect();
    assert_eq!((velocities, song.patterns.len()), (vec![1.0, 0.75, 0.5, 0.5, 0.5, 0.5], 3));
}

#[test]
fn the_oldest_songs_have_paths_for_ids_and_sixteen_ticks_to_a_beat() {
    let text = format!(
        "<song><swingEnabled>false</swingEnabled><swing_factor>0.4</swing_factor>
        <instrumentList><instrument><id>/kit/01.wav</id><name>Snare</name></instrument></instrumentList>
        <patternList><pattern><name>A</name><sequenceList><sequence><noteList>{}</noteList></sequence></sequenceList></pattern></patternList>
        <patternSequence><patternID>A</patternID><patternID>A</patternID></patternSequence></song>",
        note(16, "/kit/01.wav", "")
    );
    let song = import("old.h2song", text).unwrap().song;
    assert_eq!((hits(&song), song.feel.swing), (vec![(960, Snare), (4800, Snare)], None));
}

#[test]
fn a_pattern_finds_its_drums_by_type_or_else_by_the_usual_order() {
    let notes = [note(0, "0", "<type>Hi-hat Open</type>"), note(48, "6", ""), note(96, "0", "")].concat();
    let text = format!(
        "<drumkit_pattern><pattern_for_drumkit>No such kit</pattern_for_drumkit>
        <pattern><pattern_name>Waltz</pattern_name><size>144</size><noteList>{notes}</noteList></pattern></drumkit_pattern>"
    );
    let Imported { song, notices, has_kit } = import("a.h2pattern", text).unwrap();
    assert_eq!(hits(&song), [(0, HatOpen), (960, HatClosed), (1920, Kick)]);
    assert_eq!((song.name.as_str(), meters(&song), has_kit), ("Waltz", vec![(0, 3, 4)], false));
    assert_says(&notices[0], &["No such kit"]);
}

#[test]
fn stale_paths_find_the_installed_kit_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let drum = |id, name, file| {
        format!(
            "<instrument><id>{id}</id><name>{name}</name><drumkit>Attic</drumkit><layer><filename>{file}</filename></layer></instrument>"
        )
    };
    let list = |drums: &[String]| format!("<instrumentList>{}</instrumentList>", drums.concat());
    let present = list(&[drum(0, "Kick", "kick.wav"), drum(1, "Snare", "new.wav")]);
    let kit = put(
        folder.path(),
        "kits/x/drumkit.xml",
        format!("<drumkit_info><name>Attic</name>{present}</drumkit_info>"),
    );
    let samples = ["kits/x/kick.wav", "kits/x/new.wav"].map(|name| put(folder.path(), name, "RIFF"));
    let stale =
        list(&[drum(0, "Kick", "/gone/kick.wav"), drum(1, "Snare", "old.wav"), drum(2, "Gong", "gong.wav")]);
    let effects = "<ladspa><fx><name>Plate</name><enabled>true</enabled></fx></ladspa>";
    let file = put(folder.path(), "a.h2song", format!("<song>{stale}{effects}</song>"));

    let kits = InstalledKits::new(vec![folder.path().join("kits")]);
    let Imported { song, notices, .. } =
        songs::read(&file, SongFormat::HydrogenSong, &Choices::default(), &kits).unwrap();
    let files: Vec<_> = song
        .instruments
        .iter()
        .flat_map(|it| it.sources())
        .flat_map(|it| it.files())
        .map(PathBuf::from)
        .collect();
    assert_eq!((&files[..2], song.kit.as_deref()), (&samples[..], kit.parent().unwrap().to_str()));
    assert_says(&notices.concat(), &["samples of Snare are gone", "missing for Gong", "left out: Plate"]);
}

#[test]
fn a_broken_song_is_refused_with_its_line() {
    let with = |size, note: String| song_text(&[pattern("a", size, &[note])], &["a"], "");
    let faults = [
        (with(0, note(0, "0", "")), "line 7: <size> is 0"),
        (with(192, note(-1, "0", "")), "line 7: a note's <position> is -1"),
        (with(192, note(0, "0", "<velocity>loud</velocity>")), "line 7: <velocity> is \"loud\""),
        (with(192, note(0, "0", "<key>H9</key>")), "line 7: a note's <key>"),
        (song_text(&[], &[], "<bpm>0</bpm>"), "line 1: <bpm> is 0"),
        ("<drumkit_info/>".into(), "line 1: <drumkit_info> is not a Hydrogen song"),
    ];
    for (text, cause) in faults {
        assert_says(&import("bad.h2song", text).unwrap_err(), &["bad.h2song", cause]);
    }
}
