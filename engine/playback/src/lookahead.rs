//! The lookahead scheduler. A thread schedules ahead of the playhead into a ring; wherever the ring does not
//! cover a cycle, the callback schedules for itself. Both call one function, so they cannot disagree.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use backbeat_model::Tick;
use rtrb::{Consumer, Producer, RingBuffer};

use crate::{CompiledSong, Hit};

const RING_ENTRIES: usize = 4096;
const WINDOW: Tick = Tick::QUARTER;
/// Two bars of 4/4: half a second at the fastest tempo.
const HORIZON: Tick = Tick(7680);
const PAUSE: Duration = Duration::from_millis(100);

/// What an entry was scheduled for. Entries with an old stamp are thrown away.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Stamp {
    locate: u64,
    revision: u64,
}

#[derive(Debug, Clone, Copy)]
enum Entry {
    /// All of this window's hits follow.
    Window {
        stamp: Stamp,
        start: Tick,
        end: Tick,
    },
    Hit(Hit),
}

#[derive(Default)]
struct Shared {
    locate: AtomicU64,
    playhead: AtomicI64,
    /// Never touched by the callback.
    song: Mutex<Arc<CompiledSong>>,
}

pub(crate) fn ring() -> (Scheduler, Lookahead, SongFeed) {
    let (producer, consumer) = RingBuffer::new(RING_ENTRIES);
    let shared = Arc::<Shared>::default();
    let scheduler = Scheduler {
        ring: consumer,
        shared: shared.clone(),
        locate: 0,
        expected: Tick::ZERO,
        window: Default::default(),
        counts: HitCounts::default(),
    };
    let lookahead = Lookahead {
        ring: producer,
        shared: shared.clone(),
        stamp: Stamp::default(),
        next: Tick::ZERO,
        batch: Vec::new(),
    };
    (scheduler, lookahead, SongFeed(shared))
}

/// Tells the lookahead which song the callback has been sent.
pub(crate) struct SongFeed(Arc<Shared>);

impl SongFeed {
    pub fn set(&self, song: Arc<CompiledSong>) {
        *self.0.song.lock().unwrap_or_else(PoisonError::into_inner) = song;
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct HitCounts {
    pub from_ring: u64,
    pub from_fallback: u64,
}

/// The callback's half.
pub(crate) struct Scheduler {
    ring: Consumer<Entry>,
    shared: Arc<Shared>,
    locate: u64,
    expected: Tick,
    /// The window whose remaining hits are at the head of the ring.
    window: (Stamp, Range<Tick>),
    pub counts: HitCounts,
}

impl Scheduler {
    /// Calls `emit` exactly as `song.schedule(ticks, emit)` would.
    pub fn schedule(&mut self, song: &CompiledSong, ticks: Range<Tick>, mut emit: impl FnMut(&Hit)) {
        if ticks.start != self.expected {
            self.locate += 1;
        }
        let stamp = Stamp { locate: self.locate, revision: song.revision() };
        let mut from = ticks.start;
        while from < ticks.end {
            let window = self.window_reaching_past(from, stamp);
            let covered = window.start <= from;
            let to = ticks.end.min(if covered { window.end } else { window.start });
            if covered {
                self.take_from_ring(from..to, &mut emit);
            } else {
                song.schedule(from..to, |hit| {
                    self.counts.from_fallback += 1;
                    emit(hit);
                });
            }
            from = to;
        }
        self.expected = ticks.end;
        self.shared.playhead.store(ticks.end.0, Relaxed);
        self.shared.locate.store(self.locate, Relaxed);
    }

    /// Discards what is stale or past. With nothing left, the window is an empty one, far away.
    fn window_reaching_past(&mut self, tick: Tick, stamp: Stamp) -> Range<Tick> {
        while self.window.0 != stamp || self.window.1.end <= tick {
            match self.ring.pop() {
                Ok(Entry::Window { stamp, start, end }) => self.window = (stamp, start..end),
                Ok(Entry::Hit(_)) => {}
                Err(_) => {
                    // Its hits have just been discarded, so this window must never match again.
                    self.window = Default::default();
                    return Tick(i64::MAX)..Tick(i64::MAX);
                }
            }
        }
        self.window.1.clone()
    }

    fn take_from_ring(&mut self, ticks: Range<Tick>, emit: &mut impl FnMut(&Hit)) {
        while let Ok(&Entry::Hit(hit)) = self.ring.peek()
            && hit.tick < ticks.end
        {
            let _ = self.ring.pop();
            if hit.tick >= ticks.start {
                self.counts.from_ring += 1;
                emit(&hit);
            }
        }
    }
}

/// The thread's half.
pub struct Lookahead {
    ring: Producer<Entry>,
    shared: Arc<Shared>,
    stamp: Stamp,
    next: Tick,
    batch: Vec<Entry>,
}

impl Lookahead {
    /// Schedules as far ahead of the playhead as the horizon and the ring allow.
    pub fn fill(&mut self) {
        let song = self.shared.song.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let stamp = Stamp { locate: self.shared.locate.load(Relaxed), revision: song.revision() };
        let playhead = Tick(self.shared.playhead.load(Relaxed));
        if stamp != self.stamp || self.next < playhead {
            (self.stamp, self.next) = (stamp, playhead);
        }
        while self.next < playhead + HORIZON {
            let (start, end) = (self.next, self.next + WINDOW);
            self.batch.clear();
            self.batch.push(Entry::Window { stamp, start, end });
            song.schedule(start..end, |hit| self.batch.push(Entry::Hit(*hit)));
            // A window goes in whole or not at all. One that could never fit is left to the callback.
            if self.batch.len() <= RING_ENTRIES && self.ring.push_entire_slice(&self.batch).is_err() {
                return;
            }
            self.next = end;
        }
    }

    /// Calls [`Self::fill`] on a thread of its own, for as long as the result is kept.
    pub fn spawn(mut self) -> std::io::Result<LookaheadThread> {
        let orders = Arc::<Orders>::default();
        let given = orders.clone();
        let thread = thread::Builder::new().name("lookahead".into()).spawn(move || {
            while !given.finish.load(Relaxed) {
                self.fill();
                if given.rest.load(Relaxed) { thread::park() } else { thread::park_timeout(PAUSE) }
            }
        })?;
        Ok(LookaheadThread { orders, thread: Some(thread) })
    }
}

#[derive(Default)]
struct Orders {
    rest: AtomicBool,
    finish: AtomicBool,
}

pub struct LookaheadThread {
    orders: Arc<Orders>,
    thread: Option<JoinHandle<()>>,
}

impl LookaheadThread {
    /// A resting thread does not wake at all. That loses no hit, since the callback then schedules for itself.
    pub fn set_resting(&self, rests: bool) {
        if self.orders.rest.swap(rests, Relaxed) && !rests {
            self.thread.iter().for_each(|thread| thread.thread().unpark());
        }
    }
}

impl Drop for LookaheadThread {
    fn drop(&mut self) {
        self.orders.finish.store(true, Relaxed);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Compiler;

    #[test]
    fn a_thread_that_has_rested_fills_the_ring_again() {
        let song = Arc::new(Compiler::default().compile(&backbeat_testkit::songs::clicks(240, 64)));
        let (mut scheduler, lookahead, feed) = ring();
        feed.set(song.clone());
        let (thread, mut heard) = (lookahead.spawn().unwrap(), 0);
        thread.set_resting(true);
        // Long enough for it to have parked for good. If it has not, the test only shows less.
        thread::sleep(3 * PAUSE);
        scheduler.schedule(&song, Tick::ZERO..Tick(32 * 3840), |_| heard += 1);
        assert_eq!(heard, 32 * 16);

        thread.set_resting(false);
        backbeat_testkit::wait_until("the ring", || !scheduler.ring.is_empty());
    }

    #[test]
    fn a_stalled_thread_loses_no_hit() {
        let song = Arc::new(Compiler::default().compile(&backbeat_testkit::songs::clicks(240, 64)));
        let (mut scheduler, lookahead, feed) = ring();
        feed.set(song.clone());
        let _thread = lookahead.spawn().unwrap();
        let shared = scheduler.shared.clone();
        let mut heard = Vec::new();
        let mut play = |scheduler: &mut Scheduler, bars: Range<i64>| {
            for start in (bars.start * 3840..bars.end * 3840).step_by(10) {
                scheduler.schedule(&song, Tick(start)..Tick(start + 10), |hit| heard.push(hit.tick.0));
            }
        };
        let filled =
            |scheduler: &Scheduler| backbeat_testkit::wait_until("the ring", || !scheduler.ring.is_empty());

        filled(&scheduler);
        play(&mut scheduler, 0..1);
        let before = scheduler.counts;
        assert!(before.from_ring > 0);

        // The thread needs this lock for every pass, so holding it stalls the thread.
        let stall = shared.song.lock().unwrap();
        play(&mut scheduler, 1..32);
        let during = scheduler.counts;
        assert!(during.from_fallback >= before.from_fallback + 28 * 16, "{during:?}");
        drop(stall);

        filled(&scheduler);
        play(&mut scheduler, 32..64);
        assert!(scheduler.counts.from_ring > during.from_ring, "the thread did not catch up");
        assert_eq!(heard, (0..64 * 3840).step_by(240).collect::<Vec<_>>());
    }
}
