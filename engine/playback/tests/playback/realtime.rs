//! What must hold however the engine is driven.

use std::sync::Arc;

use backbeat_model::strategies::{catalog, config, edit, song, tick};
use backbeat_model::{Edit, Song, Tick};
use backbeat_playback::*;
use backbeat_testkit::songs::{clicks, edited};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

use crate::rig::*;

fn render(song: &Song, blocks: &[usize]) -> Vec<f32> {
    let compiled = Compiler::default().compile(song);
    let mut renderer = OfflineRenderer::new(compiled, &song.instruments, kit_of(song, noise), RATE);
    let mut audio = Vec::new();
    for block in blocks.iter().cycle() {
        let (mut left, mut right) = (vec![0.0; *block], vec![0.0; *block]);
        match renderer.render(&mut left, &mut right) {
            0 => break,
            frames => audio.extend(&left[..frames]),
        }
    }
    audio
}

fn blocks() -> impl Strategy<Value = Vec<usize>> {
    (vec(prop_oneof![1..8_usize, 8..3000_usize], 0..6), 100..5000_usize)
        .prop_map(|(small, large)| [small, vec![large]].concat())
}

#[derive(Debug, Clone)]
enum Abuse {
    Edit(Edit),
    Kit,
    Play(u32),
    Stop,
    Locate(Tick),
    Midi([u8; 3]),
    Report(TransportReport),
}

fn position() -> impl Strategy<Value = MasterPosition> {
    let number = |usual: std::ops::Range<f64>| prop_oneof![12 => usual, 1 => prop::num::f64::ANY];
    let count = |usual: std::ops::Range<i32>| prop_oneof![12 => usual, 1 => any::<i32>()];
    let place =
        (count(0..12), count(0..5), number(0.0..1920.0), any::<bool>(), prop_oneof![Just(0), 0..9999_u32]);
    let pace = (number(1900.0..1930.0), number(0.2..9.0), number(1.0..128.0), number(1.0..8000.0));
    (place, pace).prop_map(|(place, pace)| MasterPosition {
        bar: place.0,
        beat: place.1,
        tick: place.2,
        is_fine: place.3,
        age_frames: place.4,
        ticks_per_beat: pace.0,
        beats_per_bar: pace.1,
        beat_type: pace.2,
        beats_per_minute: pace.3,
        bar_start_tick: f64::NAN,
    })
}

fn abuse() -> impl Strategy<Value = Abuse> {
    use TransportState::*;
    let state = prop::sample::select(&[Stopped, Starting, Rolling, Rolling, Rolling][..]);
    let frame = prop_oneof![0..999_999_u32, any::<u32>(), u32::MAX - 999..];
    prop_oneof![
        3 => edit().prop_map(Abuse::Edit),
        1 => Just(Abuse::Kit),
        1 => (0..2_u32).prop_map(Abuse::Play),
        1 => Just(Abuse::Stop),
        1 => tick().prop_map(Abuse::Locate),
        1 => (0x80..0xF0_u8, 0..128_u8, 0..128_u8).prop_map(|bytes| Abuse::Midi(bytes.into())),
        4 => (state, frame, prop::option::of(position()))
            .prop_map(|(state, frame, master)| Abuse::Report(TransportReport { state, frame, master })),
    ]
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn a_render_is_the_same_at_any_block_size(song in song(), blocks in blocks()) {
        prop_assert!(render(&song, &blocks) == render(&song, &[8192]));
    }

    #[test]
    fn live_is_the_same_as_offline_whenever_the_lookahead_runs(mut song in song(), blocks in blocks(), pace in 1..99_usize) {
        (song.loop_range.enabled, song.midi_out.midi_only) = (false, false);
        Arc::make_mut(&mut song.instruments).iter_mut().for_each(|it| it.output = None);
        let (offline, mut rig) = (render(&song, &[8192]), Rig::with_samples(&song, noise));
        rig.control.play(0);
        for (count, block) in blocks.iter().cycle().enumerate() {
            if count % pace == 0 {
                rig.lookahead.fill();
            }
            rig.cycle(*block, None, &[]);
            if rig.left.len() >= offline.len() {
                break;
            }
        }
        prop_assert!(rig.left[..offline.len()] == offline);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn nothing_makes_the_callback_allocate_panic_or_stick_a_note(song in song(), abuses in vec((abuse(), 1..2048_usize), 0..40)) {
        let (mut rig, catalog, mut report) = (Rig::with_samples(&song, |_| vec![0.1; 3000]), catalog(), None);
        rig.control.set_options(EngineOptions { metronome: true, click_gain: 1.0, capturing: true, recording: true, ..Default::default() });
        for (abuse, period) in abuses {
            match abuse {
                Abuse::Edit(edit) => rig.set_song(edit.apply(&rig.song, &catalog).unwrap_or(rig.song.clone())),
                Abuse::Kit => rig.control.set_kit(Arc::new(kit_of(&rig.song, |_| vec![0.1; 3000]))),
                Abuse::Play(bars) => { report = None; rig.control.play(bars) }
                Abuse::Stop => rig.control.stop(),
                Abuse::Locate(tick) => rig.control.locate(tick),
                Abuse::Midi(bytes) => rig.control.play_midi(MidiMessage(bytes)),
                Abuse::Report(next) => report = Some(next),
            }
            for _ in 0..6 {
                rig.cycle(period, report, &[]);
                rig.lookahead.fill();
                report.iter_mut().for_each(|it: &mut TransportReport| it.frame = it.frame.wrapping_add(period as u32));
                prop_assert!(rig.status().tick.is_finite() && rig.status().bpm.is_finite());
            }
        }
        rig.control.close();
        rig.run(1000, 500);
        prop_assert!(rig.control.status().closed);
        prop_assert!(rig.left.iter().all(|level| level.is_finite()));
        let count = |kind| rig.midi.iter().filter(|(_, bytes)| bytes[0] & 0xF0 == kind).count();
        prop_assert_eq!(count(0x90), count(0x80));
    }
}

#[test]
fn the_lookahead_supplies_the_hits_once_it_has_run() {
    let mut rig = Rig::new(&numbered(8, json!([])));
    rig.control.play(0);
    for _ in 0..160 {
        rig.run(4800, 480);
        rig.lookahead.fill();
    }
    let status = rig.control.status();
    assert_eq!((status.hits_from_fallback, status.hits_from_lookahead), (1, 127));
    assert_eq!(rig.ticks_heard(), steps(0..8 * BAR).collect::<Vec<_>>());
}

#[test]
fn every_ring_can_overflow() {
    let song = edited(&clicks(1, 64), json!([tempo(0, 999.0)]));
    let mut rig = Rig::with_samples(&song, |_| vec![0.001; 9000]);
    rig.midi_room = 3;
    rig.control.play(0);
    for _ in 0..400 {
        rig.control.set_kit(Arc::new(kit_of(&song, |_| vec![0.001; 9000])));
        rig.control.preview(SNARE, 1.0);
    }
    for _ in 0..8 {
        rig.lookahead.fill();
        rig.run(8192, 8192);
    }
    assert!(rig.control.has_caught_up());
    let status = rig.control.status();
    assert_eq!(status.hits_from_fallback + status.hits_from_lookahead, status.transport.tick.ceil() as u64);
}
