//! What the mixer asks of an effect, built in or hosted.

/// The most frames that [`Processor::process`] is given at once.
pub const MOST_FRAMES: usize = 512;

/// Every method runs in the audio callback, so none allocates, frees, locks, logs or panics.
///
/// A built-in effect's output depends only on what it has been given since [`Self::reset`], to the bit, and not
/// on how that was cut into blocks. That is what makes an export null against live playback.
pub trait Processor: Send {
    /// Moves a parameter, given by its place in the effect's `EffectInfo`, in a straight line from where it is to
    /// `target` over the next `frames`. With 0 it is there at once. A built-in effect draws that line on the
    /// parameter's scale, and takes its own time to fade to another choice.
    fn glide(&mut self, parameter: usize, target: f32, frames: usize);

    /// In quarter notes a minute. The first after a reset holds at once.
    fn set_tempo(&mut self, _bpm: f32) {}

    /// Strikes a drum of an instrument plugin on the next frame. The plugin's host releases the note.
    fn strike(&mut self, _note: u8, _velocity: f32) {}

    /// Works in place on left and right, of equal length, from 1 to [`MOST_FRAMES`].
    fn process(&mut self, audio: [&mut [f32]; 2], side_chain: Option<[&[f32]; 2]>);

    /// Forgets all that it has heard, and puts oscillators back to their start. Parameters stay. The mixer calls
    /// it each time that sound arrives after a silence, so it must be cheap.
    fn reset(&mut self);

    /// The frames for which it can take in and give out silence, and yet still hold something that matters:
    /// an echo to come, or a gain to recover. After that the mixer stops calling it until sound arrives.
    fn memory(&self) -> usize;

    /// The frames by which its output is late.
    fn latency(&self) -> usize {
        0
    }

    /// The greatest gain reduction of each band since the last call, in dB above 0. One band uses the first.
    fn take_reduction(&mut self) -> [f32; 3] {
        [0.0; 3]
    }
}
