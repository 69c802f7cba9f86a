use std::path::PathBuf;

use crate::Library;

#[derive(Debug, Clone)]
pub struct Options {
    pub client_name: String,
    /// Makes the remembered connections, or else connects to the playback ports.
    pub connects: bool,
    /// Plays through the default sound device while there is no server.
    pub uses_device: bool,
    pub settings_file: Option<PathBuf>,
    /// Holds the user's own patterns.
    pub library_folder: Option<PathBuf>,
    /// Writes changes to the settings file.
    pub remembers: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            client_name: "backbeat".into(),
            connects: true,
            uses_device: true,
            settings_file: dirs::config_dir().map(|folder| folder.join("backbeat/settings.json")),
            library_folder: Library::default_folder(),
            remembers: true,
        }
    }
}
