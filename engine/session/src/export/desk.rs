//! Exporting in the background.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use crate::protocol::{Event, ExportProgress, ExportReport, ExportRequest};
use crate::shared::Shared;
use crate::workers::{self, attempt};
use crate::{Export, SessionError, lock};

/// Enough to give way to an audio thread that has no real-time priority, and not so much as to starve.
const NICENESS: i32 = 5;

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
        let mut running = lock(&self.running);
        if running.as_ref().is_some_and(|running| !running.is_over.load(Relaxed)) {
            return Err(SessionError::Refused("another export is still running".into()));
        }
        let (editor, is_over) = (self.shared.editor(), Arc::<AtomicBool>::default());
        let (song, base) = (editor.song().clone(), editor.document().base().to_owned());
        let (events, over) = (self.shared.events.clone(), is_over.clone());
        events.send(Event::Export(ExportProgress::Running { fraction: 0.0 }));
        let thread = workers::spawn_task("export", "exporting", events.clone(), move || {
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
