//! Hosting, against Debian's plugins and against a probe that is compiled here.

mod installed;
mod probe;

use assert_no_alloc::assert_no_alloc;
use backbeat_effects::{MOST_FRAMES, Processor};
use backbeat_model::{Effect, EffectKind};

#[cfg(debug_assertions)]
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;

type Stereo = [Vec<f32>; 2];

fn effect(address: &str, parameters: &[(&str, f32)]) -> Effect {
    let mut effect = Effect::new("e1".into(), EffectKind::Plugin(address.into()));
    effect.parameters.extend(parameters.iter().map(|&(id, value)| (id.to_owned(), value)));
    effect
}

fn steady(levels: [f32; 2], frames: usize) -> Stereo {
    levels.map(|level| vec![level; frames])
}

fn impulse(levels: [f32; 2], frames: usize) -> Stereo {
    let mut audio = steady([0.0; 2], frames);
    [audio[0][0], audio[1][0]] = levels;
    audio
}

/// In blocks of uneven lengths, none of which may allocate.
fn through(processor: &mut dyn Processor, [mut left, mut right]: Stereo) -> Stereo {
    let mut done = 0;
    for length in [1, MOST_FRAMES, 7, 64, 301].into_iter().cycle() {
        let span = done..left.len().min(done + length);
        if span.is_empty() {
            break;
        }
        done = span.end;
        assert_no_alloc(|| processor.process([&mut left[span.clone()], &mut right[span]], None));
    }
    [left, right]
}

/// The frame and the level of the loudest sample.
fn peak(samples: &[f32]) -> (usize, f32) {
    samples.iter().map(|it| it.abs()).enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}
