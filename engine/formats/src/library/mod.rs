//! The groove library and the demo song. `docs/library.md` describes the notation.

mod notation;
pub mod own;
mod rows;
mod settings;

use backbeat_model::{Edit, LibraryPattern};

pub use notation::parse;

use crate::{FormatError, edits};

macro_rules! embedded {
    ($path:literal) => {
        ($path, include_str!(concat!("../../../../", $path)))
    };
}

/// In the order in which the library lists them.
const FILES: &[(&str, &str)] = &[
    embedded!("kits/library/rock.txt"),
    embedded!("kits/library/pop.txt"),
    embedded!("kits/library/heavy.txt"),
    embedded!("kits/library/funk.txt"),
    embedded!("kits/library/roots.txt"),
    embedded!("kits/library/jazz.txt"),
    embedded!("kits/library/electronic.txt"),
    embedded!("kits/library/world.txt"),
    embedded!("kits/library/percussion.txt"),
];

pub fn built_in() -> Result<Vec<LibraryPattern>, FormatError> {
    FILES.iter().try_fold(Vec::new(), |mut library, (name, text)| {
        library.extend(parse(name, text)?);
        Ok(library)
    })
}

/// The edits that turn a new song into the demo.
pub fn demo_edits() -> Result<Vec<Edit>, FormatError> {
    let (name, text) = embedded!("kits/demo.jsonl");
    Ok(edits::parse_lines(name, text.as_bytes())?.into_iter().map(|(_, edit)| edit).collect())
}
