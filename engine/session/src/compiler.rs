//! The compiler's thread. Requests pass through it in order, so a Play never overtakes the edit before it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use backbeat_model::Song;
use backbeat_playback::Compiler;

use crate::runtime::{Playable, Request};

pub(crate) enum Job {
    Compile { song: Box<Song>, base: PathBuf, opening: u64 },
    Pass(Request),
}

/// The thread ends when the result is dropped.
pub(crate) fn start(runtime: Sender<Request>) -> Sender<Job> {
    let (jobs, queue) = mpsc::channel();
    std::thread::spawn(move || {
        let (mut compiler, mut next) = (Compiler::default(), None);
        while let Some(job) = next.take().or_else(|| queue.recv().ok()) {
            next = queue.try_recv().ok();
            let request = match job {
                // A later revision is already waiting.
                Job::Compile { .. } if matches!(next, Some(Job::Compile { .. })) => continue,
                Job::Compile { song, base, opening } => {
                    let compiled = Arc::new(compiler.compile(&song));
                    Request::Song(Box::new(Playable { song: *song, compiled, base, opening }))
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
