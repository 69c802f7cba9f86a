//! The built-in effects and the meters, and the interface that plugins share with them.

mod algorithm;
mod compressor;
mod delay;
mod equaliser;
mod limiter;
mod meters;
mod multiband;
mod parts;
mod processor;
mod reverb;
mod saturation;
mod transient;
mod width;

use algorithm::Controlled;
use backbeat_model::{BuiltIn, SampleRate};
pub use equaliser::equaliser_curve;
pub use meters::{MasterMeter, Spectrum};
pub use processor::{MOST_FRAMES, Processor};

/// An effect with its default settings.
pub fn build(effect: BuiltIn, rate: SampleRate) -> Box<dyn Processor> {
    let rate = f64::from(rate.hertz());
    match effect {
        BuiltIn::Eq => Controlled::boxed(effect, equaliser::Equaliser::new(rate)),
        BuiltIn::Compressor => Controlled::boxed(effect, compressor::Compressor::new(rate)),
        BuiltIn::Transient => Controlled::boxed(effect, transient::TransientShaper::new(rate)),
        BuiltIn::Saturation => Controlled::boxed(effect, saturation::Saturation::new(rate)),
        BuiltIn::Reverb => Controlled::boxed(effect, reverb::Reverb::new(rate)),
        BuiltIn::Delay => Controlled::boxed(effect, delay::Delay::new(rate)),
        BuiltIn::Width => Controlled::boxed(effect, width::Width::new(rate)),
        BuiltIn::Multiband => Controlled::boxed(effect, multiband::Multiband::new(rate)),
        BuiltIn::Limiter => Controlled::boxed(effect, limiter::Limiter::new(rate)),
    }
}
