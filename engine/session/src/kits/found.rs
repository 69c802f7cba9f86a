//! A kit that has been read, and what loading it would take.

use std::path::PathBuf;
use std::sync::Arc;

use backbeat_formats::kit::{self, KitFormat, ReadKit};
use backbeat_model::{DrumKit, Edit, Kit, SampleRate};

use crate::protocol::{KitQuestion, KitReport};

/// A kit that takes more memory than this, or than half of what is free, is not loaded without a word.
const LARGE_BYTES: u64 = 512 << 20;
const MOST_LISTED: usize = 50;

#[derive(Debug, Clone)]
pub struct FoundKit {
    pub kit: DrumKit,
    /// `None` for a built-in one.
    pub format: Option<KitFormat>,
    pub missing: Vec<PathBuf>,
    /// What its file says and Backbeat does not do, a line each.
    pub ignored: Vec<String>,
    /// A SoundFont's: the id and the name of each.
    pub presets: Vec<(String, String)>,
    /// What its samples take once loaded at 48 kHz.
    pub memory_bytes: u64,
}

impl From<&Kit> for FoundKit {
    fn from(kit: &Kit) -> Self {
        let (missing, ignored, presets) = Default::default();
        Self { kit: kit.into(), format: None, missing, ignored, presets, memory_bytes: 0 }
    }
}

impl From<ReadKit> for FoundKit {
    fn from(ReadKit { kit, format, missing, ignored, presets }: ReadKit) -> Self {
        let memory_bytes = kit::memory_bytes(&kit, SampleRate::DEFAULT);
        Self { kit, format: Some(format), missing, ignored, presets, memory_bytes }
    }
}

impl FoundKit {
    /// The edit that gives a song its sounds.
    pub fn to_edit(&self) -> Edit {
        match self.format {
            None => Edit::UseKit { kit: self.kit.id.clone() },
            Some(_) => Edit::LoadKit { kit: Arc::new(self.kit.clone()) },
        }
    }

    pub fn format_name(&self) -> &'static str {
        self.format.map_or("Built-in", KitFormat::name)
    }

    pub fn is_large(&self) -> bool {
        self.memory_bytes > free_bytes().map_or(LARGE_BYTES, |free| LARGE_BYTES.min(free / 2))
    }

    pub(super) fn question(&self) -> Option<KitQuestion> {
        let guessed = (self.format == Some(KitFormat::Folder)).then(|| Arc::new(self.kit.clone()));
        let (name, bytes, is_large) = (self.kit.name.clone(), self.memory_bytes, self.is_large());
        (is_large || guessed.is_some()).then(|| KitQuestion {
            name,
            bytes,
            free_bytes: free_bytes(),
            is_large,
            guessed,
        })
    }

    pub(super) fn report(&self) -> KitReport {
        KitReport {
            id: self.kit.id.clone(),
            name: self.kit.name.clone(),
            format: self.format_name().into(),
            drums: self.kit.sounds().count(),
            bytes: self.memory_bytes,
            missing_count: self.missing.len(),
            missing: self.missing.iter().take(MOST_LISTED).map(|file| file.display().to_string()).collect(),
            ignored: self.ignored.clone(),
            presets: self.presets.clone(),
        }
    }
}

fn free_bytes() -> Option<u64> {
    let table = std::fs::read_to_string("/proc/meminfo").ok()?;
    let kibibytes =
        table.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?.split_whitespace().next()?;
    kibibytes.parse::<u64>().ok().map(|kibibytes| kibibytes << 10)
}
