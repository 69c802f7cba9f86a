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
    embedded!("kits/library/indie.txt"),
    embedded!("kits/library/pop.txt"),
    embedded!("kits/library/punk.txt"),
    embedded!("kits/library/metal.txt"),
    embedded!("kits/library/progressive.txt"),
    embedded!("kits/library/blues.txt"),
    embedded!("kits/library/funk.txt"),
    embedded!("kits/library/disco.txt"),
    embedded!("kits/library/soul.txt"),
    embedded!("kits/library/hip-hop.txt"),
    embedded!("kits/library/trap.txt"),
    embedded!("kits/library/house.txt"),
    embedded!("kits/library/techno.txt"),
    embedded!("kits/library/drum-and-bass.txt"),
    embedded!("kits/library/jazz.txt"),
    embedded!("kits/library/country.txt"),
    embedded!("kits/library/reggae.txt"),
    embedded!("kits/library/ska.txt"),
    embedded!("kits/library/latin.txt"),
    embedded!("kits/library/reggaeton.txt"),
    embedded!("kits/library/afrobeat.txt"),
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
