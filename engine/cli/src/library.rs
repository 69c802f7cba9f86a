use std::io::Write;

use anyhow::Result;
use backbeat_model::RegionKind;

use crate::output::JsonLines;
use crate::song::open_library;

/// List the library's grooves and fills
#[derive(clap::Args)]
pub struct Library {
    /// Print each with its notes, as JSON Lines
    #[arg(long)]
    json: bool,
}

impl Library {
    pub fn run(self) -> Result<()> {
        let library = open_library();
        let library = &library.catalog().library;
        if self.json {
            let mut lines = JsonLines::on_stdout();
            library.iter().for_each(|pattern| lines.write(pattern));
            return lines.finish();
        }
        let width = library.iter().map(|pattern| pattern.id.len()).max().unwrap_or(0);
        let rows = library.iter().map(|pattern| {
            let kind = if pattern.kind == RegionKind::Fill { "fill" } else { "groove" };
            let (id, meter, genre) = (&pattern.id, pattern.meter.to_string(), &pattern.genre);
            format!("{id:width$}  {kind:6}  {meter:4}  {genre:13}  {}\n", pattern.name)
        });
        crate::output::unless_reader_left(std::io::stdout().write_all(rows.collect::<String>().as_bytes()))
    }
}
