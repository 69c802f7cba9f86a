//! SFZ's headers, and what a region inherits from them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;
use std::rc::Rc;

use super::opcodes::{self, Name, Setting, Value};
use super::tokens::{self, Spot, Token};
use crate::kit::ignored::Ignored;
use crate::{FormatError, text};

const MOST_REGIONS: usize = 100_000;
const MOST_SETTINGS: usize = 1024;
/// Every region under a header has a copy of its paths and labels.
const LONGEST_TEXT: usize = 1024;
/// Of different opcodes and stray texts in the list of what was ignored.
const MOST_LISTED: usize = 200;
const INHERITING: [&str; 4] = ["global", "master", "group", "region"];
const REGION: usize = 3;

#[derive(Debug, Clone, Default)]
pub(super) struct Scope(BTreeMap<Setting, Value>);

impl Scope {
    pub fn number(&self, name: Name) -> Option<f64> {
        if let Some(Value::Number(number)) = self.0.get(&Setting::Plain(name)) { Some(*number) } else { None }
    }

    pub fn text(&self, name: Name) -> Option<&str> {
        if let Some(Value::Text(text)) = self.0.get(&Setting::Plain(name)) { Some(text) } else { None }
    }

    /// The numbers of the settings from `first` to `last`.
    pub fn numbers(&self, first: Setting, last: Setting) -> impl Iterator<Item = (u16, f64)> {
        self.0.range(first..=last).filter_map(|entry| match entry {
            (Setting::Plain(it) | Setting::Depth(it) | Setting::Curve(it), Value::Number(number)) => {
                Some((it.1, *number))
            }
            _ => None,
        })
    }

    /// All of an opcode that ends in a number, such as `loccN`.
    pub fn numbered(&self, name: &'static str) -> impl Iterator<Item = (u16, f64)> {
        self.numbers(Setting::Plain((name, 0)), Setting::Plain((name, u16::MAX)))
    }
}

pub(super) struct Region {
    /// From `<global>` down to its own.
    scopes: [Rc<Scope>; 4],
    pub default_path: Rc<str>,
    pub key_shift: f64,
}

impl Region {
    pub fn settings(&self) -> Scope {
        Scope(self.scopes.iter().flat_map(|scope| scope.0.clone()).collect())
    }
}

#[derive(Default)]
pub(super) struct Document {
    pub regions: Vec<Region>,
    pub control: Scope,
    pub curves: HashMap<u16, Scope>,
    pub ignored: Ignored,
}

pub(super) fn read(file: &Path) -> Result<Document, FormatError> {
    let mut builder = Builder::default();
    tokens::read(file, &mut |token, spot| builder.take(token, spot))?;
    builder.close();
    let Builder { mut document, unread, .. } = builder;
    if document.regions.is_empty() {
        return Err(FormatError::in_file(file.display(), "it has no <region>, so it is no SFZ kit"));
    }
    if !unread.is_empty() {
        document.ignored.add("Opcodes", &unread.into_iter().collect::<Vec<_>>().join(", "));
    }
    Ok(document)
}

#[derive(Default)]
struct Builder {
    document: Document,
    header: String,
    scopes: [Rc<Scope>; 4],
    curve: Scope,
    default_path: Rc<str>,
    unread: BTreeSet<String>,
    strays: usize,
}

impl Builder {
    fn take(&mut self, token: Token, spot: &Spot) -> Result<(), FormatError> {
        match token {
            Token::Header(header) => {
                self.close();
                self.header = header.to_lowercase();
                if let Some(level) = self.level() {
                    self.scopes[level..].fill_with(Rc::default);
                }
                if self.document.regions.len() > MOST_REGIONS {
                    return Err(
                        spot.fault(format!("there are more regions than the limit of {MOST_REGIONS}"))
                    );
                }
            }
            Token::Opcode(_, "") => {}
            Token::Opcode(name, value) => self.opcode(name, value, spot)?,
            Token::Stray if self.strays < MOST_LISTED => {
                self.strays += 1;
                self.document.ignored.add("Text that is no opcode", &spot.describe());
            }
            Token::Stray => {}
        }
        Ok(())
    }

    fn level(&self) -> Option<usize> {
        INHERITING.iter().position(|header| *header == self.header)
    }

    fn close(&mut self) {
        if self.level() == Some(REGION) {
            let offset = |name| self.document.control.number((name, 0)).unwrap_or(0.0);
            let key_shift = offset("note_offset") + 12.0 * offset("octave_offset");
            let (scopes, default_path) = (self.scopes.clone(), self.default_path.clone());
            self.document.regions.push(Region { scopes, default_path, key_shift });
        }
        let curve = std::mem::take(&mut self.curve);
        self.document.curves.extend(curve.number(("curve_index", 0)).map(|index| (index as u16, curve)));
    }

    fn opcode(&mut self, name: &str, value: &str, spot: &Spot) -> Result<(), FormatError> {
        let is_read = self.level().is_some() || ["", "control", "curve"].contains(&self.header.as_str());
        let Some(parsed) = opcodes::parse(name, value).filter(|_| is_read) else {
            if self.unread.len() < MOST_LISTED {
                self.unread.insert(text::excerpt(name));
            }
            return Ok(());
        };
        let refuse = |due| spot.fault(format!("{name} is \"{}\", not {due}", text::excerpt(value)));
        let (setting, value) = parsed.map_err(refuse)?;
        if matches!(&value, Value::Text(text) if text.len() > LONGEST_TEXT) {
            return Err(spot.fault(format!("{name} passes the limit of {LONGEST_TEXT} bytes")));
        }
        let is_control =
            matches!(setting, Setting::Plain(("set_ccN" | "set_hdccN" | "label_keyN" | "label_ccN", _)));
        let scope = match (setting, &value, self.level()) {
            (Setting::Plain(("default_path", _)), Value::Text(path), _) => {
                self.default_path = path.as_str().into();
                return Ok(());
            }
            (.., Some(level)) if !is_control => Rc::make_mut(&mut self.scopes[level]),
            _ if self.header == "curve" => &mut self.curve,
            _ => &mut self.document.control,
        };
        if setting == Setting::Plain(("key", 0)) {
            scope.0.extend(
                ["lokey", "hikey", "pitch_keycenter"].map(|it| (Setting::Plain((it, 0)), value.clone())),
            );
        } else if scope.0.len() < MOST_SETTINGS || is_control {
            scope.0.insert(setting, value);
        } else {
            return Err(spot.fault(format!("one header has more than {MOST_SETTINGS} opcodes")));
        }
        Ok(())
    }
}
