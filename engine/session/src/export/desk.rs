//! Exporting in the background.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::JoinHandle;

use crate::protocol::{Event, ExportProgress, ExportReport, ExportRequest};
use crate::shared::Shared;
use crate::workers::{self, TaskSlot, attempt};
use crate::{Export, SessionError};

/// Enough to give way to an audio thread that has no real-time priority, and not so much as to starve.
const NICENESS: i32 = 5;

pub(crate) struct ExportDesk {
    shared: Shared,
    running: TaskSlot,
}

impl ExportDesk {
    pub fn new(shared: Shared) -> Self {
        Self { shared, running: TaskSlot::default() }
    }

    pub fn start_request(&self, request: ExportRequest) -> Result<(), SessionError> {
        self.begin(request, ExportProgress::Finished)
    }

    pub fn start(&self, export: Export) -> Result<(), SessionError> {
        self.begin(export.request(), |ExportReport { path, seconds, notices, .. }| ExportProgress::Done {
            path,
            seconds,
            notices,
        })
    }

    fn begin(
        &self,
        request: ExportRequest,
        announce: fn(ExportReport) -> ExportProgress,
    ) -> Result<(), SessionError> {
        self.running.begin("another export is still running", |over| self.spawn(request, announce, over))
    }

    fn spawn(
        &self,
        request: ExportRequest,
        announce: fn(ExportReport) -> ExportProgress,
        over: Arc<AtomicBool>,
    ) -> JoinHandle<()> {
        let editor = self.shared.editor();
        let (song, base) = (editor.song().clone(), editor.document().base().to_owned());
        let events = self.shared.events.clone();
        events.send(Event::Export(ExportProgress::Running { fraction: 0.0 }));
        workers::spawn_task("export", "exporting", events.clone(), move || {
            let mut reported = 0.0;
            let outcome = at_low_priority(|| {
                request.run(&song, &base, |fraction| {
                    if fraction - reported >= 0.01 {
                        reported = fraction;
                        events.send(Event::Export(ExportProgress::Running { fraction }));
                    }
                    if over.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                })
            });
            over.store(true, Relaxed);
            events.send(Event::Export(match outcome {
                Ok(report) => announce(report),
                Err(SessionError::Cancelled) => ExportProgress::Cancelled,
                Err(error) => ExportProgress::Failed { message: error.to_string() },
            }));
        })
    }

    pub fn cancel(&self) {
        self.running.cancel();
    }
}

/// On Linux niceness belongs to a thread, and passes to those that it starts.
/// The work has a pool of its own, so that the live kit's samples do not queue behind the export's.
fn at_low_priority<T: Send>(
    work: impl FnOnce() -> Result<T, SessionError> + Send,
) -> Result<T, SessionError> {
    let _ = rustix::process::nice(NICENESS);
    let failure = |cause| SessionError::Refused(format!("the export failed: {cause}"));
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(failure)?;
    attempt(|| pool.install(work))
}
