//! Shell completions and manual pages for both programs, from the definitions of their arguments.

#[path = "../../../src-tauri/src/arguments.rs"]
mod window;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, italic, roman};

use crate::output::unless_reader_left;

const FILES: [(&str, &str); 4] = [
    ("~/.config/backbeat/", "Settings, recent files and connections. Follows XDG_CONFIG_HOME."),
    ("~/.local/share/backbeat/", "Your own patterns and kits. Follows XDG_DATA_HOME."),
    ("~/.local/state/backbeat/", "The log, and unsaved edits to recover. Follows XDG_STATE_HOME."),
    ("/usr/share/doc/backbeat/", "The whole manual. Start with README.md."),
];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Program {
    Backbeat,
    BackbeatCli,
}

impl Program {
    fn command(self) -> clap::Command {
        match self {
            Self::Backbeat => window::Arguments::command(),
            Self::BackbeatCli => crate::Command::command(),
        }
    }
}

/// Print a script that completes commands and flags in your shell
#[derive(clap::Args)]
pub struct Completions {
    /// The shell that will read it
    shell: Shell,
    /// The program to complete
    #[arg(long, value_enum, default_value = "backbeat-cli")]
    program: Program,
}

impl Completions {
    pub fn run(self) -> Result<()> {
        let (mut command, mut script) = (self.program.command(), Vec::new());
        let name = command.get_name().to_owned();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        // For bash, clap_complete 4.6 spells a program's hyphen in two ways, and then completes no command's flags.
        let script = String::from_utf8(script)?.replace("backbeat__subcmd__cli", "backbeat__cli");
        unless_reader_left(io::stdout().write_all(script.as_bytes()))
    }
}

/// Write the manual pages of both programs, and of each command
#[derive(clap::Args)]
pub struct ManPages {
    /// The folder to write them in, such as ~/.local/share/man/man1
    dir: PathBuf,
}

impl ManPages {
    pub fn run(self) -> Result<()> {
        let write_all = || -> io::Result<()> {
            fs::create_dir_all(&self.dir)?;
            for program in [Program::Backbeat, Program::BackbeatCli] {
                let mut command = program.command().disable_help_subcommand(true);
                command.build();
                [&command]
                    .into_iter()
                    .chain(command.get_subcommands())
                    .try_for_each(|it| write_page(it, &self.dir))?;
            }
            Ok(())
        };
        write_all().with_context(|| format!("cannot write the pages in {}", self.dir.display()))
    }
}

fn write_page(command: &clap::Command, folder: &Path) -> io::Result<()> {
    let examples = command.get_after_help().map(ToString::to_string);
    let man = Man::new(command.clone().after_help(None::<&str>))
        .source(concat!("Backbeat ", env!("CARGO_PKG_VERSION")))
        .manual("Backbeat")
        // An empty argument would be dropped, and the others would move up.
        .date("\"\"");
    let (mut page, mut rest) = (Vec::new(), Roff::new());
    man.render(&mut page)?;

    if let Some(examples) = examples {
        rest.control("SH", ["EXAMPLES"]).control("nf", []);
        examples.lines().skip(1).for_each(|line| _ = rest.text([roman(line.trim())]));
        rest.control("fi", []);
    }
    rest.control("SH", ["FILES"]);
    for (path, purpose) in FILES {
        rest.control("TP", []).text([italic(path)]).text([roman(purpose)]);
    }
    rest.control("SH", ["SEE ALSO"]).text([
        bold("backbeat"),
        roman("(1), "),
        bold("backbeat-cli"),
        roman("(1)"),
    ]);
    page.extend(rest.to_roff().into_bytes());
    fs::write(folder.join(man.get_filename()), page)
}
