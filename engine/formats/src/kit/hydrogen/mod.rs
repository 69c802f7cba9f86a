//! Hydrogen's instruments, from a kit or a song of any version.

pub(super) mod archive;
mod layers;
mod locate;
mod sound;

use std::path::{Path, PathBuf};

use backbeat_model::{Instrument, InstrumentId, Role, limits};

use super::Content;
use super::files::{self, bounded};
use super::ignored::Ignored;
use crate::FormatError;
use crate::paths::folder_of;
use crate::xml::{self, Element};
use locate::Locator;
use sound::SoundReader;

pub(super) const KIT_FILE: &str = "drumkit.xml";
/// The note of the first instrument, in a file that gives none.
const FIRST_NOTE: usize = 36;

pub(crate) struct InstrumentList {
    /// In the file's order, with ids from 1.
    pub drums: Vec<Drum>,
    pub kit_name: Option<String>,
    /// The kit in which most samples were found.
    pub kit_folder: Option<PathBuf>,
    pub missing: Vec<PathBuf>,
    pub ignored: Vec<String>,
}

pub(crate) struct Drum {
    /// What Hydrogen's notes call it.
    pub hydrogen_id: i64,
    /// The `<type>` by which Hydrogen 2 matches notes to drums.
    pub kind: Option<String>,
    pub muted: bool,
    pub soloed: bool,
    pub instrument: Instrument,
}

/// Reads a `drumkit.xml`.
pub(super) fn read(file: &Path) -> Result<Content, FormatError> {
    let root = xml::read(file)?;
    if root.child("instrumentList").is_none() {
        return Err(root.fault(format!("<{}> has no <instrumentList>, so this is no kit", root.name())));
    }
    let list = read_instruments(&root, folder_of(file), &|_| None)?;
    Ok(Content {
        name: root.text_of("name").map(Into::into),
        instruments: list.drums.into_iter().map(|drum| drum.instrument).collect(),
        missing: list.missing,
        ignored: list.ignored,
    })
}

/// Reads the `<instrumentList>` of `parent`, a song or a kit whose file is in `folder`.
/// `find_kit` gives the folder of an installed kit by its name, for samples that are not where the file says.
pub(crate) fn read_instruments(
    parent: &Element,
    folder: &Path,
    find_kit: &dyn Fn(&str) -> Option<PathBuf>,
) -> Result<InstrumentList, FormatError> {
    let elements: Vec<&Element> = parent.list("instrumentList", "instrument").collect();
    if let Some(excess) = elements.get(limits::INSTRUMENTS) {
        return Err(excess.fault(format!("there are more than {} instruments", limits::INSTRUMENTS)));
    }
    let kit_name = match parent.name() {
        "song" => parent.text_of("last_loaded_drumkit_name"),
        _ => parent.text_of("name"),
    };
    let kit_name = kit_name.or_else(|| elements.iter().find_map(|element| element.text_of("drumkit")));
    let locator = Locator::new(folder, kit_name, find_kit);
    let mut reader = SoundReader { parent, locator, ignored: Ignored::default() };
    let mut drums = Vec::new();
    for (id, element) in (1..).zip(&elements) {
        let mut instrument = Instrument::new(InstrumentId(id), Role::Other);
        instrument.name = element.text_of("name").unwrap_or_default().into();
        reader.read(element, &mut instrument)?;
        drums.push(Drum {
            // In 0.8 it could be any text.
            hydrogen_id: element.integer("id").ok().flatten().unwrap_or(drums.len() as i64),
            kind: element.text_of("type").map(Into::into),
            muted: element.flag("isMuted") == Some(true),
            soloed: element.flag("isSoloed") == Some(true),
            instrument,
        });
    }
    read_exclusions(&elements, &mut drums);
    give_roles(notes(&elements)?, &mut drums);
    Ok(InstrumentList {
        drums,
        kit_name: kit_name.map(Into::into),
        kit_folder: reader.locator.kit_folder(),
        missing: reader.locator.files.into_missing(),
        ignored: reader.ignored.into_lines(),
    })
}

/// Of an instrument or a note. Before 1.2 it was a gain for each side, of which only the ratio counts.
pub(crate) fn pan(element: &Element) -> Result<f32, FormatError> {
    let pan = match (element.number("pan")?, element.number("pan_L")?, element.number("pan_R")?) {
        (Some(pan), ..) => pan,
        (None, Some(left @ 0.0..), Some(right @ 0.0..)) => (right - left) / left.max(right),
        _ => 0.0,
    };
    Ok(bounded(pan, &limits::PAN))
}

/// Before there were mute groups, each instrument listed those that it silences.
fn read_exclusions(elements: &[&Element], drums: &mut [Drum]) {
    for (at, element) in elements.iter().enumerate() {
        for excluded in element.list("exclude", "id") {
            let id = excluded.as_integer().ok().flatten();
            let choked =
                drums.iter().find(|drum| Some(drum.hydrogen_id) == id).map(|drum| drum.instrument.id);
            let chokes = &mut drums[at].instrument.shape.chokes;
            chokes.extend(choked.filter(|choked| !chokes.contains(choked)));
        }
    }
}

/// Some versions gave every instrument the same note; Hydrogen then counts up from the kick's, too.
fn notes(elements: &[&Element]) -> Result<Vec<Option<u8>>, FormatError> {
    let written: Vec<_> = elements.iter().map(|it| it.integer("midiOutNote")).collect::<Result<_, _>>()?;
    let are_alike = written.len() > 1 && written.windows(2).all(|pair| pair[0] == pair[1]);
    let note = |(at, written): (usize, &Option<i64>)| {
        let note = written.filter(|_| !are_alike).unwrap_or((FIRST_NOTE + at) as i64);
        u8::try_from(note).ok().filter(|note| *note < 128)
    };
    Ok(written.iter().enumerate().map(note).collect())
}

fn give_roles(mut notes: Vec<Option<u8>>, drums: &mut [Drum]) {
    let mut instruments: Vec<Instrument> = drums.iter().map(|drum| drum.instrument.clone()).collect();
    // Old kits are padded with empty instruments, whose notes mean nothing.
    if instruments.iter().any(|it| !it.layers.is_empty()) {
        notes
            .iter_mut()
            .zip(&instruments)
            .filter(|(_, it)| it.layers.is_empty())
            .for_each(|(note, _)| *note = None);
    }
    let hints = drums.iter().map(|Drum { kind, instrument, .. }| {
        let samples = instrument.sources().flat_map(|source| source.files()).map(files::stem);
        kind.as_deref().into_iter().chain(samples.take(1)).map(Into::into).collect()
    });
    super::give_roles(&mut instruments, &notes, &hints.collect::<Vec<_>>());
    drums.iter_mut().zip(instruments).for_each(|(drum, instrument)| drum.instrument = instrument);
}
