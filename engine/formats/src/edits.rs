//! Edit commands as JSON Lines.

use std::io::Read;
use std::path::Path;

use backbeat_model::Edit;
use serde::Deserialize;
use serde_json::Value;

use crate::{FormatError, Place, input, json, text};

const MOST_MIB: u64 = 64;
/// Finding the faulty field takes many copies of the edit.
const LONGEST_EXAMINED: usize = 1 << 20;

/// The input for [`parse_lines`], from a stream that may never end.
pub fn read_all(name: &str, stream: impl Read) -> Result<Vec<u8>, FormatError> {
    input::read_stream(stream, MOST_MIB).map_err(|cause| FormatError::reading(Path::new(name), cause))
}

/// Each edit with the number of its line. `name` is what errors call the input.
pub fn parse_lines(name: &str, bytes: &[u8]) -> Result<Vec<(usize, Edit)>, FormatError> {
    let text = text::decode(bytes).map_err(|cause| FormatError::in_file(name, cause))?;
    json::check_size(text.as_bytes()).map_err(|(line, cause)| FormatError::on_line(name, line, cause))?;
    let parse = |(number, line): (usize, &str)| {
        let edit =
            serde_json::from_str(line).or_else(|error| json::with_whole_numbers(line, &error).ok_or(error));
        edit.map(|edit| (number, edit)).map_err(|error| {
            let hint = if error.is_eof() { "; each edit must be one object on one line" } else { "" };
            let field = Some(line).filter(|line| line.len() <= LONGEST_EXAMINED).and_then(faulty_field);
            let place = Place { line: Some(number), field };
            FormatError::at(name, place, json::cause(&error) + hint)
        })
    };
    (1..).zip(text.lines().map(str::trim_end)).filter(|(_, line)| !line.is_empty()).map(parse).collect()
}

fn fault(edit: &Value) -> Option<String> {
    Edit::deserialize(edit).err().map(|error| error.to_string())
}

/// Serde buffers a tagged enum, and so loses its place in it. But it stops at the first fault, so at each
/// level the faulty entry is the last of the fewest entries that still give the same error.
fn faulty_field(line: &str) -> Option<String> {
    let edit: Value = serde_json::from_str(line).ok().filter(Value::is_object)?;
    let cause = fault(&edit)?;
    let (mut pointer, mut path) = (String::new(), String::new());
    while let Some(node) = edit.pointer(&pointer) {
        let fails_alike = |replacement: Value| {
            let mut trial = edit.clone();
            if let Some(node) = trial.pointer_mut(&pointer) {
                *node = replacement;
            }
            fault(&trial).as_ref() == Some(&cause)
        };
        let step = match node {
            Value::Array(items) => {
                let index = first_faulty(items.len(), |count| fails_alike(items[..count].into()));
                index.map(|index| (format!("[{index}]"), index.to_string()))
            }
            Value::Object(fields) => faulty_name(fields, &cause, fails_alike)
                .map(|name| (format!(".{name}"), name.replace('~', "~0").replace('/', "~1"))),
            _ => None,
        };
        let Some((shown, token)) = step else { break };
        path += &shown;
        pointer += &format!("/{token}");
    }
    path.strip_prefix('.').map(String::from)
}

fn faulty_name<'a>(
    fields: &'a serde_json::Map<String, Value>,
    cause: &str,
    fails_alike: impl Fn(Value) -> bool,
) -> Option<&'a String> {
    let entries = || fields.iter().map(|(name, value)| (name.clone(), value.clone()));
    // A missing field is this object's own fault if giving it one changes the error.
    let missing = cause.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`'));
    if let Some(name) = missing.filter(|name| !fields.contains_key(*name))
        && !fails_alike(entries().chain([(name.to_owned(), Value::Null)]).collect())
    {
        return None;
    }
    let tag = || entries().filter(|(name, _)| name == "type");
    match first_faulty(fields.len(), |count| fails_alike(entries().take(count).chain(tag()).collect())) {
        Some(index) => fields.keys().nth(index),
        None => fields.keys().find(|name| *name == "type"),
    }
}

/// The index of the entry without which the ones before it do not fail alike.
fn first_faulty(entries: usize, first_fail_alike: impl Fn(usize) -> bool) -> Option<usize> {
    let counts: Vec<usize> = (0..entries).collect();
    counts.partition_point(|count| !first_fail_alike(*count)).checked_sub(1)
}
