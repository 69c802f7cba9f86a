//! Indented JSON with one note, region or map entry a line, so that a project reads and diffs well.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// The fields whose value takes one line.
const ONE_LINE: [&str; 5] = ["feel", "loop", "sync", "midiOut", "meter"];
/// The lists whose entries take one line each.
const ONE_LINE_EACH: [&str; 7] = ["sections", "tempoMap", "meterMap", "layers", "notes", "regions", "clips"];

pub(super) fn to_json(value: &impl Serialize) -> serde_json::Result<Vec<u8>> {
    let mut json = Vec::new();
    value.serialize(&mut Serializer::with_formatter(&mut json, Layout::default()))?;
    json.push(b'\n');
    Ok(json)
}

/// An object or a list that is being written.
struct Open {
    on_one_line: bool,
    entries_on_one_line: bool,
    is_empty: bool,
}

#[derive(Default)]
struct Layout {
    open: Vec<Open>,
    /// The name of the field whose value comes next.
    field: String,
    is_in_name: bool,
}

impl Layout {
    fn begin(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        let field = self.field.as_str();
        let on_one_line =
            ONE_LINE.contains(&field) || self.open.last().is_some_and(|outer| outer.entries_on_one_line);
        let entries_on_one_line = on_one_line || ONE_LINE_EACH.contains(&field);
        self.open.push(Open { on_one_line, entries_on_one_line, is_empty: true });
        out.write_all(bracket)
    }

    fn begin_entry(&mut self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        self.field.clear();
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        let is_first = std::mem::take(&mut open.is_empty);
        match (open.on_one_line, is_first) {
            (true, true) => Ok(()),
            (true, false) => out.write_all(b", "),
            (false, true) => self.new_line(out),
            (false, false) => out.write_all(b",").and_then(|()| self.new_line(out)),
        }
    }

    fn end(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        if self.open.pop().is_some_and(|open| !open.on_one_line && !open.is_empty) {
            self.new_line(out)?;
        }
        out.write_all(bracket)
    }

    fn new_line(&self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        write!(out, "\n{:1$}", "", 2 * self.open.len())
    }
}

impl Formatter for Layout {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin(out, b"[")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, _first: bool) -> io::Result<()> {
        self.begin_entry(out)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.end(out, b"]")
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin(out, b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, _first: bool) -> io::Result<()> {
        self.is_in_name = true;
        self.begin_entry(out)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.is_in_name = false;
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.end(out, b"}")
    }

    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if self.is_in_name {
            self.field.push_str(fragment);
        }
        out.write_all(fragment.as_bytes())
    }
}
