//! Which opcodes are read, and their values.

use crate::text;

/// With `N` for a number.
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "lovel", "hivel", "lorand", "hirand", "seq_length", "seq_position", "group", "off_by", "off_time", "polyphony",
    "note_polyphony", "loccN", "hiccN", "lohdccN", "hihdccN", "on_loccN", "on_hiccN", "set_ccN", "set_hdccN",
    "transpose", "pitch_keytrack", "end", "amp_veltrack", "amp_velcurve_N", "note_offset", "octave_offset",
    "xfin_lovel", "xfin_hivel", "xfout_lovel", "xfout_hivel", "xfin_loccN", "xfin_hiccN", "xfout_loccN",
    "xfout_hiccN", "curve_index", "vN", "group_volume", "master_volume", "global_volume", "group_amplitude",
    "master_amplitude", "global_amplitude", "group_tune", "master_tune", "global_tune",
];
/// Numbers that a controller can also move.
const MODULATED: &[&str] = &[
    "volume",
    "amplitude",
    "pan",
    "tune",
    "offset",
    "ampeg_attack",
    "ampeg_hold",
    "ampeg_decay",
    "ampeg_sustain",
];
const KEYS: &[&str] =
    &["key", "lokey", "hikey", "pitch_keycenter", "sw_last", "sw_default", "sw_lokey", "sw_hikey"];
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "sample", "default_path", "trigger", "loop_mode", "off_mode", "direction", "phase", "group_label",
    "master_label", "global_label", "region_label", "label_keyN", "label_ccN", "sw_label",
];
const ALIASES: &[(&str, &str)] = &[
    ("offby", "off_by"),
    ("polyphony_group", "group"),
    ("loopmode", "loop_mode"),
    ("pitch", "tune"),
    ("gain", "volume"),
];

/// An opcode's name, and the number at its end.
pub(super) type Name = (&'static str, u16);

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Value {
    Number(f64),
    Text(String),
}

/// What an opcode sets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setting {
    Plain(Name),
    /// How far the numbered controller moves the named value.
    Depth(Name),
    Curve(Name),
}

/// The name with `N` in place of the number at its end, and that number.
pub(super) fn generic(name: &str) -> (String, u16) {
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
    match name[stem.len()..].parse() {
        Ok(number) => (format!("{}N", stem.to_lowercase()), number),
        Err(_) => (name.to_lowercase(), 0),
    }
}

/// `None` for an opcode that is not read. The error says what the value should have been.
pub(super) fn parse(name: &str, value: &str) -> Option<Result<(Setting, Value), &'static str>> {
    let (name, index) = generic(name);
    let find = |list: &[&'static str], name: &str| {
        let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, meant)| meant);
        list.iter().find(|known| **known == name).map(|known| (*known, index))
    };
    let target = |suffix| find(MODULATED, name.strip_suffix(suffix)?.trim_end_matches('_'));
    if let Some(name) = find(TEXTS, &name) {
        return Some(Ok((Setting::Plain(name), Value::Text(value.trim_matches('"').into()))));
    }
    if let Some(name) = find(KEYS, &name) {
        // The sample's own root note is not read, and a drum is best left at its pitch.
        let key = if value == "sample" { return None } else { key(value) };
        return Some(
            key.map(|key| (Setting::Plain(name), Value::Number(key))).ok_or("a note such as 36 or c2"),
        );
    }
    let setting = (find(NUMBERS, &name).or_else(|| find(MODULATED, &name)).map(Setting::Plain))
        .or_else(|| target("curveccN").map(Setting::Curve))
        .or_else(|| target("onccN").or_else(|| target("ccN")).map(Setting::Depth))?;
    Some(number(value).map(|number| (setting, Value::Number(number))).ok_or("a number"))
}

/// Players read as far as the number goes, so "-3dB" is one.
fn number(value: &str) -> Option<f64> {
    let word = value.split_whitespace().next()?;
    let end = word.find(|it: char| !it.is_ascii_digit() && !"+-.,".contains(it)).unwrap_or(word.len());
    text::number(word).or_else(|| text::number(word[..end].trim_end_matches(',')))
}

/// Middle C is c4 and 60.
fn key(value: &str) -> Option<f64> {
    let word = value.split_whitespace().next()?.to_lowercase();
    let mut letters = word.chars();
    let Some(step) = letters.next().and_then(|letter| "c d ef g a b".find(letter)) else {
        return number(value);
    };
    let (accidental, octave) = match letters.as_str() {
        rest if rest.starts_with(['#', '♯']) => (1, rest.trim_start_matches(['#', '♯'])),
        rest if rest.starts_with(['b', '♭']) => (-1, rest.trim_start_matches(['b', '♭'])),
        rest => (0, rest),
    };
    Some(f64::from(12 * (i32::from(octave.parse::<i8>().ok()?) + 1) + step as i32 + accidental))
}
