//! Respelling the paths of samples and clips for the folder that a song is saved in.

use std::io;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use backbeat_model::{SampleSource, Song};

use crate::paths::{self, folder_of};

/// `song`, whose relative paths start from `base`, as it must read in `folder`.
pub(super) fn for_folder(song: &Song, base: &Path, folder: &Path) -> io::Result<Song> {
    let base = path::absolute(Path::new(".").join(base))?;
    let spelled = path::absolute(folder)?;
    let folder = Folder { real: folder.canonicalize().unwrap_or_else(|_| spelled.clone()), spelled };
    let stays = base.canonicalize().is_ok_and(|base| base == folder.real);

    let respell = |written: &str| -> io::Result<Arc<str>> {
        let is_absolute = written.starts_with('/');
        if stays && !is_absolute {
            return Ok(written.into());
        }
        let file = paths::find(&base, written).unwrap_or_else(|| base.join(written.replace('\\', "/")));
        match folder.relative_path(&file) {
            Some(inside) => spell(&inside),
            None if is_absolute => Ok(written.into()),
            None => spell(&in_real_folder(&file)),
        }
    };

    let mut song = song.clone();
    let layers = Arc::make_mut(&mut song.instruments).iter_mut().flat_map(|it| &mut it.layers);
    for written in layers.flat_map(|layer| &mut layer.sample_paths).flat_map(SampleSource::files_mut) {
        *written = respell(written)?;
    }
    for clip in Arc::make_mut(&mut song.audio_tracks).iter_mut().flat_map(|track| &mut track.clips) {
        clip.path = respell(&clip.path)?.as_ref().into();
    }
    Ok(song)
}

/// A project's folder, as it was given and with its links resolved.
struct Folder {
    spelled: PathBuf,
    real: PathBuf,
}

impl Folder {
    fn relative_path(&self, file: &Path) -> Option<PathBuf> {
        let below = |file: &Path, folder: &Path| {
            let inside = file.strip_prefix(folder).ok()?;
            let goes_down = inside.components().all(|part| matches!(part, Component::Normal(_)));
            (goes_down && inside.file_name().is_some()).then(|| inside.components().collect())
        };
        below(file, &self.spelled).or_else(|| below(&in_real_folder(file), &self.real))
    }
}

/// The same file by a path with no `..`, which stays good if the old project's folder is deleted.
fn in_real_folder(file: &Path) -> PathBuf {
    match (folder_of(file).canonicalize(), file.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => file.into(),
    }
}

fn spell(path: &Path) -> io::Result<Arc<str>> {
    let text = path.to_str().ok_or_else(|| {
        io::Error::other(format!("the sample {} has a path that is not UTF-8; rename it", path.display()))
    })?;
    // A file's name must not read back as a recipe's address.
    let is_file = matches!(SampleSource::try_from(text.to_owned()), Ok(SampleSource::File(_)));
    Ok(if is_file { text.into() } else { format!("./{text}").into() })
}
