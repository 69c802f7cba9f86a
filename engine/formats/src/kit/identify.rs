//! Telling which format a kit is in.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::files::{self, has_extension};
use super::{folder, hydrogen, own};
use crate::paths::{self, folder_of};
use crate::{FormatError, input, project, text};

/// For file choosers.
pub const EXTENSIONS: &[&str] = &["h2drumkit", "sfz", "sf2", "xml", "json"];

/// Enough to get past a licence in a comment.
const HEAD_BYTES: u64 = 16 << 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KitFormat {
    Backbeat,
    Hydrogen,
    HydrogenArchive,
    Sfz,
    SoundFont,
    DrumGizmo,
    /// Audio files, whose names are all there is to go by.
    Folder,
}

impl KitFormat {
    pub fn name(self) -> &'static str {
        match self {
            Self::Backbeat => "Backbeat",
            Self::Hydrogen | Self::HydrogenArchive => "Hydrogen",
            Self::Sfz => "SFZ",
            Self::SoundFont => "SoundFont",
            Self::DrumGizmo => "DrumGizmo",
            Self::Folder => "Folder",
        }
    }
}

/// Whether a file or a folder is meant as a kit, though it may prove to be a broken one.
pub fn is_kit(path: &Path) -> bool {
    match path.is_dir() {
        true => {
            !path.join(project::FILE_NAME).exists()
                && (!in_folder(path).is_empty() || folder::holds_audio(path))
        }
        false => of_file(path).is_some(),
    }
}

/// The format, and the file to read.
pub(super) fn identify(path: &Path) -> Result<(KitFormat, PathBuf), FormatError> {
    let metadata = fs::metadata(path).map_err(|cause| FormatError::reading(path, cause))?;
    if !metadata.is_dir() {
        input::open(path, u64::from(u32::MAX))?;
        let format = of_file(path).map_or_else(|| by_extension(path), Ok);
        return Ok((format.map_err(|cause| FormatError::in_file(path.display(), cause))?, path.into()));
    }
    let mut kits = in_folder(path);
    if kits.is_empty() {
        // An unpacked download is often a folder within a folder, and SFZ files have one of their own.
        let below: Vec<_> =
            files::entries(path).iter().map(|it| in_folder(it)).filter(|it| !it.is_empty()).collect();
        match below.as_slice() {
            [] => return Ok((KitFormat::Folder, path.into())),
            [only] => kits.clone_from(only),
            [first, ..] => {
                let (count, example) = (below.len(), home(first[0].0, &first[0].1).display());
                let cause = format!("it holds {count} kits; choose one, such as {example}");
                return Err(FormatError::in_file(path.display(), cause));
            }
        }
    }
    // Of several, the one named as the folder is, or else the fullest.
    let rank = |(_, file): &(KitFormat, PathBuf)| {
        (
            files::title(file).eq_ignore_ascii_case(&files::title(path)),
            file.metadata().map_or(0, |it| it.len()),
        )
    };
    let best = (0..kits.len()).rev().max_by_key(|at| rank(&kits[*at])).unwrap_or(0);
    Ok(kits.swap_remove(best))
}

/// For a file that is not plainly a kit: a reader that can say where it goes wrong, or else what to open instead.
fn by_extension(file: &Path) -> Result<KitFormat, &'static str> {
    let is = |extensions| has_extension(file, extensions);
    if is(&["xml"]) {
        match root_of(file).as_deref() {
            Some("instrument") => Err("this is one drum of a DrumGizmo kit; choose the kit's folder"),
            Some("midimap") => Err("this is the MIDI map of a DrumGizmo kit; choose the kit's folder"),
            _ => Ok(KitFormat::Hydrogen),
        }
    } else if is(&["json"]) {
        Ok(KitFormat::Backbeat)
    } else if is(&["zip", "7z", "rar", "xz", "bz2", "sfark"]) {
        Err("this kind of archive is not read; unpack it, and choose the kit that is in it")
    } else {
        Err(
            "this is no kit; Backbeat reads Hydrogen, SFZ, SoundFont 2 and DrumGizmo kits, and folders of samples",
        )
    }
}

/// The path that a kit is known by: its folder, where a folder holds only one.
pub(super) fn home(format: KitFormat, file: &Path) -> &Path {
    let is_called = |name| file.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name));
    match format {
        KitFormat::Backbeat if is_called(own::KIT_FILE) => folder_of(file),
        KitFormat::Hydrogen | KitFormat::HydrogenArchive if is_called(hydrogen::KIT_FILE) => folder_of(file),
        _ => file,
    }
}

/// The kits that lie directly in a folder.
pub(super) fn in_folder(folder: &Path) -> Vec<(KitFormat, PathBuf)> {
    if !folder.is_dir() {
        return Vec::new();
    }
    let whole = [own::KIT_FILE, hydrogen::KIT_FILE].into_iter().filter_map(|name| paths::find(folder, name));
    let mut whole = whole.filter_map(|file| Some((of_file(&file)?, file)));
    if let Some(kit) = whole.find(|(format, _)| *format != KitFormat::DrumGizmo) {
        return vec![kit];
    }
    let candidates = files::entries(folder).into_iter().filter(|file| has_extension(file, EXTENSIONS));
    let kits = candidates.filter_map(|file| Some((of_file(&file)?, file)));
    kits.filter(|(format, _)| *format != KitFormat::Backbeat).collect()
}

fn of_file(file: &Path) -> Option<KitFormat> {
    let name = file.file_name()?.to_string_lossy().to_lowercase();
    match name.rsplit_once('.').map_or("", |(_, extension)| extension) {
        _ if !file.is_file() => None,
        "h2drumkit" | "tar" | "tgz" => Some(KitFormat::HydrogenArchive),
        "gz" if name.ends_with(".tar.gz") => Some(KitFormat::HydrogenArchive),
        "sfz" => Some(KitFormat::Sfz),
        "sf2" | "sf3" => Some(KitFormat::SoundFont),
        "json" if name == own::KIT_FILE => {
            head(file).contains("\"fileFormatVersion\"").then_some(KitFormat::Backbeat)
        }
        "xml" => match root_of(file).as_deref() {
            Some("drumkit") => Some(KitFormat::DrumGizmo),
            Some("drumkit_info") => Some(KitFormat::Hydrogen),
            _ => (name == hydrogen::KIT_FILE).then_some(KitFormat::Hydrogen),
        },
        _ => None,
    }
}

fn head(file: &Path) -> String {
    let mut bytes = Vec::new();
    if let Ok(file) = input::open(file, u64::from(u32::MAX)) {
        let _ = file.take(HEAD_BYTES).read_to_end(&mut bytes);
    }
    text::decode_any(&bytes)
}

/// The name of an XML file's root, from its first bytes.
pub(super) fn root_of(file: &Path) -> Option<String> {
    let head = head(file);
    let mut rest = head.as_str();
    loop {
        rest = rest.split_once('<')?.1;
        if rest.starts_with("!--") {
            rest = rest.split_once("-->")?.1;
        } else if !rest.starts_with(['?', '!']) {
            return rest
                .split(|it: char| it.is_whitespace() || it == '>' || it == '/')
                .next()
                .map(Into::into);
        }
    }
}
