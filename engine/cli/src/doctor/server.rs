//! The JACK library, and whether a server answers it.

use std::env;
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use backbeat_jack::{JackError, JackLibrary, Server};

use super::Finding;

const CLIENT_NAME: &str = "backbeat-doctor";
/// A stalled server would keep its client waiting for ever.
const PATIENCE: Duration = Duration::from_secs(4);
/// A longer buffer is felt as a delay when playing pads.
const LONGEST_BUFFER_MS: f64 = 25.0;

const MEANWHILE: &str =
    "Until then Backbeat plays through the default sound device, and cannot follow a DAW.";
const USE_PIPEWIRE: &str = "Install pipewire-jack, and start Backbeat and your DAW as `pw-jack backbeat`.";

pub(super) fn check() -> Vec<Finding> {
    let Some(library) = JackLibrary::find() else {
        let advice = if has_pipewire_socket() { USE_PIPEWIRE } else { "Install jackd2, or pipewire-jack." };
        return vec![Finding::note(
            "No JACK library (libjack.so.0) can be loaded.",
            format!("{advice}\n{MEANWHILE}"),
        )];
    };
    let (send, answer) = mpsc::channel();
    let asker = library.clone();
    thread::spawn(move || send.send(ask(&asker)));
    answer.recv_timeout(PATIENCE).unwrap_or_else(|_| {
        let message = format!("{} did not answer within {} seconds.", name(&library), PATIENCE.as_secs());
        vec![Finding::problem(message, "Close any JACK program that has frozen, or restart the server.")]
    })
}

fn name(library: &JackLibrary) -> String {
    match library {
        JackLibrary::Jack1 => "JACK1".into(),
        JackLibrary::Jack2(version) => format!("JACK2 {version}"),
        JackLibrary::PipeWire(version) => format!("PipeWire {version}"),
    }
}

fn ask(library: &JackLibrary) -> Vec<Finding> {
    match Server::connect(CLIENT_NAME) {
        Ok(server) => describe(library, &server),
        Err(JackError::NoServer) => vec![absent(library)],
        Err(error) => {
            vec![Finding::problem(format!("Backbeat cannot join: {error}."), "Restart the server at 48 kHz.")]
        }
    }
}

fn describe(library: &JackLibrary, server: &Server) -> Vec<Finding> {
    let (rate, frames) = (server.rate().hertz(), server.buffer_frames());
    let milliseconds = 1000.0 * f64::from(frames) / f64::from(rate);
    let is_pipewire = matches!(library, JackLibrary::PipeWire(_));
    let mut findings = vec![Finding::ok(format!(
        "{} is running at {rate} Hz, with a buffer of {frames} frames ({milliseconds:.1} ms).",
        name(library)
    ))];
    if milliseconds > LONGEST_BUFFER_MS {
        let advice =
            if is_pipewire { "Start it as `pw-jack -p 256 backbeat`." } else { "Run `jack_bufsize 256`." };
        findings.push(Finding::note(
            "That buffer is long for playing pads, though it does not affect sync.",
            advice,
        ));
    }
    if !is_pipewire && !server.is_real_time() {
        findings.push(Finding::note(
            "The server is not in real-time mode, so a busy machine can make it click.",
            "Start jackd without -r, or tick Realtime in QjackCtl.",
        ));
    }
    if server.playback_ports().is_empty() {
        findings.push(Finding::note(
            "The server has no playback ports, so nothing reaches the speakers.",
            "Choose a sound card in the server's settings.",
        ));
    }
    findings
}

fn absent(library: &JackLibrary) -> Finding {
    let named = env::var("JACK_DEFAULT_SERVER").map(|name| format!(" under the name \"{name}\""));
    let message =
        format!("No JACK server is running{}. The library is {}.", named.unwrap_or_default(), name(library));
    let advice = match library {
        JackLibrary::PipeWire(_) => "Start it with `systemctl --user start pipewire`.".into(),
        _ if has_pipewire_socket() => {
            format!("This desktop has PipeWire, which that library cannot reach.\n{USE_PIPEWIRE}")
        }
        _ => "Start one with QjackCtl or `jackd -d alsa`, and Backbeat will join it.".into(),
    };
    Finding::note(message, format!("{advice}\n{MEANWHILE}"))
}

/// It does not connect, which would make systemd start the server.
fn has_pipewire_socket() -> bool {
    let folder = env::var_os("PIPEWIRE_RUNTIME_DIR").or_else(|| env::var_os("XDG_RUNTIME_DIR"));
    folder.is_some_and(|folder| Path::new(&folder).join("pipewire-0").exists())
}
