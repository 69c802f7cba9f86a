//! The other JACK program in the window's tests.

use std::path::PathBuf;

use backbeat_testkit::Probe;
use clap::Parser;

/// Rolls JACK transport over some frames, and records a port as little-endian 32-bit floats.
#[derive(Parser)]
struct Arguments {
    #[arg(long)]
    port: String,
    #[arg(long, value_name = "FRAME")]
    from: u32,
    #[arg(long, value_name = "FRAME")]
    to: u32,
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
}

fn main() -> std::io::Result<()> {
    let Arguments { port, from, to, out } = Arguments::parse();
    let probe = Probe::listening_to(&[&port]);
    probe.stop();
    probe.locate(from);
    probe.forget();
    probe.roll_to(to);
    probe.stop();

    let rolls = probe.heard().rolls();
    assert_eq!(rolls[0].span().start, i64::from(from), "the transport started elsewhere");
    let audio = rolls[0].audio(0);
    let audio = audio.get(..(to - from) as usize).expect("one unbroken roll");
    std::fs::write(out, audio.iter().flat_map(|frame| frame.to_le_bytes()).collect::<Vec<_>>())
}
