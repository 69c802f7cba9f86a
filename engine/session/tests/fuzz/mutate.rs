//! Damage to bytes, to text and to JSON. It never makes a path that leads out of a folder.

use fastrand::Rng;
use serde_json::{Value, json};

const NUMBERS: &str = "0 -1 1 2 3 7 16 32 64 127 128 255 256 959 960 1000 3840 65535 65536 99999 100000 -3840 \
    384000000 2147483647 -2147483648 4294967295 4294967296 1099511627776 -1099511627776 9223372036854775807 \
    -9223372036854775808 18446744073709551615 0.5 -0.5 -0.0 0.001 0.9999999 1e-7 1e-40 5e-324 1e9 3.4e38 -3.4e38 1e39 \
    1.7e308 -1.7e308";
const NOT_IN_JSON: [&str; 6] = ["nan", "inf", "-inf", "1e999", "", "0,5"];
const WORDS: &str = "groove fill start end length half double repeat truncate variantSelect master drums perc beat \
    loop r1 r2 r3 r4 r6 r18446744073709551615 s1 s2 a1 c1 room echo eq limit limiter kick other bar off sixteenthTriplet \
    é 太鼓 İ \u{0} $ < \" | : , #";

fn number(rng: &mut Rng) -> &'static str {
    rng.choice(NUMBERS.split(' ').collect::<Vec<_>>()).unwrap()
}

fn word(rng: &mut Rng) -> &'static str {
    rng.choice(WORDS.split(' ').chain([""]).collect::<Vec<_>>()).unwrap()
}

/// Mostly one or two, so that much is still accepted.
fn times(rng: &mut Rng) -> usize {
    rng.choice([1, 1, 1, 2, 2, 3, 6]).unwrap()
}

pub fn bytes(rng: &mut Rng, seed: &[u8]) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..times(rng) {
        // Headers are at the start, and a SoundFont's tables at the end.
        let near = rng.usize(..=bytes.len().min(500));
        let at = [near / 8, bytes.len() - near, rng.usize(..=bytes.len())][rng.usize(..3)];
        let width = rng.choice([1, 1, 2, 4, 8]).unwrap();
        let part = at..bytes.len().min(at + width);
        match rng.u8(..12) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(part)),
            2 => drop(bytes.splice(at..at, bytes[part].repeat(rng.usize(..50)))),
            3..7 => bytes[part].fill(rng.choice([0, 1, 0x7f, 0x80, 0xff]).unwrap()),
            _ => rng.fill(&mut bytes[part]),
        }
    }
    bytes
}

pub fn text(rng: &mut Rng, seed: &str) -> String {
    let is_digit = |letter: &char| letter.is_ascii_digit();
    let mut text = seed.to_owned();
    for _ in 0..times(rng) {
        let letters: Vec<char> = text.chars().collect();
        let runs =
            letters.chunk_by(|a, b| is_digit(a) && is_digit(b) || a.is_alphabetic() && b.is_alphabetic());
        let mut pieces: Vec<String> = runs.map(String::from_iter).collect();
        let numbers: Vec<usize> =
            (0..pieces.len()).filter(|at| pieces[*at].chars().all(|it| is_digit(&it))).collect();
        let Some(any) = rng.choice(0..pieces.len()) else { break };
        match (rng.u8(..10), rng.choice(numbers)) {
            (0..5, Some(at)) => pieces[at] = number(rng).into(),
            (5, Some(at)) => pieces[at] = rng.choice(NOT_IN_JSON).unwrap().into(),
            (6 | 7, _) => {
                pieces = text.split_inclusive('\n').map(Into::into).collect();
                let line = pieces.remove(rng.usize(..pieces.len()));
                pieces.insert(rng.usize(..=pieces.len()), line.repeat(rng.usize(..3)));
            }
            (8, _) if pieces[any].starts_with(char::is_alphanumeric) => {
                let words: Vec<_> =
                    pieces.iter().filter(|it| it.starts_with(char::is_alphabetic)).cloned().collect();
                pieces[any] = rng.choice(words).unwrap_or_default();
            }
            _ => pieces[any] = word(rng).into(),
        }
        text = pieces.concat();
    }
    if leads_out(&text) && !leads_out(seed) { seed.into() } else { text }
}

fn leads_out(text: &str) -> bool {
    text.starts_with('/') || [":/", ",/", "\"/", ".."].iter().any(|it| text.contains(it))
}

pub fn json(rng: &mut Rng, seed: &Value) -> Value {
    let mut value = seed.clone();
    for _ in 0..times(rng) {
        let mut pointers = Vec::new();
        list(&value, String::new(), &mut pointers);
        let Some(pointer) = rng.choice(pointers) else { break };
        change(rng, value.pointer_mut(&pointer).unwrap());
    }
    value
}

/// The pointer of each value but the tags. Numbers are listed more than once, as most faults lie in them.
fn list(value: &Value, pointer: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            (0..).zip(items).take(30).for_each(|(at, it)| list(it, format!("{pointer}/{at}"), all))
        }
        Value::Object(fields) => {
            for (name, field) in fields.iter().filter(|(name, _)| *name != "type") {
                list(field, format!("{pointer}/{}", name.replace('/', "~1")), all);
            }
        }
        _ => {}
    }
    all.extend(std::iter::repeat_n(pointer, if value.is_number() { 4 } else { 1 }));
}

fn change(rng: &mut Rng, value: &mut Value) {
    match value {
        _ if rng.u8(..25) == 0 => *value = rng.choice([json!(null), json!([]), json!({}), json!(1)]).unwrap(),
        Value::Number(old) if rng.u8(..4) == 0 => {
            let old = old.as_f64().unwrap();
            let near = rng.choice([old + 1.0, old - 1.0, old * 2.0, old * 100.0, -old]).unwrap();
            *value = if near.fract() == 0.0 { json!(near as i64) } else { json!(near) };
        }
        Value::Number(_) | Value::Null => *value = number(rng).parse().unwrap(),
        Value::Bool(flag) => *flag = !*flag,
        Value::String(old) if rng.bool() => *old = text(rng, old),
        Value::String(old) => *old = word(rng).repeat(if rng.u8(..10) == 0 { 300 } else { 1 }),
        Value::Array(items) if items.is_empty() => {}
        Value::Array(items) => match rng.u8(..4) {
            0 => drop(items.remove(rng.usize(..items.len()))),
            1 => rng.shuffle(items),
            2 => items.clear(),
            _ => {
                items.extend(vec![items[rng.usize(..items.len())].clone(); rng.choice([1, 1, 300]).unwrap()])
            }
        },
        Value::Object(fields) => {
            if let Some(name) = rng.choice(fields.keys()).cloned() {
                fields.remove(&name);
            }
        }
    }
}
