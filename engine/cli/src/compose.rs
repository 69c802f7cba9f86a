use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use backbeat_drummer::{Brief, Outline, TEMPLATES, compose, styles};
use backbeat_formats::project;
use backbeat_model::{Catalog, Edit, Meter, Tick};
use backbeat_session::Document;
use serde_json::json;

use crate::output::{JsonLines, unless_reader_left};
use crate::song::open_library;

const EXAMPLES: &str = "\
Examples:
  backbeat-cli compose --style rock --form \"intro:4 verse:8 chorus:8 outro:2\" --bpm 128 -o my-song
  backbeat-cli compose --style \"bossa nova\" --form aaba --seed 7 -o bossa
  backbeat-cli compose --list";

/// Write a whole song from a style and a form
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Compose {
    /// A genre, such as rock, or one of its families, such as "hard rock"
    #[arg(long, value_name = "GENRE", required_unless_present = "list")]
    style: Option<String>,
    /// Sections and their bars, such as "intro:4 verse:8 chorus:8", or a template's id
    #[arg(long, default_value = TEMPLATES[0].id)]
    form: String,
    /// Quarter notes a minute [default: the family's usual tempo]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    bpm: Option<f64>,
    /// Such as 7/8 [default: the family's]
    #[arg(long, value_parser = meter)]
    meter: Option<Meter>,
    /// The same seed gives the same song
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The project's folder, which is made if need be and must not hold a project already
    #[arg(short, long, value_name = "DIR", required_unless_present = "list")]
    output: Option<PathBuf>,
    /// List the styles and the form templates instead
    #[arg(long, conflicts_with_all = ["style", "form", "bpm", "meter", "seed", "output"])]
    list: bool,
    /// With --list, print JSON Lines
    #[arg(long, conflicts_with_all = ["style", "output"])]
    json: bool,
}

fn meter(text: &str) -> Result<Meter, String> {
    let numbers = text
        .split_once('/')
        .and_then(|(top, bottom)| top.trim().parse().ok().zip(bottom.trim().parse().ok()));
    let (numerator, denominator) = numbers.ok_or("it must be a meter such as 7/8")?;
    Meter::new(numerator, denominator)
}

impl Compose {
    pub fn run(self) -> Result<()> {
        let library = open_library();
        let catalog = library.catalog();
        let (Some(style), Some(folder)) = (self.style, self.output) else {
            return if self.json { list_as_json(catalog) } else { list(catalog) };
        };
        let file = project::file_path(&folder);
        let name = file.parent().and_then(|folder| folder.file_name());
        let mut document = Document::new(&name.map_or("Untitled".into(), |name| name.to_string_lossy()));
        if let Some(Meter { numerator, denominator }) = self.meter {
            document.apply(&Edit::SetMeter { at_tick: Tick::ZERO, numerator, denominator }, catalog)?;
        }
        let brief = Brief {
            style,
            form: Some(self.form),
            bpm: self.bpm,
            keep_meter: self.meter.is_some(),
            // A song keeps 32 bits of it, and a clock's or a hash's upper half counts too.
            seed: (self.seed ^ (self.seed >> 32)) as u32,
            ..Brief::default()
        };
        let composition = compose(document.song(), catalog, &brief).context("cannot compose")?;
        document.apply(&composition.edit, catalog)?;
        document.save_as(&folder, false)?;

        let Outline { family, bpm, meter, seconds, sections, notices } = composition.outline;
        notices.iter().for_each(crate::notify);
        let (bars, seconds) =
            (sections.iter().map(|section| section.bars).sum::<u32>(), seconds.0.round() as u64);
        let length =
            format!("{bars} bar{}, {}:{:02}", if bars == 1 { "" } else { "s" }, seconds / 60, seconds % 60);
        crate::notify(format_args!(
            "Created {}: {} in {meter} at {bpm} bpm, {length}.",
            file.display(),
            family.name
        ));
        Ok(())
    }
}

fn list(catalog: &Catalog) -> Result<()> {
    let mut text = String::from("Styles:\n");
    for style in styles(catalog) {
        for (nth, family) in style.families.iter().enumerate() {
            let (genre, meter) = (if nth == 0 { style.genre.as_str() } else { "" }, family.meter.to_string());
            let (name, range) = (&family.name, family.tempo_range);
            text += &format!("  {genre:14} {name:20} {meter:5} {}-{} bpm\n", range.min, range.max);
        }
    }
    text += "\nForms:\n";
    text.extend(TEMPLATES.iter().map(|template| format!("  {:7} {}\n", template.id, template.form)));
    unless_reader_left(std::io::stdout().write_all(text.as_bytes()))
}

fn list_as_json(catalog: &Catalog) -> Result<()> {
    let mut lines = JsonLines::on_stdout();
    for style in styles(catalog) {
        lines.write(&json!({ "type": "style", "genre": style.genre, "families": style.families }));
    }
    for template in TEMPLATES {
        lines.write(
            &json!({ "type": "form", "id": template.id, "name": template.name, "form": template.form }),
        );
    }
    lines.finish()
}
