//! SFZ's text: comments, `#define` and `#include`, down to headers and opcodes.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::paths::{self, folder_of};
use crate::{FormatError, input, text};

const MOST_MIB: u64 = 32;
/// Of all the text read, with every include and macro written out.
const MOST_BYTES: usize = 64 << 20;
const MOST_INCLUDES: usize = 50_000;
const DEEPEST: usize = 32;
const LONGEST_MACRO_NAME: usize = 128;

#[derive(Debug, Clone)]
pub(super) struct Spot {
    file: Rc<str>,
    line: usize,
}

impl Spot {
    pub fn fault(&self, cause: impl Into<String>) -> FormatError {
        FormatError::on_line(&self.file, self.line, cause)
    }

    pub fn describe(&self) -> String {
        format!("{} line {}", crate::kit::files::file_name(&self.file), self.line)
    }
}

pub(super) enum Token<'a> {
    Header(&'a str),
    Opcode(&'a str, &'a str),
    /// Players pass over what they cannot read, so files have some.
    Stray,
}

type Receiver<'a> = dyn FnMut(Token, &Spot) -> Result<(), FormatError> + 'a;

pub(super) fn read(file: &Path, receive: &mut Receiver) -> Result<(), FormatError> {
    let mut reader = Reader {
        top: folder_of(file),
        macros: HashMap::new(),
        open: Vec::new(),
        bytes: 0,
        includes: 0,
        receive,
    };
    reader.file(file, &input::read(file, MOST_MIB)?)
}

struct Reader<'a, 'b> {
    top: &'a Path,
    macros: HashMap<String, String>,
    /// The files that are being read, with their links resolved.
    open: Vec<PathBuf>,
    bytes: usize,
    includes: usize,
    receive: &'a mut Receiver<'b>,
}

impl Reader<'_, '_> {
    fn file(&mut self, file: &Path, bytes: &[u8]) -> Result<(), FormatError> {
        self.open.push(file.canonicalize().unwrap_or_else(|_| file.into()));
        let name: Rc<str> = file.display().to_string().into();
        self.bytes += bytes.len();
        for (line, text) in (1..).zip(without_comments(&text::decode_any(bytes)).lines()) {
            let (spot, mut rest) = (Spot { file: name.clone(), line }, text);
            while !rest.is_empty() {
                let (plain, directive) = rest.split_at(directive_start(rest));
                let plain = self.expand(plain, &spot)?;
                self.opcodes(&plain, &spot)?;
                rest = match directive.strip_prefix("#define") {
                    Some(definition) => self.define(definition, &spot)?,
                    None if directive.is_empty() => "",
                    None => self.include(&directive["#include".len()..], file, &spot)?,
                };
            }
        }
        self.open.pop();
        Ok(())
    }

    /// Returns the rest of the line.
    fn define<'t>(&mut self, text: &'t str, spot: &Spot) -> Result<&'t str, FormatError> {
        let text = text.trim_start();
        let (name, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        let name = name.strip_prefix('$').filter(|name| !name.is_empty());
        let name = name.ok_or_else(|| spot.fault("#define needs a name that starts with $"))?;
        let rest = rest.trim_start();
        let own = &rest[..directive_start(rest)];
        let is_opcodes = own.split_whitespace().next().is_some_and(|word| word.contains('='));
        let (value, rest) = rest.split_at(if is_opcodes { own.len() } else { value_length(own) });
        let value = self.expand(value.trim(), spot)?;
        self.macros.insert(name.into(), value);
        Ok(rest)
    }

    /// Returns the rest of the line.
    fn include<'t>(&mut self, text: &'t str, from: &Path, spot: &Spot) -> Result<&'t str, FormatError> {
        let quoted = text.trim_start().strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let (written, rest) = quoted.ok_or_else(|| spot.fault("#include needs a path in double quotes"))?;
        let written = self.expand(written, spot)?;
        let refuse = |why: &str| spot.fault(format!("\"{}\" {why}", text::excerpt(&written)));
        let file = paths::find(self.top, &written).or_else(|| paths::find(folder_of(from), &written));
        let file = file.ok_or_else(|| refuse("is to be included, but does not exist"))?;
        self.includes += 1;
        if file.canonicalize().is_ok_and(|real| self.open.contains(&real)) {
            return Err(refuse("includes itself, in a loop"));
        }
        if self.open.len() > DEEPEST {
            return Err(refuse(&format!("passes the limit of {DEEPEST} includes within one another")));
        }
        if self.includes > MOST_INCLUDES {
            return Err(refuse(&format!("passes the limit of {MOST_INCLUDES} includes in all")));
        }
        if file.metadata().is_ok_and(|metadata| metadata.len() > 0) {
            self.file(&file, &input::read(&file, MOST_MIB)?)?;
        }
        Ok(rest)
    }

    /// The longest name wins, since a macro can be followed at once by more text.
    fn expand(&mut self, text: &str, spot: &Spot) -> Result<String, FormatError> {
        let mut parts = text.split('$');
        let mut expanded = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let mut lengths = (1..=part.len().min(LONGEST_MACRO_NAME)).rev();
            let found =
                lengths.find_map(|length| Some((self.macros.get(part.get(..length)?)?.as_str(), length)));
            let (value, length) = found.unwrap_or(("$", 0));
            self.bytes += value.len();
            if self.bytes > MOST_BYTES {
                break;
            }
            expanded.extend([value, &part[length..]]);
        }
        if self.bytes > MOST_BYTES {
            let cause = "its macros and includes come to more text than a kit can be";
            return Err(spot.fault(format!("{cause}; the limit is {} MiB", MOST_BYTES >> 20)));
        }
        Ok(expanded)
    }

    fn opcodes(&mut self, text: &str, spot: &Spot) -> Result<(), FormatError> {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (token, length) = if let Some(header) = rest.strip_prefix('<') {
                let end = header.find(|it: char| !it.is_alphanumeric() && it != '_' && it != ' ');
                let end = end.filter(|end| header[*end..].starts_with('>'));
                let end = end.ok_or_else(|| spot.fault("a header lacks its closing >"))?;
                (Token::Header(header[..end].trim()), end + 2)
            } else if let Some((name, value)) = opcode_at(rest) {
                let length = value_length(value);
                (Token::Opcode(name, value[..length].trim()), rest.len() - value.len() + length)
            } else {
                (Token::Stray, value_length(rest))
            };
            (self.receive)(token, spot)?;
            rest = rest[length..].trim_start();
        }
        Ok(())
    }
}

/// The name of the opcode that `text` starts with, and all that follows its `=`.
fn opcode_at(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_' && it != '$')?;
    let value = text[length..].trim_start().strip_prefix('=')?;
    text.starts_with(|it: char| it.is_ascii_alphabetic()).then(|| (&text[..length], value))
}

/// A value may hold spaces, so it ends only where the next opcode or header starts.
fn value_length(text: &str) -> usize {
    let mut follows_space = false;
    let ends = |(at, letter): &(usize, char)| {
        let starts_word = std::mem::replace(&mut follows_space, letter.is_whitespace());
        *letter == '<' || starts_word && opcode_at(&text[*at..]).is_some()
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn directive_start(text: &str) -> usize {
    let is_directive = |at: &usize| ["#define", "#include"].iter().any(|it| text[*at..].starts_with(it));
    text.match_indices('#').map(|(at, _)| at).find(is_directive).unwrap_or(text.len())
}

/// Keeps the lines where they are.
fn without_comments(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((before, after)) = rest.split_once('/') {
        plain.push_str(before);
        let block = after.strip_prefix('*').map(|block| block.split_once("*/").unwrap_or((block, "")));
        rest = if after.starts_with('/') {
            &after[after.find('\n').unwrap_or(after.len())..]
        } else if let Some((comment, following)) = block {
            plain.extend(comment.matches('\n').chain([" "]));
            following
        } else {
            plain.push('/');
            after
        };
    }
    plain + rest
}
