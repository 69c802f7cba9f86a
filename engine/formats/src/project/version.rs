//! The format's version. It is read before the rest, which a later format may spell in any way.

use std::fmt;
use std::path::Path;

use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde_json::Value;

use crate::{FormatError, text};

pub(super) const FIELD: &str = "fileFormatVersion";
pub(super) const CURRENT: u32 = 1;

/// Passes JSON that breaks before its version, so that the parser proper can say where.
pub(super) fn check(json: &str) -> Result<(), String> {
    let (version, is_object) = find(json);
    let Some(version) = version else {
        let missing = format!("it has no {FIELD}; a Backbeat file begins with \"{FIELD}\": {CURRENT}");
        return if is_object { Err(missing) } else { Ok(()) };
    };
    match version.as_f64() {
        Some(number) if number == f64::from(CURRENT) => Ok(()),
        Some(number) if number > f64::from(CURRENT) => Err(format!(
            "{FIELD} is {version}, but this Backbeat reads only version {CURRENT}; open it with a newer one"
        )),
        _ => Err(format!("{FIELD} is {version}; it must be the number {CURRENT}")),
    }
}

/// Passes any other file, even one that is no project.
pub(crate) fn refuse_newer(file: &Path) -> Result<(), FormatError> {
    let json = text::read(file, super::MOST_MIB).unwrap_or_default();
    let Some(version) = find(&json).0.filter(|it| it.as_f64() > Some(CURRENT.into())) else { return Ok(()) };
    let cause = format!("{FIELD} is {version}, so it is from a newer Backbeat, and is never written over");
    Err(FormatError::in_file(file.display(), cause))
}

/// The version, and whether the JSON is a whole object if it has none.
fn find(json: &str) -> (Option<Value>, bool) {
    let mut version = None;
    let is_object = serde_json::Deserializer::from_str(json).deserialize_map(Finder(&mut version)).is_ok();
    (version, is_object)
}

/// Reads no further than the version.
struct Finder<'a>(&'a mut Option<Value>);

impl<'de> Visitor<'de> for Finder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a project")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(name) = fields.next_key::<String>()? {
            if name == FIELD {
                *self.0 = Some(fields.next_value()?);
                break;
            }
            fields.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}
