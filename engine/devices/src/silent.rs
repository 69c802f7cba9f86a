//! A host that plays to nobody, so that the playhead, the meters and the pads still move.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use backbeat_model::SampleRate;
use backbeat_playback::{Engine, StereoPorts};

const CYCLE: usize = 1024;

pub struct SilentHost {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl SilentHost {
    pub fn start(mut engine: Engine, rate: SampleRate) -> Self {
        let (stop, stopped) = mpsc::channel();
        let period = Duration::from_secs_f64(rate.seconds(CYCLE as f64).0);
        let thread = thread::spawn(move || {
            let (mut left, mut right, mut due) = ([0.0; CYCLE], [0.0; CYCLE], Instant::now());
            loop {
                engine.process(None, std::iter::empty(), &mut StereoPorts(&mut left, &mut right));
                due += period;
                let pause = due.saturating_duration_since(Instant::now());
                if stopped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                    return;
                }
            }
        });
        Self { stop, thread: Some(thread) }
    }
}

impl Drop for SilentHost {
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
