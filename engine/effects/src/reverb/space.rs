//! The shape of a room or a plate: every length of delay in the reverb.

use std::array::from_fn;

pub const LINES: usize = 16;
pub const STAGES: usize = 4;
pub const CHANNELS: usize = 8;
pub const REFLECTIONS: usize = 16;

/// In milliseconds, at half size.
struct Dimensions {
    /// The shortest and longest line of the tail.
    lines: [f64; 2],
    /// The shortest and longest delay of each stage of diffusion.
    stages: [[f64; 2]; STAGES],
    /// The first and last early reflection.
    reflections: [f64; 2],
}

/// Walls answer one by one, and the tail builds up behind them.
const ROOM: Dimensions = Dimensions {
    lines: [14.0, 58.0],
    stages: [[0.1, 2.3], [0.3, 5.9], [0.8, 13.0], [4.0, 62.0]],
    reflections: [3.1, 41.0],
};

/// Sound crosses steel so fast that it is dense at once. The long lines give it many close resonances.
const PLATE: Dimensions = Dimensions {
    lines: [16.0, 83.0],
    stages: [[0.0, 1.3], [0.0, 4.3], [0.0, 16.0], [0.1, 79.0]],
    reflections: [0.4, 13.0],
};

/// Lengths are in frames.
#[derive(Clone, Copy)]
pub struct Space {
    pub lines: [usize; LINES],
    pub stages: [[usize; CHANNELS]; STAGES],
    /// For the left and the right.
    pub reflections: [[usize; REFLECTIONS]; 2],
}

impl Space {
    /// `size` runs from 0 to 100, and from the least to the greatest all lengths grow fourfold.
    pub fn new(is_plate: bool, size: u8, rate: f64) -> Self {
        let dimensions = if is_plate { PLATE } else { ROOM };
        let scale = (f64::from(size) / 50.0 - 1.0).exp2() * rate / 1000.0;
        let frames = |milliseconds: f64| (milliseconds * scale) as usize + 1;
        let between = |[low, high]: [f64; 2], fraction: f64| frames(low + (high - low) * fraction);
        let [shortest, longest] = dimensions.lines;
        Self {
            // Odd strides mix long and short delays among neighbouring channels.
            lines: from_fn(|line| frames(shortest * (longest / shortest).powf(place(line * 7, LINES, 0)))),
            stages: from_fn(|stage| {
                from_fn(|channel| {
                    let even = place(channel * (2 * stage + 1) + stage, CHANNELS, stage + 1);
                    // The last stage thins out just as the lines start to answer, so the level has no step.
                    let fraction = if stage == STAGES - 1 { 1.0 - (1.0 - even).sqrt() } else { even };
                    between(dimensions.stages[stage], fraction)
                })
            }),
            // They come closer together with time, as a room's do.
            reflections: from_fn(|side| {
                from_fn(|tap| between(dimensions.reflections, place(tap, REFLECTIONS, side + 7).powf(0.8)))
            }),
        }
    }

    /// No delay of any space is longer than this one's.
    pub fn greatest(rate: f64) -> Self {
        let (room, plate) = (Self::new(false, 100, rate), Self::new(true, 100, rate));
        Self {
            lines: longer(room.lines, plate.lines),
            stages: from_fn(|stage| longer(room.stages[stage], plate.stages[stage])),
            reflections: from_fn(|side| longer(room.reflections[side], plate.reflections[side])),
        }
    }

    /// The longest that sound can stay inside unheard.
    pub fn depth(&self) -> usize {
        longest(&self.lines) + self.stages.iter().map(|stage| longest(stage)).sum::<usize>()
    }
}

pub fn longest(lengths: &[usize]) -> usize {
    lengths.iter().copied().fold(0, usize::max)
}

fn longer<const N: usize>(one: [usize; N], other: [usize; N]) -> [usize; N] {
    from_fn(|index| one[index].max(other[index]))
}

/// An irregular place in one of `count` equal parts of 0 to 1. Even spacing would be heard as a pitch.
fn place(part: usize, count: usize, seed: usize) -> f64 {
    let part = part % count;
    (part as f64 + 0.1 + 0.8 * scatter(part + count * seed)) / count as f64
}

/// A fixed irregular sequence between 0 and 1.
pub fn scatter(index: usize) -> f64 {
    const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
    (((index + 3) * (index + 3)) as f64 * GOLDEN_RATIO).fract()
}

/// A fixed irregular sequence of 1 and -1.
pub fn polarity(index: usize) -> f32 {
    if scatter(index + 200) < 0.5 { -1.0 } else { 1.0 }
}
