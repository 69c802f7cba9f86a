//! `settings.json`: the user's settings, recent files and connections.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use backbeat_formats::{atomic, from_json, text};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::events::Events;
use crate::imports::ImportSettings;
use crate::lock;
use crate::protocol::{LiveSettings, MidiBinding, Settings};

const VERSION: u32 = 1;
const MOST_MIB: u64 = 8;
const RECENT_FILES: usize = 12;

/// Each of our ports, and the ports that it is to be connected to.
pub(crate) type Patch = BTreeMap<String, Vec<String>>;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub(crate) struct Stored {
    file_format_version: u32,
    pub settings: Settings,
    pub recent_files: Vec<PathBuf>,
    /// The ids of library patterns.
    pub favourites: BTreeSet<String>,
    /// Searched for kits, besides the usual ones.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub kit_folders: Vec<PathBuf>,
    #[serde(skip_serializing_if = "ImportSettings::is_default")]
    pub imports: ImportSettings,
    #[serde(skip_serializing_if = "LiveSettings::is_default")]
    pub live: LiveSettings,
    /// By client name.
    pub connections: BTreeMap<String, Patch>,
    #[serde(flatten)]
    unknown: serde_json::Map<String, Value>,
}

impl Stored {
    pub fn add_recent(&mut self, file: &Path) {
        // JSON cannot hold a path that is not UTF-8.
        if file.to_str().is_some() {
            self.recent_files.retain(|recent| recent != file);
            self.recent_files.insert(0, file.into());
            self.recent_files.truncate(RECENT_FILES);
        }
    }
}

#[derive(Clone)]
pub(crate) struct Store {
    /// `None` if changes last only as long as the program.
    file: Option<PathBuf>,
    stored: Arc<Mutex<Stored>>,
    events: Events,
}

impl Store {
    /// A file that cannot be read is reported, and is then never written over.
    pub fn open(file: Option<PathBuf>, is_writable: bool, events: Events) -> Self {
        let (stored, file) = match file.as_deref().map(read).transpose() {
            Ok(stored) => (stored.unwrap_or_default(), file.filter(|_| is_writable)),
            Err(cause) => {
                events.warn(format!(
                    "{cause}. Until it is mended or deleted, default settings are used and none are saved."
                ));
                (Stored::default(), None)
            }
        };
        Self { file, stored: Arc::new(Mutex::new(stored)), events }
    }

    pub fn get<T>(&self, read: impl FnOnce(&Stored) -> T) -> T {
        read(&lock(&self.stored))
    }

    /// The change is also made to the file as it is now, which keeps what another instance has put there.
    pub fn change(&self, change: impl Fn(&mut Stored)) {
        let stored = &mut *lock(&self.stored);
        let before = stored.clone();
        change(stored);
        if let Some(file) = self.file.as_deref().filter(|_| *stored != before)
            && let Err(cause) = rewrite(file, change)
        {
            self.events.warn(format!("The settings were not saved: {cause}."));
        }
    }
}

/// Says why the user's settings file cannot be read, if it cannot.
pub fn check_settings() -> Result<(), String> {
    crate::Options::default().settings_file.map_or(Ok(()), |file| read(&file).map(drop))
}

fn read(file: &Path) -> Result<Stored, String> {
    let parse = || {
        let bytes = match fs::metadata(file) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            Ok(it) if !it.is_file() || it.len() > MOST_MIB << 20 => {
                return Err(format!("it is not a plain file within the limit of {MOST_MIB} MiB"));
            }
            _ => fs::read(file).map_err(|error| error.to_string())?,
        };
        let json = text::decode(&bytes)?;
        if json.trim().is_empty() {
            return Ok(Stored::default());
        }
        let any: Value = from_json(&json)?;
        if let Some(version) = any["fileFormatVersion"].as_u64().filter(|version| *version > VERSION.into()) {
            return Err(format!("it is in version {version} of the format, from a newer Backbeat"));
        }
        let stored: Stored = from_json(&json)?;
        stored.live.bindings.iter().try_for_each(MidiBinding::check)?;
        stored.settings.check().map(|()| stored)
    };
    parse().map_err(|cause: String| format!("{}: {cause}", file.display()))
}

fn rewrite(file: &Path, change: impl Fn(&mut Stored)) -> Result<(), String> {
    let mut stored = Stored { file_format_version: VERSION, ..read(file)? };
    change(&mut stored);
    let json = serde_json::to_string_pretty(&stored).map_err(|error| error.to_string())? + "\n";
    if let Some(folder) = file.parent() {
        fs::create_dir_all(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    }
    atomic::write(file, json.as_bytes()).map_err(|error| error.to_string())
}
