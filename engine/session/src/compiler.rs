//! The compiler's thread. Requests pass through it in order, so a Play never overtakes the edit before it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use backbeat_model::Song;
use backbeat_playback::Compiler;

use crate::events::Events;
use crate::runtime::{Playable, Request};
use crate::workers::{self, survive};

const JOB: &str = "preparing the song for playback";

pub(crate) enum Job {
    Compile { song: Box<Song>, base: PathBuf, opening: u64 },
    Pass(Request),
}

/// The thread ends when the result is dropped.
pub(crate) fn start(runtime: Sender<Request>, events: Events) -> Sender<Job> {
    let (jobs, queue) = mpsc::channel();
    workers::spawn("compiler", move || {
        let (mut compiler, mut next) = (Compiler::default(), None);
        while let Some(job) = next.take().or_else(|| queue.recv().ok()) {
            next = queue.try_recv().ok();
            let request = match job {
                // A later revision is already waiting.
                Job::Compile { .. } if matches!(next, Some(Job::Compile { .. })) => continue,
                Job::Compile { song, base, opening } => {
                    let compiled = survive(&events, JOB, || compiler.compile(&song)).unwrap_or_else(|| {
                        compiler = Compiler::default();
                        compiler.compile(&Song::default())
                    });
                    Request::Song(Box::new(Playable {
                        song: *song,
                        compiled: Arc::new(compiled),
                        base,
                        opening,
                    }))
                }
                Job::Pass(request) => request,
            };
            if runtime.send(request).is_err() {
                return;
            }
        }
    });
    jobs
}
