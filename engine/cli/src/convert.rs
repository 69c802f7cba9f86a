use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use backbeat_formats::songs::{SongFormat, counted};
use backbeat_formats::{audio, project};
use backbeat_model::{Song, Tick, limits};
use backbeat_session::imports::export_midi;
use backbeat_session::protocol::MidiPart;

use crate::kit::KitOption;
use crate::song::SongArgument;

const EXAMPLES: &str = "\
Examples:
  backbeat-cli convert take.mid song --note-map roland-td
  backbeat-cli convert demo.h2song demo.mid
  backbeat-cli convert song chorus.mid --section Chorus";

/// Convert a song to a project or a MIDI file
///
/// Whatever is not carried over is listed on standard error.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    #[command(flatten)]
    song: SongArgument,
    /// A MIDI file, ending in .mid; or a project's folder or .json file
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Write over a project that is already there
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    kit: KitOption,
    #[command(flatten)]
    part: PartOption,
}

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Part of the song, as MIDI")]
struct PartOption {
    /// These bars, such as 5-8
    #[arg(long, value_name = "FIRST-LAST", value_parser = bars)]
    bars: Option<(i64, i64)>,
    /// The first section of this name
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    /// The pattern with this id or name
    #[arg(long, value_name = "NAME")]
    pattern: Option<String>,
    /// The loop's range
    #[arg(long = "loop")]
    looped: bool,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let (output, name) = (&self.output, self.output.display());
        let is_midi = is_midi(output)?;
        let mut document = self.kit.apply_to(self.song.open()?)?;
        let part = self.part.of(document.song()).with_context(|| self.song.path().display().to_string())?;
        if is_midi {
            document.protect_source(output)?;
            let exported = export_midi(document.song(), &part, output)?;
            exported.notices.iter().for_each(crate::notify);
            crate::notify(format_args!("Wrote {} to {name}.", counted(exported.notes, "note")));
        } else if part == MidiPart::Song {
            let file = project::file_path(output);
            if file.exists() && !self.replace {
                bail!("there is already a project at {}; --replace writes over it", file.display());
            }
            document.save_as(output, true)?;
            crate::notify(format_args!("Wrote {}.", file.display()));
        } else {
            bail!("{name}: a part of a song is written as a MIDI file, so the name must end in .mid");
        }
        Ok(())
    }
}

/// Otherwise it is a project. A name like another format's is refused, not made a folder.
fn is_midi(output: &Path) -> Result<bool> {
    let (name, extension) =
        (output.display(), output.extension().unwrap_or_default().to_string_lossy().to_lowercase());
    let names_a_format = (2..=4).contains(&extension.len())
        && extension.starts_with(char::is_alphabetic)
        && extension.bytes().all(|it| it.is_ascii_alphanumeric());
    match extension.as_str() {
        _ if output.is_dir() || output.as_os_str().as_encoded_bytes().ends_with(b"/") => Ok(false),
        "mid" | "midi" | "smf" => Ok(true),
        "json" => Ok(false),
        other if audio::EXTENSIONS.contains(&other) => {
            bail!("{name}: audio is written by `backbeat-cli render`")
        }
        _ if names_a_format || SongFormat::of_name(output).is_some() => {
            bail!(
                "{name}: Backbeat does not write .{extension}; give a .mid file, or a project's folder or .json file"
            )
        }
        _ => Ok(false),
    }
}

impl PartOption {
    fn of(&self, song: &Song) -> Result<MidiPart> {
        let range =
            |span: std::ops::Range<Tick>| MidiPart::Range { start_tick: span.start, end_tick: span.end };
        let is_called = |own: &str, name: &str| own.to_lowercase() == name.to_lowercase();
        if let Some((first, last)) = self.bars {
            Ok(range(song.meter_map.bar(first - 1).start..song.meter_map.bar(last).start))
        } else if let Some(name) = &self.section {
            let found = song.sections.iter().find(|section| is_called(&section.name, name));
            Ok(range(found.with_context(|| format!("there is no section \"{name}\""))?.span()))
        } else if let Some(name) = &self.pattern {
            let by_name = || song.patterns.iter().find(|pattern| is_called(&pattern.name, name));
            let found = song.pattern(&name.as_str().into()).or_else(by_name);
            let pattern = found.with_context(|| format!("there is no pattern \"{name}\""))?;
            Ok(MidiPart::Pattern { pattern_id: pattern.id.clone() })
        } else if self.looped {
            Ok(range(song.loop_range.start_tick..song.loop_range.end_tick))
        } else {
            Ok(MidiPart::Song)
        }
    }
}

fn bars(text: &str) -> Result<(i64, i64), String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first @ 1..), Ok(last @ ..=limits::SONG_BARS)) if first <= last => Ok((first, last)),
        _ => Err("it must be a bar, or a first and a last bar such as 5-8".into()),
    }
}
