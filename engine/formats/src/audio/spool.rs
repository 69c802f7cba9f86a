//! Sound kept on disk between two passes, so that its length costs no memory.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use crate::FormatError;
use crate::paths::folder_of;

const VALUE_BYTES: usize = size_of::<f32>();

/// Channels that are silent until something is added to them. They take turns in the file, a page each.
pub struct Spool {
    file: File,
    beside: PathBuf,
    channels: usize,
}

impl Spool {
    pub const PAGE_FRAMES: usize = 8192;

    /// The file has no name, so even a crash leaves nothing. It lies beside the export, as /tmp is often memory.
    pub fn beside(path: &Path, channels: usize) -> Result<Self, FormatError> {
        let file =
            tempfile::tempfile_in(folder_of(path)).map_err(|cause| FormatError::writing(path, cause))?;
        Ok(Self { file, beside: path.into(), channels })
    }

    /// Mixes `values` into a channel from frame `at`.
    pub fn add(&self, channel: usize, mut at: usize, mut values: &[f32]) -> Result<(), FormatError> {
        while !values.is_empty() {
            let (page, start) = (at / Self::PAGE_FRAMES, at % Self::PAGE_FRAMES);
            let (part, rest) = values.split_at(values.len().min(Self::PAGE_FRAMES - start));
            // Silence is left as a hole, which takes no room.
            if part.iter().any(|value| *value != 0.0) {
                let mut sums = self.page(channel, page)?;
                sums[start..].iter_mut().zip(part).for_each(|(sum, value)| *sum += value);
                let bytes: Vec<_> = sums.into_iter().map(f32::to_ne_bytes).collect();
                let written = self.file.write_all_at(bytes.as_flattened(), self.offset(channel, page));
                written.map_err(|cause| self.error(cause))?;
            }
            (at, values) = (at + part.len(), rest);
        }
        Ok(())
    }

    pub fn page(&self, channel: usize, page: usize) -> Result<Vec<f32>, FormatError> {
        let mut bytes = vec![[0; VALUE_BYTES]; Self::PAGE_FRAMES];
        match self.file.read_exact_at(bytes.as_flattened_mut(), self.offset(channel, page)) {
            Ok(()) => Ok(bytes.into_iter().map(f32::from_ne_bytes).collect()),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(vec![0.0; Self::PAGE_FRAMES]),
            Err(error) => Err(self.error(error)),
        }
    }

    fn offset(&self, channel: usize, page: usize) -> u64 {
        (page * self.channels + channel) as u64 * (Self::PAGE_FRAMES * VALUE_BYTES) as u64
    }

    fn error(&self, cause: io::Error) -> FormatError {
        FormatError::writing(&self.beside, cause)
    }
}
