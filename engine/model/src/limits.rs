//! The bounds that validation enforces.

use std::ops::RangeInclusive;

pub const BPM: RangeInclusive<f64> = 10.0..=999.0;
pub const NUMERATOR: RangeInclusive<u32> = 1..=64;
pub const DENOMINATORS: [u32; 6] = [1, 2, 4, 8, 16, 32];
pub const SAMPLE_RATE: RangeInclusive<u32> = 8_000..=384_000;
pub const SONG_BARS: i64 = 100_000;
pub const PATTERN_BARS: i64 = SONG_BARS;
/// Keeps a one-tick pattern stretched over a long song from exhausting memory.
pub const SONG_HITS: u64 = 20_000_000;
/// In all of a song's patterns and their variants.
pub const NOTES: usize = 1_500_000;
pub const REGIONS: usize = 500_000;
/// Of tempo changes, of sections, and of automation points.
pub const MARKS: usize = 1_000_000;
pub const EXPORT_HOURS: f64 = 24.0;
pub const INSTRUMENTS: usize = 1024;
pub const TRACKS: usize = 256;
pub const AUDIO_TRACKS: usize = 64;
pub const AUDIO_CLIPS: usize = 4096;
pub const CLIP_SECONDS: RangeInclusive<f64> = 0.001..=3600.0;
pub const CLIP_START_SECONDS: RangeInclusive<f64> = 0.0..=86_400.0;
pub const OUTPUTS: usize = 64;
pub const BUSES: usize = 64;
pub const EFFECTS: usize = 512;
pub const AUTOMATION_LANES: usize = 512;
pub const GAIN: RangeInclusive<f32> = 0.0..=1000.0;
pub const PAN: RangeInclusive<f32> = -1.0..=1.0;
pub const VELOCITY: RangeInclusive<f32> = 0.0..=1.0;
pub const AMOUNT: RangeInclusive<f32> = 0.0..=1.0;
pub const FLAM_MS: RangeInclusive<f32> = 5.0..=100.0;
pub const ROLL_STROKES: RangeInclusive<u32> = 2..=64;
pub const PITCH: RangeInclusive<f32> = -24.0..=24.0;
/// Of a sound, a layer or a take, in semitones.
pub const TUNE: RangeInclusive<f32> = -48.0..=48.0;
/// A place in a sample, or a stage of an envelope.
pub const SOUND_MS: RangeInclusive<f32> = 0.0..=3_600_000.0;
pub const TIMING_MS: RangeInclusive<f32> = -50.0..=50.0;
pub const VELOCITY_SCALE: RangeInclusive<f32> = 0.05..=2.0;
/// Steps in a whole note.
pub const DIVISION: RangeInclusive<u32> = 1..=384;
/// The most notes that lengthening a pattern by repeating it may give.
pub const REPEATED_NOTES: i64 = 100_000;
pub const START_BAR: RangeInclusive<i32> = -999..=9999;
pub const NUDGE_MS: RangeInclusive<f64> = -500.0..=500.0;
