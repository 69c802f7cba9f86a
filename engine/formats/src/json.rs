//! What the JSON formats share: leniency about numbers, and errors in plain words.

use serde::de::DeserializeOwned;
use serde_json::Value;

const DEEPEST: usize = 100;
/// A value takes up to a hundred bytes once it is read, and an object or a list several hundred.
const MOST_VALUES: usize = 8_000_000;
const MOST_CONTAINERS: usize = 2_000_000;

const PLAIN_TYPES: [(&str, &str); 5] = [
    ("expected u8", "expected a whole number from 0 to 255"),
    ("expected u32", "expected a whole number, 0 or more"),
    ("expected i32", "expected a whole number"),
    ("expected f32", "expected a number"),
    ("expected f64", "expected a number"),
];

/// Refuses, before it is parsed, JSON that would exhaust the memory. Gives the line and the cause.
pub(crate) fn check_size(json: &[u8]) -> Result<(), (usize, String)> {
    let (mut line, mut depth, mut values, mut containers) = (1, 0_usize, 0, 0);
    let (mut bytes, mut is_in_text) = (json.iter(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'\n' => line += 1,
            b'"' => is_in_text = !is_in_text,
            b'\\' if is_in_text => _ = bytes.next(),
            _ if is_in_text => {}
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' | b'[' | b'{' => {
                let opened = usize::from(*byte != b',');
                (depth, values, containers) = (depth + opened, values + 1, containers + opened);
                let passed = match () {
                    () if depth > DEEPEST => format!("{DEEPEST} levels of nesting"),
                    () if containers > MOST_CONTAINERS => format!("{MOST_CONTAINERS} objects and lists"),
                    () if values > MOST_VALUES => format!("{MOST_VALUES} values"),
                    () => continue,
                };
                return Err((line, format!("the JSON passes the limit of {passed}")));
            }
            _ => {}
        }
    }
    Ok(())
}

/// An error's message without its position, which [`crate::Place`] gives.
pub(crate) fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let position = format!(" at line {} column {}", error.line(), error.column());
    let cause = message.strip_suffix(&position).unwrap_or(&message);
    if error.is_eof() {
        "the JSON ends before it is complete".into()
    } else if error.is_syntax() {
        format!("bad JSON at column {}: {cause}", error.column())
    } else {
        let reword = |(rust, plain): &(&str, &str)| Some(format!("{}{plain}", cause.strip_suffix(rust)?));
        PLAIN_TYPES.iter().find_map(reword).unwrap_or_else(|| cause.into())
    }
}

/// Parses within the limits, taking `4.0` for 4. An error gives its line.
pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    check_size(json.as_bytes()).map_err(|(line, cause)| format!("line {line}: {cause}"))?;
    serde_json::from_str(json).or_else(|error| {
        with_whole_numbers(json, &error).ok_or_else(|| format!("line {}: {}", error.line(), cause(&error)))
    })
}

/// A second try at JSON that was refused, taking `4.0` for 4, as many scripts write it.
pub(crate) fn with_whole_numbers<T: DeserializeOwned>(json: &str, refusal: &serde_json::Error) -> Option<T> {
    if !refusal.to_string().starts_with("invalid type: floating point") {
        return None;
    }
    let mut value = serde_json::from_str(json).ok()?;
    drop_points(&mut value);
    serde_json::from_value(value).ok()
}

fn drop_points(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_points),
        Value::Object(fields) => fields.values_mut().for_each(drop_points),
        _ => {
            let is_whole = |number: &f64| number.fract() == 0.0 && number.abs() <= f64::from(u32::MAX);
            if let Some(number) = value.as_f64().filter(is_whole) {
                *value = (number as i64).into();
            }
        }
    }
}
