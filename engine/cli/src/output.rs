//! Results on standard output.

use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use anyhow::{Context, Result};
use serde::Serialize;

/// Writes a value a line, and keeps the first failure for [`Self::finish`].
pub struct JsonLines {
    out: BufWriter<StdoutLock<'static>>,
    outcome: io::Result<()>,
}

impl JsonLines {
    pub fn on_stdout() -> Self {
        Self { out: BufWriter::new(io::stdout().lock()), outcome: Ok(()) }
    }

    pub fn write(&mut self, value: &impl Serialize) {
        if self.outcome.is_ok() {
            let written = serde_json::to_writer(&mut self.out, value).map_err(io::Error::from);
            self.outcome = written.and_then(|()| self.out.write_all(b"\n"));
        }
    }

    pub fn finish(mut self) -> Result<()> {
        unless_reader_left(self.outcome.and_then(|()| self.out.flush()))
    }
}

/// A reader such as `head` may stop early, which is no failure.
pub fn unless_reader_left(outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}
