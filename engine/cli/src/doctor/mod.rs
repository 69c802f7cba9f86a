//! The `doctor` command.

mod files;
mod real_time;
mod server;

use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;

use crate::output::{JsonLines, unless_reader_left};

/// Check the sound server, real-time limits, kits and folders, and say what to do about each
///
/// It changes nothing, and never starts a server. It exits with 0 whatever it finds.
#[derive(clap::Args)]
pub struct Doctor {
    /// Print JSON Lines: topic, level, message and advice
    #[arg(long)]
    json: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
enum Level {
    Ok,
    /// Backbeat works, but could work better.
    Note,
    Problem,
}

#[derive(Debug, Serialize)]
struct Finding {
    level: Level,
    message: String,
    advice: Option<String>,
}

impl Finding {
    fn ok(message: impl Into<String>) -> Self {
        Self { level: Level::Ok, message: message.into(), advice: None }
    }

    fn note(message: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { level: Level::Note, message: message.into(), advice: Some(advice.into()) }
    }

    fn problem(message: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { level: Level::Problem, ..Self::note(message, advice) }
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let level = match self.level {
            Level::Ok => "ok",
            Level::Note => "note",
            Level::Problem => "PROBLEM",
        };
        writeln!(out, "  {level:<8} {}", self.message)?;
        self.advice.iter().flat_map(|it| it.lines()).try_for_each(|line| writeln!(out, "{:11}{line}", ""))
    }
}

#[derive(Serialize)]
struct Line<'a> {
    topic: &'a str,
    #[serde(flatten)]
    finding: Finding,
}

type Check = fn() -> Vec<Finding>;

const TOPICS: [(&str, Check); 4] = [
    ("Server", server::check),
    ("Real time", real_time::check),
    ("Kits", files::check_kits),
    ("Folders", files::check_folders),
];

impl Doctor {
    pub fn run(self) -> Result<()> {
        if self.json {
            let mut out = JsonLines::on_stdout();
            for (topic, check) in TOPICS {
                check().into_iter().for_each(|finding| out.write(&Line { topic, finding }));
            }
            return out.finish();
        }
        unless_reader_left(report(&mut io::stdout()))
    }
}

fn report(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "Backbeat {}", env!("CARGO_PKG_VERSION"))?;
    for (topic, check) in TOPICS {
        writeln!(out, "\n{topic}")?;
        check().iter().try_for_each(|finding| finding.print(out))?;
    }
    Ok(())
}
