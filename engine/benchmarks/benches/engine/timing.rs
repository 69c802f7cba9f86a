use std::time::{Duration, Instant};

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let began = Instant::now();
    (work(), began.elapsed())
}

pub fn percentile(times: &mut [Duration], percent: f64) -> Duration {
    times.sort();
    times[((times.len() - 1) as f64 * percent / 100.0).round() as usize]
}
