//! The files of an export, from their names to their places.

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_formats::audio::{AudioFile, AudioSpec, Encoding, WavEncoding};
use backbeat_formats::{FormatError, paths};
use backbeat_model::{Instrument, SampleSource, Song};

use super::names::FileNames;
use crate::SessionError;
use crate::protocol::{BitDepth, ExportRequest};

pub(super) struct Output {
    pub file: AudioFile,
    /// The click is no part of the mix, so it is not normalised with it.
    pub is_click: bool,
}

/// Dropped unpublished, it leaves nothing behind.
pub(super) struct Outputs {
    /// The mix, and then the stems.
    files: Vec<Output>,
    spec: AudioSpec,
    /// It is dropped after the files, by when the folders are empty.
    folders: NewFolders,
}

impl Outputs {
    /// Finds what is wrong with the paths and the format before any long work.
    pub fn reserve_mix(request: &ExportRequest) -> Result<Self, SessionError> {
        let (rate, dither) = (request.rate.hertz(), request.dither.then_some(0));
        let spec = AudioSpec { rate, mono: request.mono, encoding: encoding(request)?, dither };
        let mut folders = NewFolders::default();
        if let Some(stems) = &request.stems {
            folders.create(&stems.folder)?;
        }
        let mix = Output { file: AudioFile::reserve(&request.path, spec)?, is_click: false };
        Ok(Self { files: vec![mix], spec, folders })
    }

    pub fn reserve_stems(
        &mut self,
        request: &ExportRequest,
        stem_names: &[String],
        song: &Song,
        base: &Path,
    ) -> Result<(), SessionError> {
        let Some(stems) = &request.stems else { return Ok(()) };
        let mut names = names_to_spare(&stems.folder, &request.path, song, base);
        let extension = request.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        for (name, number) in stem_names.iter().zip(1..) {
            let spec =
                AudioSpec { mono: stems.mono, dither: request.dither.then_some(number as u64), ..self.spec };
            let file = AudioFile::reserve(&stems.folder.join(names.make(name, &extension)), spec)?;
            self.files.push(Output { file, is_click: stems.click && number == stem_names.len() });
        }
        Ok(())
    }

    pub fn all(&self) -> &[Output] {
        &self.files
    }

    pub fn encoding(&self) -> Encoding {
        self.spec.encoding
    }

    pub fn check_length(&self, frames: usize) -> Result<(), FormatError> {
        self.files.iter().try_for_each(|output| output.file.check_length(frames))
    }

    /// Gives the stems' paths.
    pub fn publish(self) -> Result<Vec<PathBuf>, FormatError> {
        let Self { files, mut folders, .. } = self;
        let stems = files[1..].iter().map(|stem| stem.file.path().to_owned()).collect();
        AudioFile::publish(files.into_iter().map(|output| output.file).collect())?;
        folders.0.clear();
        Ok(stems)
    }
}

fn encoding(ExportRequest { path, bits, bitrate, .. }: &ExportRequest) -> Result<Encoding, SessionError> {
    let refuse = |cause: &str| Err(SessionError::Refused(format!("{}: {cause}", path.display())));
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    Ok(match (extension.as_str(), bits) {
        ("wav" | "wave", BitDepth::Int16) => Encoding::Wav(WavEncoding::Int16),
        ("wav" | "wave", BitDepth::Int24) => Encoding::Wav(WavEncoding::Int24),
        ("wav" | "wave", BitDepth::Float32) => Encoding::Wav(WavEncoding::Float32),
        ("flac", BitDepth::Int16) => Encoding::Flac16,
        ("flac", BitDepth::Int24) => Encoding::Flac24,
        ("flac", BitDepth::Float32) => {
            return refuse("FLAC has no 32-bit float; choose 16 or 24 bits, or WAV");
        }
        ("ogg" | "oga", _) => Encoding::Vorbis(bitrate.0),
        ("mp3", _) => Encoding::Mp3(bitrate.0),
        _ => return refuse("the name must end in .wav, .flac, .ogg or .mp3"),
    })
}

/// A stem never takes the place of the mix, nor of a file that the song plays: a drum or an audio track is often
/// named after its file.
fn names_to_spare(folder: &Path, mix: &Path, song: &Song, base: &Path) -> FileNames {
    let samples = song.instruments.iter().flat_map(Instrument::sources).flat_map(SampleSource::files);
    let written = samples.chain(song.audio_files());
    let files = written.filter_map(|written| paths::find(base, written)).chain([mix.to_owned()]);
    let (mut names, folder) = (FileNames::default(), Path::new(".").join(folder).canonicalize().ok());
    for file in files.flat_map(|file| [file.canonicalize().ok(), Some(file)]).flatten() {
        let parent = Path::new(".").join(&file).parent().and_then(|parent| parent.canonicalize().ok());
        if let Some(name) = file.file_name().filter(|_| parent == folder) {
            names.take(&name.to_string_lossy());
        }
    }
    names
}

/// The folders that an export made, innermost first. They go with it, if they are empty.
#[derive(Default)]
struct NewFolders(Vec<PathBuf>);

impl NewFolders {
    fn create(&mut self, folder: &Path) -> Result<(), FormatError> {
        self.0 = folder.ancestors().take_while(|folder| !folder.exists()).map(Path::to_owned).collect();
        let created = match folder.is_file() {
            true => Err(std::io::Error::other("it is a file, and stems need a folder")),
            false => fs::create_dir_all(folder),
        };
        created.map_err(|cause| FormatError::Write { path: folder.into(), cause })
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        for folder in &self.0 {
            let _ = fs::remove_dir(folder);
        }
    }
}
