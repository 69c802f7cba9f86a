use std::path::PathBuf;

use anyhow::Result;
use backbeat_formats::project;
use backbeat_session::Document;

/// Create a project with the default kit
#[derive(clap::Args)]
pub struct New {
    /// The project's folder, which is made if need be and must not hold a project already
    dir: PathBuf,
    /// Start from the demo song
    #[arg(long)]
    demo: bool,
}

impl New {
    pub fn run(self) -> Result<()> {
        let file = project::file_path(&self.dir);
        let name = file.parent().and_then(|folder| folder.file_name());
        let name = name.map_or("Untitled".into(), |name| name.to_string_lossy());
        let mut document = if self.demo { Document::demo() } else { Document::new(&name) };
        document.save_as(&self.dir, false)?;
        crate::notify(format_args!("Created {}.", file.display()));
        Ok(())
    }
}
