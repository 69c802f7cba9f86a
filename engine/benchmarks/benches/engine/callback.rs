//! The audio callback with every voice sounding, beside the least that mixing those voices could take.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Duration;

use backbeat_model::{Instrument, Layer, MixPreset, SampleRate, Song};
use backbeat_playback::{Compiler, Engine, Sample, SamplerKit, Sound, StereoPorts, VOICES};
use backbeat_session::Document;
use serde_json::json;

use crate::songs::{BAR, edited};
use crate::timing::{percentile, timed};

const FRAMES: usize = 64;
const PERIOD: Duration = Duration::from_nanos(1_333_333);
const CYCLES: usize = 45_000;
const DRUMS: usize = 16;
/// Sixteen drums on every sixteenth note at 120 bpm then keep 256 voices sounding.
const SAMPLE_FRAMES: usize = 96_000;

pub fn run() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut noise = || (0..SAMPLE_FRAMES).map(|_| (rng.f32() - 0.5) / 8.0).collect();
    let samples: Vec<_> = (0..DRUMS).map(|_| Arc::new(Sample::new(noise(), Some(noise())))).collect();
    report("a bare multiply-add loop", bare_loop(&samples));
    for (name, preset, tune) in [
        ("no effect", MixPreset::Plain, 0.0),
        ("a new project's mix", MixPreset::Room, 0.0),
        ("the Big mix", MixPreset::Big, 0.0),
        ("no effect, every drum retuned", MixPreset::Plain, -0.01),
    ] {
        report(name, play(&busy_song(preset, tune), &samples));
    }
}

fn report(name: &str, mut times: Vec<Duration>) {
    let [median, worst] = [50.0, 99.9].map(|percent| percentile(&mut times, percent));
    let share = 100.0 * worst.div_duration_f64(PERIOD);
    println!("  {name}: median {median:.1?}, 99.9th percentile {worst:.1?}, or {share:.1}% of the period");
}

fn busy_song(preset: MixPreset, tune: f32) -> Song {
    let mut song = Document::new("Busy").song().clone();
    let drums = &mut Arc::make_mut(&mut song.instruments)[..DRUMS];
    for drum in drums.iter_mut() {
        let layer: Layer =
            serde_json::from_value(json!({ "samplePaths": ["noise"], "tune": tune })).expect("a layer");
        (drum.layers, drum.choke_group, drum.shape) = (vec![layer], None, Default::default());
    }
    let note = |drum: &Instrument| json!({ "instrumentId": drum.id, "offsetTick": 0, "velocity": 0.8 });
    let pattern =
        json!({ "id": "all", "lengthTicks": 240, "notes": drums.iter().map(note).collect::<Vec<_>>() });
    let edits = [
        json!({ "type": "useMixPreset", "preset": preset }),
        json!({ "type": "setPattern", "pattern": pattern }),
        json!({ "type": "addRegion", "trackId": "drums", "kind": "groove", "patternId": "all",
                "startTick": 0, "lengthTicks": 100 * BAR }),
    ];
    edited(&song, edits)
}

fn play(song: &Song, samples: &[Arc<Sample>]) -> Vec<Duration> {
    let (mut engine, mut control, _) = Engine::new(SampleRate::DEFAULT);
    let sound =
        |(drum, sample): (&Instrument, &Arc<Sample>)| Arc::new(Sound::new(drum, |_| Some(sample.clone())));
    control.set_song(Arc::new(Compiler::default().compile(song)));
    control.set_kit(Arc::new(SamplerKit::new(song.instruments.iter().zip(samples).map(sound))));
    control.set_mix(song, false, &mut |_| None);
    control.play(0);
    let (mut left, mut right, filling) = ([0.0; FRAMES], [0.0; FRAMES], SAMPLE_FRAMES / FRAMES);
    let cycle = |_| {
        while control.take_feedback().is_some() {}
        timed(|| engine.process(None, std::iter::empty(), &mut StereoPorts(&mut left, &mut right))).1
    };
    let times = (0..filling + CYCLES).map(cycle).collect::<Vec<_>>().split_off(filling);
    let voices: usize = samples.iter().map(|sample| Arc::strong_count(sample) - 2).sum();
    assert!(voices >= VOICES - DRUMS, "only {voices} voices sound");
    times
}

/// The same voices, with the same instructions, into one pair of buffers, and nothing else.
fn bare_loop(samples: &[Arc<Sample>]) -> Vec<Duration> {
    let mix = |cycle: usize| {
        let mut out = [[0.0_f32; FRAMES]; 2];
        for voice in 0..VOICES {
            let at = (cycle * FRAMES + voice / DRUMS * 6000) % (SAMPLE_FRAMES - FRAMES);
            for (out, side) in out.iter_mut().zip(samples[voice % DRUMS].sides()) {
                out.iter_mut().zip(&side[at..at + FRAMES]).for_each(|(out, sample)| *out += sample * 0.8);
            }
        }
        black_box(out);
    };
    (0..CYCLES).map(|cycle| timed(|| backbeat_kernels::vectorised(|| mix(cycle))).1).collect()
}
