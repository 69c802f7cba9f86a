//! A timebase master that rounds down to whole ticks, as most do.

use std::ffi::{c_int, c_void};

use backbeat_model::{Seconds, Song, Tick};
use jack::jack_sys::{self as sys, jack_position_t};

const TICKS_PER_BEAT: f64 = 1920.0;

struct Master {
    maps: Song,
    rate: f64,
}

pub(crate) fn lead(client: &jack::Client, maps: &Song) {
    let master = Box::new(Master { maps: maps.clone(), rate: client.sample_rate().into() });
    // SAFETY: the client is open, and the master is never freed.
    unsafe { sys::jack_set_timebase_callback(client.raw(), 0, Some(publish), Box::into_raw(master).cast()) };
}

unsafe extern "C" fn publish(_: u32, _: u32, position: *mut jack_position_t, _: c_int, master: *mut c_void) {
    // SAFETY: the server gives a position to write, and the master that `lead` gave it.
    let (position, Master { maps, rate }) = unsafe { (&mut *position, &*master.cast::<Master>()) };
    let tick = maps.tempo_map.tick_at(Seconds(f64::from(position.frame) / rate)) + 1e-6;
    let bar = maps.meter_map.bar_at(Tick(tick as i64));
    let beats = (tick - bar.start.as_f64()) / bar.meter.beat_ticks().as_f64();
    position.valid = sys::JackPositionBBT;
    (position.bar, position.beat) = (bar.index as i32 + 1, beats as i32 + 1);
    (position.tick, position.ticks_per_beat) = ((beats.fract() * TICKS_PER_BEAT) as i32, TICKS_PER_BEAT);
    (position.beats_per_bar, position.beat_type) = (bar.meter.numerator as f32, bar.meter.denominator as f32);
    position.beats_per_minute = maps.tempo_map.bpm_at(tick);
}
