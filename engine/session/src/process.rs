//! What the window and the command line both do once, at their start.

use std::backtrace::Backtrace;
use std::io::Write;
use std::{panic, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::time::{FormatTime, SystemTime};
use tracing_subscriber::fmt::writer::MakeWriterExt;

use crate::log::{Log, log_file};

/// Logs xruns, server events and panics, to standard error and to [`log_file`].
pub fn start_logging() {
    let log = Log(log_file());
    let shared = log.clone();
    let started = tracing_subscriber::fmt()
        .with_writer((move || shared.clone()).and(std::io::stderr))
        .with_target(false)
        .log_internal_errors(false)
        .try_init();
    if started.is_err() {
        return;
    }
    let program = std::env::args_os().next().unwrap_or_default();
    record(&log, &format!(" INFO {} {} has started.", program.display(), env!("CARGO_PKG_VERSION")));
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let (thread, trace) = (thread::current(), Backtrace::force_capture());
        record(
            &log,
            &format!("ERROR The thread {} {panic}\n{trace}", thread.name().unwrap_or("with no name")),
        );
        print(panic);
    }));
}

/// For the file alone.
fn record(log: &Log, message: &str) {
    let mut time = String::new();
    let _ = SystemTime.format_time(&mut Writer::new(&mut time));
    let _ = log.clone().write_all(format!("{time} {message}").as_bytes());
}

/// Calls `finish` on a thread of its own at the first SIGINT, SIGTERM or SIGHUP. A second ends the program at once.
pub fn on_termination(finish: impl FnOnce() + Send + 'static) {
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGHUP]) else { return };
    thread::spawn(move || {
        let mut signals = signals.forever();
        signals.next();
        thread::spawn(finish);
        if let Some(signal) = signals.next() {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}
