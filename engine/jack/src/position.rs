//! JACK's position structure, to and from ours. The `jack` crate's own reader hides what we need.

use backbeat_playback::{MasterPosition, TransportReport, TransportState};
use jack::jack_sys::{self as sys, jack_position_t};

/// Newer than `jack-sys`. The value lies in the first eight bytes of `padding`.
const TICK_DOUBLE: u32 = 0x200;

pub(crate) fn query(client: &jack::Client) -> TransportReport {
    let mut position = jack_position_t::default();
    // SAFETY: the client is open, and the position is ours to write.
    let state = match unsafe { sys::jack_transport_query(client.raw(), &mut position) } {
        sys::JackTransportStopped => TransportState::Stopped,
        sys::JackTransportRolling | sys::JackTransportLooping => TransportState::Rolling,
        _ => TransportState::Starting,
    };
    TransportReport { state, frame: position.frame, master: read(&position) }
}

fn read(position: &jack_position_t) -> Option<MasterPosition> {
    let has = |flag: u32| position.valid & flag != 0;
    let [first, second, ..] = position.padding.map(i32::to_ne_bytes);
    let fine_tick = f64::from_ne_bytes(std::array::from_fn(|at| [first, second][at / 4][at % 4]));
    has(sys::JackPositionBBT).then(|| MasterPosition {
        bar: position.bar,
        beat: position.beat,
        tick: if has(TICK_DOUBLE) { fine_tick } else { position.tick.into() },
        is_fine: has(TICK_DOUBLE),
        ticks_per_beat: position.ticks_per_beat,
        bar_start_tick: position.bar_start_tick,
        beats_per_bar: position.beats_per_bar.into(),
        beat_type: position.beat_type.into(),
        beats_per_minute: position.beats_per_minute,
        age_frames: if has(sys::JackBBTFrameOffset) { position.bbt_offset } else { 0 },
    })
}

/// Fills in bar, beat and whole ticks, which is all that a server takes with a request to reposition.
pub(crate) fn write(ours: &MasterPosition, position: &mut jack_position_t) {
    position.valid = sys::JackPositionBBT;
    (position.bar, position.beat, position.tick) = (ours.bar, ours.beat, ours.tick as i32);
    position.ticks_per_beat = ours.ticks_per_beat;
    position.bar_start_tick = ours.bar_start_tick;
    position.beats_per_bar = ours.beats_per_bar as f32;
    position.beat_type = ours.beat_type as f32;
    position.beats_per_minute = ours.beats_per_minute;
}

pub(crate) fn write_with_fraction(ours: &MasterPosition, position: &mut jack_position_t) {
    write(ours, position);
    let (bytes, mut padding) = (ours.tick.to_ne_bytes(), position.padding);
    for (half, word) in padding.iter_mut().take(2).enumerate() {
        *word = i32::from_ne_bytes(std::array::from_fn(|at| bytes[4 * half + at]));
    }
    position.padding = padding;
    position.valid |= TICK_DOUBLE;
}

#[cfg(test)]
mod tests {
    use backbeat_model::{Frame, SampleRate};
    use backbeat_playback::Timing;

    use super::*;

    #[test]
    fn a_field_counts_only_under_its_flag() {
        let ours = Timing::default().position_at_frame(Frame(120_006), SampleRate::DEFAULT);
        let mut position = jack_position_t { bbt_offset: 99, ..Default::default() };
        assert_eq!(read(&position), None);

        write_with_fraction(&ours, &mut position);
        assert_eq!(read(&position), Some(ours));

        write(&ours, &mut position);
        assert_eq!(read(&position), Some(MasterPosition { tick: 0.0, is_fine: false, ..ours }));

        position.valid |= sys::JackBBTFrameOffset;
        assert_eq!(read(&position).unwrap().age_frames, 99);
    }
}
