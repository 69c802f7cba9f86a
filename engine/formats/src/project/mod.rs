//! `project.json`.

mod fingerprint;
pub mod journal;
mod layout;
mod rebase;
mod saving;
mod version;
pub mod versions;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use backbeat_model::Song;
pub use fingerprint::Fingerprint;
pub use saving::{Replaces, save_over};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use self::version::refuse_newer;
use crate::paths::folder_of;
use crate::{FormatError, Place, atomic, input, json, kit, text};

pub const FILE_NAME: &str = "project.json";
const MOST_MIB: u64 = 256;

/// The absolute path of a song's file, given that file or its folder, neither of which need exist.
pub fn file_path(song: &Path) -> PathBuf {
    let song = std::path::absolute(song).or_else(|_| std::env::current_dir()).unwrap_or_else(|_| song.into());
    let is_json = song.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    if song.is_dir() || !(song.is_file() || is_json) { song.join(FILE_NAME) } else { song }
}

/// Reads and validates a song. Its sample paths stay as they are written.
pub fn load(file: &Path) -> Result<Song, FormatError> {
    accept(file, read_versioned(file, MOST_MIB).map_err(|error| mistaken(file).unwrap_or(error))?)
}

/// `song`, whose relative paths start from `base`, as it reads from `folder`.
pub fn rebased(song: &Song, base: &Path, folder: &Path) -> Result<Song, FormatError> {
    rebase::for_folder(song, base, folder).map_err(|cause| FormatError::reading(base, cause))
}

fn accept(file: &Path, mut song: Song) -> Result<Song, FormatError> {
    song.extra.remove(version::FIELD);
    song.validate().map_err(|cause| FormatError::Invalid { path: file.into(), cause })?;
    Ok(song)
}

/// What a file that does not read as a project is instead.
fn mistaken(file: &Path) -> Option<FormatError> {
    let cause = match () {
        () if !file.is_file() => return None,
        () if kit::is_kit(file) => "this is a kit, not a song; a song can be played on it",
        () if kit::is_audio(file) => {
            "this is an audio file, not a song; it can be a drum's sample, or a clip"
        }
        () => return None,
    };
    Some(FormatError::in_file(file.display(), cause))
}

/// Reads JSON that begins with the format's version, as a project and a saved pattern do.
pub(crate) fn read_versioned<T: DeserializeOwned>(file: &Path, most_mib: u64) -> Result<T, FormatError> {
    let refuse = |cause| FormatError::in_file(file.display(), cause);
    let json = text::read(file, most_mib)?;
    json::check_size(json.as_bytes())
        .map_err(|(line, cause)| FormatError::on_line(&file.display().to_string(), line, cause))?;
    version::check(&json).map_err(refuse)?;
    parse(file, &json)
}

fn parse<T: DeserializeOwned>(file: &Path, json: &str) -> Result<T, FormatError> {
    let refuse = |error: &serde_json::Error, field| {
        let place = Place { line: Some(error.line()).filter(|line| *line > 0), field };
        FormatError::at(file.display(), place, json::cause(error))
    };
    let mut reader = serde_json::Deserializer::from_str(json);
    match serde_path_to_error::deserialize(&mut reader) {
        Ok(song) => reader.end().map(|()| song).map_err(|error| refuse(&error, None)),
        Err(error) => json::with_whole_numbers(json, error.inner()).ok_or_else(|| {
            // The path is "." at the top, and ends in "?" between two fields.
            let field = error.path().to_string().trim_end_matches(['.', '?']).to_owned();
            refuse(error.inner(), Some(field).filter(|field| !field.is_empty()))
        }),
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Versioned<'a, T> {
    file_format_version: u32,
    #[serde(flatten)]
    content: &'a T,
}

/// Also creates the folder for `file`. It refuses what could not be read again.
pub(crate) fn versioned_json(content: &impl Serialize, file: &Path) -> io::Result<Vec<u8>> {
    let json = layout::to_json(&Versioned { file_format_version: version::CURRENT, content })?;
    json::check_size(&json).map_err(|(_, cause)| io::Error::other(cause))?;
    input::check_length(json.len() as u64, MOST_MIB)?;
    fs::create_dir_all(folder_of(file))?;
    Ok(json)
}

/// Writes a song whole or not at all, creating its folder.
/// `base` is the folder that the song's relative sample paths refer to.
pub fn save(song: &Song, base: &Path, file: &Path) -> Result<(), FormatError> {
    refuse_newer(file)?;
    atomic::write(file, &to_json(song, base, file).map_err(|cause| FormatError::writing(file, cause))?)
}

fn to_json(song: &Song, base: &Path, file: &Path) -> io::Result<Vec<u8>> {
    fs::create_dir_all(folder_of(file))?;
    let mut song = rebase::for_folder(song, base, folder_of(file))?;
    song.extra.remove(version::FIELD);
    versioned_json(&song, file)
}
