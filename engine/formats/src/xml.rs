//! Reading XML however it was saved.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;

use crate::{FormatError, input, text};

const MOST_MIB: u64 = 64;
const MOST_NODES: u32 = 4_000_000;
/// The parser compares each with all before it.
const MOST_ATTRIBUTES: usize = 256;
/// The parser recurses, so depth is stack.
const DEEPEST: usize = 64;

/// An element and all below it, without namespaces.
#[derive(Debug)]
pub(crate) struct Element {
    name: Box<str>,
    text: Box<str>,
    attributes: Vec<(Box<str>, Box<str>)>,
    children: Vec<Element>,
    file: Arc<str>,
    line: usize,
}

/// The root element of a file.
pub(crate) fn read(path: &Path) -> Result<Element, FormatError> {
    parse(&path.display().to_string(), &input::read(path, MOST_MIB)?)
}

pub(crate) fn parse(file: &str, bytes: &[u8]) -> Result<Element, FormatError> {
    let decoded = decode(bytes);
    // The declaration has served, and the parser would refuse one that follows a blank line.
    let text = match decoded.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")) {
        Some((_, rest)) => "\n".repeat(line_at(&decoded, decoded.len() - rest.len()) - 1) + rest,
        None => decoded,
    };
    check_bounds(&text).map_err(|(at, cause)| FormatError::on_line(file, line_at(&text, at), cause))?;
    let options =
        roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&text, options).map_err(|error| {
        use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
        if matches!(error, NoRootNode | UnclosedRootNode | UnexpectedEndOfStream) {
            let last = line_at(&text, text.trim_end().len());
            return FormatError::on_line(file, last, "the XML ends too soon; the file may be cut short");
        }
        if matches!(error, roxmltree::Error::NodesLimitReached) {
            return FormatError::in_file(
                file,
                format!("it passes the limit of {MOST_NODES} elements and texts"),
            );
        }
        let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
        FormatError::on_line(file, error.pos().row as usize, format!("this is not well-formed XML: {cause}"))
    })?;
    Ok(Builder { file: file.into(), text: &text, at: 0, line: 1 }.element(document.root_element()))
}

/// Text that is valid Unicode is taken as such, since an editor that converts a file leaves its declaration.
fn decode(bytes: &[u8]) -> String {
    let declared = declared_encoding(bytes);
    let is_tiny_xml = !bytes.trim_ascii_start().starts_with(b"<?xml");
    let bytes = if is_tiny_xml { unescape_bytes(bytes) } else { bytes.into() };
    text::decode_or(&bytes, declared.unwrap_or(encoding_rs::WINDOWS_1252))
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = head.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // One that claims to be Unicode is only asked when the text has proved not to be.
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|it| it.output_encoding() != encoding_rs::UTF_8)
}

/// Hydrogen before 0.9.4 wrote no declaration, and each byte of a letter as an escape of its own.
fn unescape_bytes(bytes: &[u8]) -> Cow<'_, [u8]> {
    let escaped = |rest: &[u8]| match rest {
        [b'&', b'#', b'x', high, low, b';', ..] => {
            u8::from_str_radix(str::from_utf8(&[*high, *low]).ok()?, 16).ok().filter(|byte| !byte.is_ascii())
        }
        _ => None,
    };
    let (mut plain, mut rest) = (Vec::with_capacity(bytes.len()), bytes);
    while let Some(first) = rest.first() {
        let (byte, length) = escaped(rest).map_or((*first, 1), |byte| (byte, 6));
        plain.push(byte);
        rest = &rest[length..];
    }
    // Escapes that do not spell UTF-8 are the letters that XML says they are.
    if str::from_utf8(&plain).is_ok() { plain.into() } else { bytes.into() }
}

/// Refuses what would exhaust the parser's stack or memory, with its offset.
fn check_bounds(text: &str) -> Result<(), (usize, String)> {
    // The parser makes room for a node at each of the one and an attribute at each of the other, wherever they are.
    if let Some((at, _)) = text.match_indices(['<', '=']).nth(MOST_NODES as usize) {
        return Err((at, format!("it passes the limit of {MOST_NODES} tags and attributes")));
    }
    let (mut depth, mut at) = (0usize, 0);
    while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
        let tag = &text[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", "")];
        let length = match skipped.iter().find(|(open, _)| tag.starts_with(open)) {
            _ if tag.starts_with("<!ENTITY") => {
                return Err((start, "it declares entities, which are not read".into()));
            }
            Some((open, close)) => tag[open.len()..].find(close).map(|end| open.len() + end + close.len()),
            None => tag_length(tag).inspect(|length| {
                if tag.starts_with("</") {
                    depth = depth.saturating_sub(1);
                } else if !tag[..*length].ends_with("/>") {
                    depth += 1;
                }
            }),
        };
        if depth > DEEPEST {
            return Err((
                start,
                format!("its elements are nested too deeply; the limit is {DEEPEST} levels"),
            ));
        }
        let is_element = !tag.starts_with("<!") && !tag.starts_with("<?");
        if is_element && length.is_some_and(|length| tag[..length].matches('=').count() > MOST_ATTRIBUTES) {
            return Err((start, format!("an element passes the limit of {MOST_ATTRIBUTES} attributes")));
        }
        at = start + length.unwrap_or(1);
        if length.is_none() {
            return Err((start, "the XML ends too soon, inside a tag or a comment that starts here".into()));
        }
    }
    Ok(())
}

fn tag_length(tag: &str) -> Option<usize> {
    let mut quote = None;
    let end = tag.bytes().position(|byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    });
    end.map(|end| end + 1)
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

/// Counts lines as it goes, in one pass over the text.
struct Builder<'a> {
    file: Arc<str>,
    text: &'a str,
    at: usize,
    line: usize,
}

impl Builder<'_> {
    fn element(&mut self, node: roxmltree::Node) -> Element {
        let start = node.range().start;
        self.line += self.text[self.at..start].matches('\n').count();
        self.at = start;
        let text: String = node.children().filter(|it| it.is_text()).filter_map(|it| it.text()).collect();
        Element {
            name: node.tag_name().name().into(),
            text: text.trim().into(),
            attributes: node.attributes().map(|it| (it.name().into(), it.value().into())).collect(),
            file: self.file.clone(),
            line: self.line,
            children: node.children().filter(|it| it.is_element()).map(|it| self.element(it)).collect(),
        }
    }
}

impl Element {
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Trimmed.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| **key == *name).map(|(_, value)| &**value)
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter()
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.elements().find(|child| child.name() == name)
    }

    pub fn children<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.elements().filter(move |child| child.name() == name)
    }

    /// The elements called `item` in the children called `list`.
    pub fn list<'a>(&'a self, list: &'a str, item: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children(list).flat_map(move |list| list.children(item))
    }

    /// A child's text, unless it is empty.
    pub fn text_of(&self, child: &str) -> Option<&str> {
        self.child(child).map(Self::text).filter(|text| !text.is_empty())
    }

    pub fn flag(&self, child: &str) -> Option<bool> {
        self.text_of(child).map(|text| text.eq_ignore_ascii_case("true") || text == "1")
    }

    pub fn number(&self, child: &str) -> Result<Option<f64>, FormatError> {
        self.child(child).map_or(Ok(None), Self::as_number)
    }

    pub fn integer(&self, child: &str) -> Result<Option<i64>, FormatError> {
        self.child(child).map_or(Ok(None), Self::as_integer)
    }

    pub fn as_number(&self) -> Result<Option<f64>, FormatError> {
        self.parse_number(&format_args!("<{}>", self.name), self.text())
    }

    pub fn as_integer(&self) -> Result<Option<i64>, FormatError> {
        Ok(self.as_number()?.map(|number| number.round() as i64))
    }

    pub fn number_attribute(&self, name: &str) -> Result<Option<f64>, FormatError> {
        self.parse_number(&name, self.attribute(name).unwrap_or_default().trim())
    }

    fn parse_number(&self, what: &dyn std::fmt::Display, text: &str) -> Result<Option<f64>, FormatError> {
        match text::number(text) {
            None if !text.is_empty() => {
                Err(self.fault(format!("{what} is \"{}\", not a number", text::excerpt(text))))
            }
            number => Ok(number),
        }
    }

    /// An error at this element's line.
    pub fn fault(&self, cause: impl Into<String>) -> FormatError {
        FormatError::on_line(&self.file, self.line(), cause)
    }
}
