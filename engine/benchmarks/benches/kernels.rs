//! Each kernel on one mixer block, with each set of instructions that this processor has.

use std::hint::black_box;
use std::time::Duration;

use backbeat_kernels::{self as kernels, Dither, Instructions, Ramp, Source};
use criterion::{Criterion, Throughput};

const FRAMES: usize = 512;
const VOICES: usize = 8;

fn measure(criterion: &mut Criterion, name: &str, values: usize, mut kernel: impl FnMut()) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(values as u64));
    for instructions in Instructions::available() {
        instructions.make_widest();
        group.bench_function(format!("{instructions:?}"), |bencher| bencher.iter(&mut kernel));
    }
}

fn main() {
    let criterion = &mut Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();
    let mut rng = fastrand::Rng::with_seed(8);
    let noise: Vec<f32> = (0..VOICES * FRAMES).map(|_| rng.f32() - 0.5).collect();
    let bytes: Vec<u8> = (0..6 * FRAMES).map(|_| rng.u8(..)).collect();
    let sources: Vec<_> = noise.chunks(FRAMES).map(|samples| Source { samples, gain: 0.5 }).collect();
    let (input, ramp) = (&noise[..FRAMES], Ramp { target: 0.0, step: 0.001, frames: 1000 });
    let (mut out, mut integers, mut dither) = (vec![0.0; FRAMES], vec![0; FRAMES], Dither::new(0));

    measure(criterion, "mix", VOICES * FRAMES, || kernels::mix(black_box(&mut out), &sources));
    measure(criterion, "add_scaled", FRAMES, || kernels::add_scaled(black_box(&mut out), input, 0.5));
    measure(criterion, "add_ramped", FRAMES, || kernels::add_ramped(black_box(&mut out), input, ramp));
    measure(criterion, "repitch", FRAMES, || kernels::repitch(black_box(&mut out), &noise, false, 9, 1.06));
    measure(criterion, "peak", FRAMES, || _ = black_box(kernels::peak(black_box(input))));
    measure(criterion, "dither", FRAMES, || {
        kernels::quantize(black_box(&mut integers), input, 16, Some(&mut dither));
    });
    measure(criterion, "read_16_bits", FRAMES, || {
        kernels::floats_from_le_bytes::<2, 2>(black_box(&mut out), &bytes, 1);
    });
    measure(criterion, "read_24_bits", FRAMES, || {
        kernels::floats_from_le_bytes::<3, 2>(black_box(&mut out), &bytes, 1);
    });
    criterion.final_summary();
}
