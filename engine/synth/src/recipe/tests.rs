use super::*;

const HEADER: &str = r#"
    id = "test"
    version = 1
    name = "Test"
    description = ""
    room = { spectrum = 0, decay = 0.3 }
    defaults = { gain = 0, layers = [0.5, 1], takes = 2, length = 1, loudness = -20, variation = 1, low_cut = 20 }
"#;

const SNARE: &str = r#"
    [snare]
    name = "Snare"
    pan = 0.5
    choke = 1
    modes.head = { pitch = 100, modes = [[1, 0, 0.5]] }
"#;

fn kit(header: &str, more: &str) -> Result<(Kit, Room), String> {
    let files = [("kit.toml", header), ("snare.toml", SNARE), ("more.toml", more)];
    parse(&files.map(|(path, text)| File { path, text }))
}

fn assert_error(result: Result<(Kit, Room), String>, place: &str, causes: &[&str]) {
    let error = result.expect_err(causes[0]);
    assert!(error.starts_with(place) && causes.iter().all(|cause| error.contains(cause)), "{error}");
}

#[test]
fn a_sound_inherits_replaces_and_removes() {
    let (kit, _) =
        kit(HEADER, "[kick]\nlike = 'snare'\ntakes = 3\nchoke = false\nmodes.head.pitch = 200").unwrap();
    let kick = &kit.sounds[0];
    assert_eq!((kick.role.as_str(), kick.pan, kick.choke_group), ("kick", 0.5, None));
    assert_eq!(kick.layers[1], Layer { min_velocity: 0.5, max_velocity: 1.0, takes: 3 });
}

#[test]
fn a_bad_key_or_value_names_the_file_the_sound_and_the_cause() {
    let mistakes: &[(&str, &[&str])] = &[
        ("modes.head.pich = 1", &["unknown field `pich`", "modes.head"]),
        ("modes.head.pitch = 0", &["above zero", "modes.head.pitch"]),
        ("modes.head.modes = [[1, 0, -0.5]]", &["above zero", "-0.5"]),
        ("modes.head.level = 'loud'", &["[soft, hard]", "modes.head.level"]),
        ("modes.head.envelope.rattle = { rate = 0, decay = 1, depth = 1 }", &["above zero", "rattle.rate"]),
        ("modes.head = false", &["needs a part"]),
        ("clouds.air = { decay = 1 }", &["missing field `spectrum`", "clouds.air"]),
        ("clouds.air = { decay = 1, spectrum = [1, 2] }", &["[[hertz, value], ...]", "clouds.air.spectrum"]),
        ("clouds.air = { decay = 1, spectrum = [[900, 0], [200, 0]] }", &["rise", "clouds.air.spectrum"]),
        ("layers = [0.5, 0.9]", &["`layers` must rise to 1"]),
        ("layers = [0.7, 0.5, 1]", &["`layers` must rise to 1"]),
        ("layers = []", &["`layers` must rise to 1"]),
        ("takes = 0", &["`takes`"]),
        ("pan = 2", &["`pan`"]),
        ("length = nan", &["above zero", "length"]),
    ];
    for (keys, causes) in mistakes {
        assert_error(kit(HEADER, &format!("[kick]\nlike = 'snare'\n{keys}")), "more.toml: [kick]: ", causes);
    }
}

#[test]
fn like_must_lead_to_a_sound() {
    for (text, cause) in [
        ("kick.like = 'clap'", "no clap"),
        ("kick.like = 3", "must name a role"),
        ("kick.like = 'clap'\nclap.like = 'kick'", "circle"),
    ] {
        assert_error(kit(HEADER, text), "more.toml: [kick]: ", &[cause]);
    }
}

#[test]
fn a_role_must_exist_and_be_defined_once() {
    assert_error(kit(HEADER, "[gong]"), "more.toml: [gong]: ", &["no such role"]);
    assert_error(kit(HEADER, SNARE), "more.toml: [snare]: ", &["snare.toml has it already"]);
}

#[test]
fn broken_text_names_the_file_and_its_own_line() {
    assert_error(kit(HEADER, "[kick]\nname = \n"), "more.toml: ", &["line 2"]);
    assert_error(kit(&HEADER.replace("version", "verison"), ""), "kit.toml: ", &["verison", "line 3"]);
}
