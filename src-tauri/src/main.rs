//! Backbeat's window: a thin shell that passes typed commands and state between a session and the front end.

mod bridge;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use backbeat_session::protocol::Command;
use backbeat_session::{Options, Session};
use clap::Parser;
use tauri::RunEvent;

use bridge::Bridge;

/// A drum arranger that follows JACK transport.
#[derive(Parser)]
#[command(name = "backbeat", version)]
struct Arguments {
    /// A project folder or file to open, in place of the demo song.
    song: Option<PathBuf>,
    /// The JACK client's name, for running a second instance.
    #[arg(long, value_name = "NAME", default_value = "backbeat")]
    client_name: String,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    backbeat_session::start_logging();
    match run(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("backbeat: the window could not be opened: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Arguments) -> tauri::Result<()> {
    // Built first: with no display this ends the program, which must not leave a JACK client behind.
    let app = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .invoke_handler(tauri::generate_handler![
            bridge::catalog,
            bridge::subscribe,
            bridge::execute,
            bridge::preview,
            bridge::waveform,
            bridge::file_exists,
        ])
        .build(tauri::generate_context!())?;

    let session =
        Arc::new(Session::start(Options { client_name: arguments.client_name, ..Options::default() }));
    let opening_error = arguments.song.and_then(|path| session.execute(Command::Open { path }).err());
    let opening_error =
        opening_error.map(|error| error.to_string()).inspect(|error| eprintln!("backbeat: {error}"));
    tauri::Manager::manage(&app, Bridge::new(session.clone(), opening_error));

    let handle = app.handle().clone();
    backbeat_session::on_termination(move || handle.exit(0));
    app.run(move |_, event| {
        if let RunEvent::Exit = event {
            session.shut_down();
        }
    });
    Ok(())
}
