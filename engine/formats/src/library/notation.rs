//! The lines of the groove notation: headings, settings and rows.

use std::collections::HashSet;

use backbeat_model::{LibraryPattern, LibraryVariant, RegionKind};

use super::rows::Rows;
use super::settings::Settings;
use crate::FormatError;

/// The grooves and fills in `text`. `name` is what errors call it.
pub fn parse(name: &str, text: &str) -> Result<Vec<LibraryPattern>, FormatError> {
    let mut reader = Reader::default();
    // Text pasted from a page or a word processor has no-break spaces.
    let text = text.replace('\u{a0}', " ");
    let lines = (1..).zip(text.lines().map(str::trim));
    lines
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .try_for_each(|(number, line)| reader.read(number, line))
        .and_then(|()| reader.end_pattern())
        .map_err(|(number, cause)| FormatError::on_line(name, number, cause))?;
    Ok(reader.patterns)
}

/// A line's number, and what is wrong there.
type Fault = (usize, String);

#[derive(Default)]
struct Reader {
    patterns: Vec<LibraryPattern>,
    ids: HashSet<String>,
    family: Settings,
    draft: Option<Draft>,
}

impl Reader {
    fn read(&mut self, number: usize, line: &str) -> Result<(), Fault> {
        let (word, rest) = first_word(line);
        let word = word.to_lowercase();
        if matches!(word.as_str(), "family" | "groove" | "fill") {
            self.end_pattern()?;
        }
        let read = match (word.as_str(), &mut self.draft) {
            ("family", _) => self.begin_family(rest),
            ("groove", _) => self.begin_pattern(number, RegionKind::Groove, rest),
            ("fill", _) => self.begin_pattern(number, RegionKind::Fill, rest),
            ("variant", Some(draft)) if rest.is_empty() => return draft.begin_variant(number),
            (word, Some(draft)) => draft.read(word, rest),
            (word, None) if word == "variant" || rest.starts_with('|') => {
                Err("a groove or fill heading must come before this".into())
            }
            (word, None) => self.family.set(word, rest),
        };
        read.map_err(|cause| (number, cause))
    }

    fn begin_family(&mut self, text: &str) -> Result<(), String> {
        self.family = Settings::default();
        self.family.pattern.family = Some(quoted(text).ok_or("a name in double quotes must follow family")?);
        Ok(())
    }

    fn begin_pattern(&mut self, number: usize, kind: RegionKind, text: &str) -> Result<(), String> {
        let (id, name) = first_word(text);
        let is_word = |word: &str| {
            !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
        };
        if !id.split('-').all(is_word) {
            return Err(format!("the id is \"{id}\"; it must be lower-case words joined by hyphens"));
        }
        if !self.ids.insert(id.into()) {
            return Err(format!("two patterns have the id \"{id}\""));
        }
        let name = quoted(name).ok_or("a name in double quotes must follow the id")?;
        let mut settings = self.family.clone();
        settings.pattern = LibraryPattern { id: id.into(), name, kind, ..settings.pattern };
        self.draft = Some(Draft { settings, rows: Rows::default(), form_line: number });
        Ok(())
    }

    fn end_pattern(&mut self) -> Result<(), Fault> {
        if let Some(mut draft) = self.draft.take() {
            draft.end_form()?;
            self.patterns.push(draft.settings.pattern);
        }
        Ok(())
    }
}

/// The pattern that is being read. Its length is zero until its own rows end.
struct Draft {
    settings: Settings,
    rows: Rows,
    /// The line of the heading or `variant` that `rows` are under.
    form_line: usize,
}

impl Draft {
    fn read(&mut self, word: &str, rest: &str) -> Result<(), String> {
        let Settings { pattern, step } = &self.settings;
        let has_rows = !self.rows.is_empty() || !pattern.length_ticks.is_zero();
        match word {
            "variant" => Err("variant takes no value; its rows give its length".into()),
            "meter" if has_rows => Err("the meter must come before the pattern's first row".into()),
            _ if rest.starts_with('|') => self.rows.add(word.parse()?, rest, *step, pattern.meter),
            _ => self.settings.set(word, rest),
        }
    }

    fn begin_variant(&mut self, number: usize) -> Result<(), Fault> {
        self.end_form()?;
        self.form_line = number;
        Ok(())
    }

    fn end_form(&mut self) -> Result<(), Fault> {
        let (pattern, line) = (&mut self.settings.pattern, self.form_line);
        let Some(form) = std::mem::take(&mut self.rows).finish() else {
            return Err((line, "there are no notes under this line".into()));
        };
        let same_length = |other: &LibraryVariant| other.length_ticks == form.length_ticks;
        if pattern.length_ticks.is_zero() {
            (pattern.length_ticks, pattern.notes) = (form.length_ticks, form.notes);
        } else if pattern.length_ticks == form.length_ticks || pattern.variants.iter().any(same_length) {
            let cause = "this variant would never be chosen, as an earlier form has its length";
            return Err((line, cause.into()));
        } else {
            pattern.variants.push(form);
        }
        Ok(())
    }
}

fn first_word(line: &str) -> (&str, &str) {
    let end = line.find(|letter: char| letter.is_whitespace() || letter == '|').unwrap_or(line.len());
    (&line[..end], line[end..].trim_start())
}

fn quoted(text: &str) -> Option<String> {
    let name = text.strip_prefix(['"', '“'])?.strip_suffix(['"', '”'])?.trim();
    (!name.is_empty()).then(|| name.into())
}
