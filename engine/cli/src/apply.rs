use std::io::{self, IsTerminal};

use anyhow::{Context, Result, bail};
use backbeat_formats::edits;
use backbeat_formats::songs::SongFormat;

use crate::song::{SongArgument, open_library};

const INPUT: &str = "standard input";

const EXAMPLE: &str = r#"Example:
  echo '{"type": "setTempo", "atTick": 0, "bpm": 104}' | backbeat-cli apply song"#;

/// Apply edit commands from standard input, and save
///
/// Give one JSON object a line: the commands that the window sends, listed in docs/edit-commands.md. If any is
/// refused, the project is left as it was.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Apply {
    #[command(flatten)]
    song: SongArgument,
}

impl Apply {
    pub fn run(self) -> Result<()> {
        if SongFormat::of(self.song.path()).is_some() {
            let file = self.song.path().display();
            bail!("{file}: edits are saved only to a project; make one of it with `backbeat-cli convert`");
        }
        if io::stdin().is_terminal() {
            crate::notify("Type one edit a line, and end with Ctrl+D.");
        }
        let input = edits::read_all(INPUT, io::stdin())?;
        // Opened only now, so that what was saved while the input was awaited is not overwritten.
        let mut document = self.song.open()?;
        let library = open_library();
        // As one step, since an undo history of a large song's revisions would fill the memory.
        let (lines, edits): (Vec<_>, Vec<_>) = edits::parse_lines(INPUT, &input)?.into_iter().unzip();
        if let Err((index, error)) = document.apply_all(&edits, library.catalog()) {
            return Err(error).context(format!("{INPUT}: line {}", lines[index]));
        }
        if !document.is_saved() {
            document.save()?;
        }
        Ok(())
    }
}
