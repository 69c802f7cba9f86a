//! The `kit` command, and the `--kit` option of others.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use backbeat_formats::kit::{KitFormat, installed};
use backbeat_session::kits::{self, Choices, FoundKit};
use backbeat_session::{Document, catalog};
use serde::Serialize;

use crate::notify;
use crate::output::{JsonLines, unless_reader_left};

/// Describe a kit, or list the built-in and installed ones
#[derive(clap::Args)]
pub struct Kit {
    /// A built-in or installed kit's name, or the path of a kit in any format; without it, the kits are listed
    kit: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: KitChoices,
}

#[derive(clap::Args)]
struct KitChoices {
    /// A SoundFont's preset: its name, PROGRAM or BANK:PROGRAM
    #[arg(long, requires = "kit")]
    preset: Option<String>,
    /// A DrumGizmo kit's MIDI map, in place of the one beside it
    #[arg(long, value_name = "FILE", requires = "kit")]
    midimap: Option<PathBuf>,
}

impl KitChoices {
    fn find(&self, kit: &Path) -> Result<FoundKit> {
        let choices =
            Choices { preset: self.preset.clone(), midimap: self.midimap.clone(), own_folder: None };
        let found = kits::find_with(kit, &choices)?;
        if self.preset.is_some() && found.format != Some(KitFormat::SoundFont) {
            bail!("{}: --preset is only for a SoundFont", kit.display());
        }
        if self.midimap.is_some() && found.format != Some(KitFormat::DrumGizmo) {
            bail!("{}: --midimap is only for a DrumGizmo kit", kit.display());
        }
        found.ignored.iter().for_each(|line| notify(format!("{}: ignored: {line}", found.kit.name)));
        Ok(found)
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Described<'a> {
    name: &'a str,
    format: &'a str,
    instruments: &'a [backbeat_model::Instrument],
    missing: Vec<String>,
    ignored: &'a [String],
    memory_bytes: u64,
}

#[derive(Serialize)]
struct Listed {
    name: String,
    format: &'static str,
    path: Option<String>,
}

impl Kit {
    pub fn run(self) -> Result<()> {
        let Some(kit) = &self.kit else { return self.list() };
        let found = self.choices.find(kit)?;
        let described = Described {
            name: &found.kit.name,
            format: found.format_name(),
            instruments: &found.kit.instruments,
            missing: found.missing.iter().map(|file| file.display().to_string()).collect(),
            ignored: &found.ignored,
            memory_bytes: found.memory_bytes,
        };
        let mut lines = vec![format!("{} ({})", described.name, described.format)];
        lines.extend(found.kit.sounds().map(|drum| {
            let (layers, samples) = (drum.layers.len(), drum.sources().count());
            format!("  {:<15} {:<40} layers: {layers}, samples: {samples}", drum.role.id(), drum.label())
        }));
        lines.extend(found.format.map(|_| needs(&found)));
        lines.extend(described.missing.iter().map(|file| format!("Missing: {file}")));
        self.print(&[described], lines)
    }

    fn list(&self) -> Result<()> {
        let built_in =
            catalog().kits.iter().map(|it| Listed { name: it.name.clone(), format: "Built-in", path: None });
        let installed = installed::find_all(&kits::user_folders()).into_iter().map(|kit| Listed {
            name: kit.name,
            format: kit.format.name(),
            path: Some(kit.path.display().to_string()),
        });
        let all: Vec<Listed> = built_in.chain(installed).collect();
        let line =
            |it: &Listed| format!("{:<32} {:<10} {}", it.name, it.format, it.path.as_deref().unwrap_or(""));
        self.print(&all, all.iter().map(line).collect())
    }

    fn print(&self, values: &[impl Serialize], lines: Vec<String>) -> Result<()> {
        if self.json {
            let mut out = JsonLines::on_stdout();
            values.iter().for_each(|value| out.write(value));
            return out.finish();
        }
        unless_reader_left(lines.iter().try_for_each(|line| writeln!(io::stdout(), "{}", line.trim_end())))
    }
}

fn needs(found: &FoundKit) -> String {
    format!(
        "{} needs about {} MB of memory at 48 kHz.",
        found.kit.name,
        found.memory_bytes.div_ceil(1_000_000)
    )
}

#[derive(clap::Args)]
pub struct KitOption {
    /// Play on this kit, by name or path, in place of the song's sounds; the project is not changed
    #[arg(long)]
    kit: Option<PathBuf>,
    #[command(flatten)]
    choices: KitChoices,
}

impl KitOption {
    pub fn apply_to(&self, mut document: Document) -> Result<Document> {
        if let Some(kit) = &self.kit {
            let found = self.choices.find(kit)?;
            if found.is_large() {
                notify(needs(&found));
            }
            document.apply(&found.to_edit(), catalog())?;
        }
        Ok(document)
    }
}
