use backbeat_formats::kit::roles::{Clues, from_name, infer};

/// Checks the roles of drums written `name = role` or `name @ note = role`, with `|` between them.
#[track_caller]
fn assert_roles(kit: &str) {
    let drums: Vec<(&str, &str)> =
        kit.split('|').map(|drum| drum.trim().split_once(" = ").unwrap()).collect();
    let clues = drums.iter().map(|(drum, _)| {
        let (name, note) = drum.split_once(" @ ").unwrap_or((drum, ""));
        Clues { name, note: note.parse().ok(), ..Clues::default() }
    });
    let roles = infer(&clues.collect::<Vec<_>>());
    let found: Vec<_> = drums.iter().zip(roles).map(|((name, _), role)| (*name, role.id())).collect();
    assert_eq!(found, drums);
}

#[test]
fn names_are_read_in_many_spellings_and_languages() {
    let names = [
        (
            "kick",
            "Kick|BassDrum|bass drum 1|BD0025|KdrumL|fatkick|Grosse caisse|Bombo|Бочка|キック1|kick_OH_F",
        ),
        ("snare", "Snare|SD 2|Caisse claire|Rullante|Kleine Trommel|38-PearlSnare|909snr|Snare (Ride Co.)"),
        ("side-stick", "Stick|Side Stick|snareStick|Rim Click|X-Stick|RS|Cross stick|rim"),
        ("snare-rimshot", "Snare Rimshot|Snare_rim|Rim Shot|SD rim"),
        ("clap", "Hand Clap|CP|claps|Finger Snaps"),
        ("hat-closed", "Closed HH|Hi-Hat Closed|HHClosed|closedhihat|Hat 1 Cl|CH|chh|Charleston fermé|hh_c"),
        ("hat-open", "Open HH|Hi Hat Opened|OH25|OHH|Hat Op Dirty|HiHat offen|hihatOpen_OH_F|hh-o"),
        ("hat-pedal", "Pedal HH|Hat 1 Pd|hihatFoot|HH Fuß"),
        ("hat-half-open", "Hat Semi-Open|Hi-Hat Semiopen|HHHalfOpen|loose hat"),
        ("tom-high", "Tom Hi|tomhi2|hiTom|HT|Tom aigu"),
        ("tom-low", "Tom Low|loTom|LT"),
        ("tom-floor", "Floor Tom|Tom Floor|Pearl16FloorTom|Standtom"),
        ("crash", "Crash Left|crash16inch|Cymbal|Becken|CY"),
        ("ride", "Ride Jazz|Cymbal Ride|Ride Bow|RD"),
        ("ride-bell", "Ride Bell|ride-cup|RideLBell|Paiste Bell"),
        ("china", "China|Chinese Cymbal|China crash"),
        ("cowbell", "Cowbell|Cow Bell|CB|Cencerro"),
        ("tambourine", "Tambourine Pedal|tamb"),
        ("woodblock-low", "Woodblock Lo|Low Wood Block"),
        ("conga-mute", "Mute Hi Conga|conga slap"),
    ];
    for (role, names) in names {
        for name in names.split('|') {
            assert_eq!(from_name(name).map(|role| role.id()), Some(role), "{name}");
        }
    }
    for name in ["", "17", "Custom", "That pride", "Atom", "chop", "one shot", "WaterglassHi", "Zap 1"] {
        assert_eq!(from_name(name), None, "{name}");
    }
}

#[test]
fn a_name_beats_a_note_and_a_note_takes_no_named_role() {
    assert_roles("Thing @ 38 = other | Snare @ 36 = snare | Boing @ 42 = hat-closed | Kick @ 49 = kick");
    assert_roles("Zap @ 49 = other | Closed HH 1 @ 42 = hat-closed | Closed HH 2 @ 44 = hat-closed");
}

#[test]
fn notes_settle_vague_names_and_twins() {
    assert_roles(
        "hihat @ 46 = hat-open | hihat @ 42 = hat-closed | Cymbal @ 51 = ride | Rimshot @ 37 = side-stick",
    );
    assert_roles("Kick @ 35 = kick-2 | Kick @ 36 = kick | Tom @ 41 = tom-floor-low | Tom @ 50 = tom-high");
    assert_roles("Kick @ 35 = kick | Snare @ 40 = snare");
}

#[test]
fn toms_are_ranked_by_number_or_size() {
    assert_roles("Floor Tom @ 41 = tom-floor | Tom 2 @ 43 = tom-mid | Tom 1 @ 45 = tom-high");
    assert_roles("Tom1 = tom-high | Tom2 = tom-mid | Tom3 = tom-low | Tom4 = tom-floor");
    assert_roles("14 Tom = tom-low | 10 Tom = tom-high");
}

#[test]
fn a_groove_gets_the_plain_stroke() {
    assert_roles("Snare Roll = snare-2 | Snare Rock = snare | Hat = hat-half-open | Hat Closed = hat-closed");
    assert_roles("Crash Choke = other | Crash L = crash | Crash R = crash-2");
}

#[test]
fn a_word_that_every_name_starts_with_is_the_kits() {
    assert_roles("Crash Test Kick = kick | Crash Test Snare = snare | Crash Test Ride = ride");
    assert_roles("Conga Low = conga-low | Conga High = conga-high");
}

#[test]
fn hand_drums_are_a_kit_unless_there_is_one() {
    assert_roles("Djembe Slap = snare | Djembe Tone = conga-high | Djembe Bass = kick");
    assert_roles("Cajon Thump = conga-low | Cajon Slap = conga-mute | Kick = kick | Snare = snare");
}
