//! Sound on its way out of the callback, to be measured elsewhere.

use backbeat_model::SampleRate;
use rtrb::{Consumer, Producer, RingBuffer};

use super::signal::Signal;

/// What somebody is looking at.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Watch {
    pub meters: bool,
    /// The effect whose output is wanted.
    pub instance: Option<u64>,
}

/// The callback's half.
pub(crate) struct Monitor {
    pub watch: Watch,
    pub(super) master: Producer<[f32; 2]>,
    pub(super) effect: Producer<[f32; 2]>,
}

pub(crate) struct Listener {
    pub master: Consumer<[f32; 2]>,
    pub effect: Consumer<[f32; 2]>,
}

/// Each ring holds a second.
pub(crate) fn rings(rate: SampleRate) -> (Monitor, Listener) {
    let [(master, hear_master), (effect, hear_effect)] =
        [0, 1].map(|_| RingBuffer::new(rate.hertz() as usize));
    (
        Monitor { watch: Watch::default(), master, effect },
        Listener { master: hear_master, effect: hear_effect },
    )
}

/// A block for which there is no room is dropped.
pub(super) fn feed(ring: &mut Producer<[f32; 2]>, signal: Option<&Signal>, frames: usize) {
    let Ok(chunk) = ring.write_chunk_uninit(frames) else { return };
    match signal.and_then(|signal| signal.sides(frames)) {
        Some([left, right]) => {
            chunk.fill_from_iter(left.iter().zip(right).map(|(left, right)| [*left, *right]))
        }
        None => chunk.fill_from_iter(std::iter::repeat([0.0; 2])),
    };
}

/// All that has come since the last call, as left and right.
pub(crate) fn drain(ring: &mut Consumer<[f32; 2]>) -> [Vec<f32>; 2] {
    let frames = ring.read_chunk(ring.slots()).into_iter().flatten();
    frames.map(|[left, right]| (left, right)).collect::<(Vec<_>, Vec<_>)>().into()
}
