//! Plays under a real JACK server while the song is edited at random. `scripts/soak` runs it for longer.
//!
//! It goes in rounds. Each ends by undoing all that it did, so the heap must come back to where it began.

// Only a debug build has the allocation guard.
#![cfg(debug_assertions)]

mod actions;
mod memory;
mod witness;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use backbeat_session::protocol::{Event, SoundState};
use backbeat_session::{Document, Options, Session};
use backbeat_testkit::{Probe, Rig, on_jack_for, setting, songs, wait_for, wait_until};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::actions::{edit, locate};
use crate::witness::Listener;

const ACTIONS_A_ROUND: usize = 200;
/// Queues and tables grow to their working size.
const HEAP_SLACK_MIB: f64 = 2.0;
/// The allocator keeps some of what the kits that came and went took.
const RESIDENT_SLACK_MIB: f64 = 100.0;
/// Where a round ends: ten minutes in, past all that its actions reach.
const RESTING_TICK: i64 = 300 * 3840;
const RESTING_FRAME: u32 = 600 * 48_000;

struct Player {
    session: Session,
    probe: Probe,
    has_kit: Arc<AtomicBool>,
}

impl Player {
    fn start(rig: &Rig) -> Self {
        let song = witness::added_to(Document::new("Soak").song());
        let document = Document::open(&songs::save(&song, rig.home())).unwrap();
        let name = format!("soak-{}", std::process::id());
        let options =
            Options { client_name: name.clone(), connects: false, uses_device: false, ..Options::default() };
        let (session, has_kit) =
            (Session::start_with(options, document, |_| {}), Arc::<AtomicBool>::default());
        let told = has_kit.clone();
        session.subscribe(move |event| {
            if let Event::Kit(kit) = event {
                told.store(
                    !kit.sounds.is_empty() && kit.sounds.iter().all(|it| it.state != SoundState::Loading),
                    Relaxed,
                );
            }
        });
        let probe = Probe::named(&format!("{name}-probe"), 2);
        for (from, to) in [("witness_l", "in_0"), ("out_l", "in_1"), ("midi_out", "midi_in")] {
            probe.connect(&format!("{name}:{from}"), &format!("{name}-probe:{to}"));
        }
        let player = Self { session, probe, has_kit };
        wait_until("the kit", || player.has_kit.load(Relaxed));
        assert!(player.send(json!({ "type": "mixer", "action": { "type": "watch", "meters": true } })));
        assert!(player.send(json!({ "type": "play" })));
        player
    }

    fn send(&self, command: Value) -> bool {
        self.session.execute(serde_json::from_value(command).unwrap()).is_ok()
    }

    /// Goes back to the song as it was opened, and plays on.
    fn rest(&self) {
        // An edit drops the steps that could be redone.
        let (undo_all, rename) =
            (json!({ "type": "goToStep", "steps": 0 }), json!({ "type": "renameSong", "name": "" }));
        assert!(
            [undo_all.clone(), edit(rename), undo_all, locate(RESTING_TICK)].map(|it| self.send(it))
                == [true; 4]
        );
        self.probe
            .wait_for_cycle("the locate", |cycle| cycle.rolling && cycle.position.frame >= RESTING_FRAME);
        self.probe.settle(20);
        wait_until("the kit", || self.has_kit.load(Relaxed));
    }
}

#[test]
fn no_hit_is_lost_nothing_is_allocated_and_memory_stays_flat() {
    let (length, seed) = (Duration::from_secs(setting("SOAK_SECONDS", 15)), setting("SOAK_SEED", 1));
    on_jack_for(length, |rig| {
        let _server = rig.jackd();
        let (player, mut listener, mut rng) = (Player::start(rig), Listener::default(), Rng::with_seed(seed));
        player.rest();
        player.probe.take();
        let (began, first_heap) = (Instant::now(), memory::heap_mib());
        let (mut done, mut heaps, mut residents) = (BTreeMap::<&str, usize>::new(), Vec::new(), Vec::new());
        while began.elapsed() < length || heaps.len() < 2 {
            let is_steady = heaps.len() % 2 == 0;
            assert!(player.send(actions::locate_anywhere(&mut rng)));
            for _ in 0..ACTIONS_A_ROUND {
                let (kind, command) = actions::any(&mut rng, !is_steady);
                *done.entry(if player.send(command) { kind } else { "refused" }).or_default() += 1;
                std::thread::sleep(Duration::from_millis(rng.u64(0..60)));
            }
            player.rest();
            listener.check(player.probe.take(), is_steady);
            // A kit that was replaced is kept while it rings.
            heaps.push(wait_for(&format!("the heap to fall to {first_heap:.1} MiB again"), || {
                listener.check(player.probe.take(), true);
                Some(memory::heap_mib()).filter(|heap| *heap < first_heap + HEAP_SLACK_MIB)
            }));
            residents.push(memory::resident_mib());
        }
        let [early, late] = <[_; 2]>::from(residents.split_at(residents.len() / 2)).map(median);
        let (first, second) = heaps.split_at(heaps.len() / 2);
        println!("Seed {seed}: {} rounds in {:.0?}, with {done:?}", heaps.len(), began.elapsed());
        println!("{} hits in order, {} of them checked to the frame", listener.hits, listener.hits_timed);
        println!(
            "Heap: {first_heap:.2} MiB at first, then {:.2} and {:.2} in each half",
            median(first),
            median(second)
        );
        println!("Resident: {early:.0} and {late:.0} MiB in each half");
        assert!(late < early + RESIDENT_SLACK_MIB);
        assert!(listener.hits_timed > 0 && listener.hits > listener.hits_timed);
        assert!(["edits", "locates", "kit changes", "undos"].iter().all(|kind| done.contains_key(kind)));
    });
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}
