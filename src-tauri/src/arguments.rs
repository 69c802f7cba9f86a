//! The window's command line. `backbeat-cli` includes this file too, to write its manual page and completions.

use std::path::PathBuf;

/// A drum arranger that follows JACK transport
#[derive(clap::Parser)]
#[command(name = "backbeat", version)]
pub struct Arguments {
    /// A project's folder or file, a MIDI file, or a Hydrogen song or pattern, to open in place of the demo song
    pub song: Option<PathBuf>,
    /// The JACK client's name, for running a second instance
    #[arg(long, value_name = "NAME", default_value = "backbeat")]
    pub client_name: String,
}
