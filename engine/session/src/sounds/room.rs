//! How much sound may be in memory at once.

use backbeat_formats::audio::AudioInfo;
use backbeat_model::SampleRate;
use backbeat_playback::Sample;
use rustix::process::{Resource, getrlimit};

const MOST_BYTES: u64 = 16 << 30;

/// What a sound takes once it is loaded at `rate`.
pub(crate) fn loaded_bytes(info: AudioInfo, rate: SampleRate) -> u64 {
    let frames = rate.frames(backbeat_model::Seconds(info.frames as f64 / f64::from(info.rate)));
    (frames * (info.channels.min(2) * size_of::<f32>()) as f64) as u64
}

/// Whether so many bytes more can be loaded. Under a cap on the process, half of it is left for the work of loading.
pub(crate) fn check_room(bytes: u64) -> Result<(), String> {
    let caps = [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current);
    let limit = caps.map(|cap| cap / 2).fold(MOST_BYTES, u64::min);
    let needed = bytes.saturating_add(Sample::bytes_in_all() as u64);
    if needed <= limit {
        return Ok(());
    }
    let why = if limit < MOST_BYTES { ", half of the memory that the program may have" } else { "" };
    let [needed, limit] = [needed.div_ceil(1 << 20), limit >> 20];
    Err(format!("samples and recordings would take at least {needed} MiB; the limit is {limit} MiB{why}"))
}
