//! Exporting in the background.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use crate::protocol::{BitDepth, Event, ExportProgress, ExportRequest};
use crate::shared::Shared;
use crate::{Export, SessionError, lock};

pub(crate) struct ExportDesk {
    shared: Shared,
    running: Mutex<Option<RunningExport>>,
}

struct RunningExport {
    thread: JoinHandle<()>,
    /// Set to cancel it, and by the thread when its work is done.
    is_over: Arc<AtomicBool>,
}

impl ExportDesk {
    pub fn new(shared: Shared) -> Self {
        Self { shared, running: Mutex::default() }
    }

    pub fn start_request(&self, request: ExportRequest) -> Result<(), SessionError> {
        self.start(Export {
            path: request.path,
            rate: backbeat_model::SampleRate::DEFAULT,
            bits: BitDepth::Int24,
        })
    }

    pub fn start(&self, export: Export) -> Result<(), SessionError> {
        let mut running = lock(&self.running);
        if running.as_ref().is_some_and(|running| !running.is_over.load(Relaxed)) {
            return Err(SessionError::Refused("another export is still running".into()));
        }
        let (editor, is_over) = (self.shared.editor(), Arc::<AtomicBool>::default());
        let (song, base) = (editor.song().clone(), editor.document().base().to_owned());
        let (events, over) = (self.shared.events.clone(), is_over.clone());
        events.send(Event::Export(ExportProgress::Running { fraction: 0.0 }));
        let thread = thread::spawn(move || {
            let mut reported = 0.0;
            let outcome = export.run(&song, &base, |fraction| {
                if fraction - reported >= 0.01 {
                    reported = fraction;
                    events.send(Event::Export(ExportProgress::Running { fraction }));
                }
                if over.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            over.store(true, Relaxed);
            events.send(Event::Export(match outcome {
                Ok(done) => {
                    ExportProgress::Done { path: export.path, seconds: done.seconds, notices: done.notices }
                }
                Err(SessionError::Cancelled) => ExportProgress::Cancelled,
                Err(error) => ExportProgress::Failed { message: error.to_string() },
            }));
        });
        *running = Some(RunningExport { thread, is_over });
        Ok(())
    }

    pub fn cancel(&self) {
        if let Some(running) = lock(&self.running).take() {
            running.is_over.store(true, Relaxed);
            let _ = running.thread.join();
        }
    }
}
