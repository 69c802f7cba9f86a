//! The song lives in this process, so a web view that has died is only loaded again.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use tauri::{Manager, WebviewWindow, WindowEvent};
use tauri_plugin_dialog::{DialogExt, MessageDialogKind};
use webkit2gtk::{WebProcessTerminationReason, WebViewExt};

use crate::bridge::Bridge;

/// So many deaths in so short a time, and another try would only flicker.
const MOST_DEATHS: usize = 4;
const WITHIN: Duration = Duration::from_secs(60);

pub fn watch(window: &WebviewWindow) -> tauri::Result<()> {
    let watched = window.clone();
    window.with_webview(move |view| {
        let deaths = RefCell::new(Vec::<Instant>::new());
        view.inner().connect_web_process_terminated(move |view, reason| {
            let mut deaths = deaths.borrow_mut();
            deaths.retain(|death| death.elapsed() < WITHIN);
            deaths.push(Instant::now());
            if deaths.len() >= MOST_DEATHS {
                return give_up(&watched);
            }
            let fate = match reason {
                WebProcessTerminationReason::ExceededMemoryLimit => "ran out of memory",
                WebProcessTerminationReason::TerminatedByApi => "stopped answering",
                _ => "crashed",
            };
            watched.state::<Bridge>().tell_next_page(format!(
                "The window’s view {fate} and was started again. The song and its undo history are as you left them."
            ));
            view.reload();
        });
    })?;

    // The page decides whether the window closes, which a hung one never would.
    let closing = window.clone();
    window.on_window_event(move |event| {
        if let WindowEvent::CloseRequested { .. } = event {
            let _ = closing.with_webview(|view| {
                if !view.inner().is_web_process_responsive() {
                    view.inner().terminate_web_process();
                }
            });
        }
    });
    Ok(())
}

fn give_up(window: &WebviewWindow) {
    let text = "The window’s view keeps crashing, so Backbeat has to close. \
                Unsaved changes will be offered back when it next starts.";
    tracing::error!("{text}");
    let app = window.app_handle().clone();
    window
        .dialog()
        .message(text)
        .title("Backbeat has to close")
        .kind(MessageDialogKind::Error)
        .show(move |_| app.exit(1));
}
