//! Backbeat's window: a thin shell that passes typed commands and state between a session and the front end.

mod arguments;
mod bridge;
mod drawing;
mod revival;
mod sections;

use std::process::ExitCode;
use std::sync::Arc;

use backbeat_session::protocol::Command;
use backbeat_session::{Options, Session};
use clap::Parser;
use tauri::{App, Manager, RunEvent, WebviewWindowBuilder};

use arguments::Arguments;
use bridge::Bridge;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    // GTK would panic. A backend that is named may find its display by other means.
    if ["DISPLAY", "WAYLAND_DISPLAY", "GDK_BACKEND"].iter().all(|name| std::env::var_os(name).is_none()) {
        eprintln!("backbeat: there is no display to open the window on. backbeat-cli works without one.");
        return ExitCode::FAILURE;
    }
    // SAFETY: no other thread has been started yet.
    unsafe { drawing::choose() };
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
        .setup(|app| Ok(open_window(app)?))
        .invoke_handler(tauri::generate_handler![
            bridge::catalog,
            bridge::subscribe,
            bridge::execute,
            bridge::preview,
            bridge::search_library,
            bridge::ask_compose,
            bridge::ask_find,
            bridge::ask_audio,
            bridge::history,
            bridge::waveform,
            bridge::effect_info,
            bridge::equaliser_curve,
            bridge::file_exists,
        ])
        .build(tauri::generate_context!())?;

    let session =
        Arc::new(Session::start(Options { client_name: arguments.client_name, ..Options::default() }));
    let bridge = Bridge::new(session.clone());
    if let Some(Err(error)) = arguments.song.map(|path| session.execute(Command::Open { path })) {
        bridge.tell_next_page(error.to_string());
    }
    match backbeat_session::recovery_folder() {
        Some(folder) => session.keep_journal(folder),
        None => bridge
            .tell_next_page("There is no home folder, so unsaved changes will not survive a crash.".into()),
    }
    app.manage(bridge);

    let handle = app.handle().clone();
    backbeat_session::on_termination(move || handle.exit(0));
    app.run(move |_, event| {
        if let RunEvent::Exit = event {
            session.shut_down();
        }
    });
    Ok(())
}

/// At the configured size, unless that would be lost on a large screen that the desktop does not scale.
fn open_window(app: &App) -> tauri::Result<()> {
    let screen = app.primary_monitor()?.map(|screen| screen.size().to_logical::<f64>(screen.scale_factor()));
    for config in &app.config().app.windows {
        let mut window = WebviewWindowBuilder::from_config(app, config)?;
        if let Some(screen) = screen.filter(|screen| screen.width >= 2400.0 && screen.height >= 1300.0) {
            let height = screen.height * 0.75;
            window = window.inner_size((height * 16.0 / 9.0).min(screen.width), height);
        }
        revival::watch(&window.build()?)?;
    }
    Ok(())
}
