//! The built-in effects and the meters, and the interface that plugins share with them.

mod processor;

use backbeat_model::{BuiltIn, SampleRate};
pub use processor::{MOST_FRAMES, Processor};

/// An effect with its default settings.
pub fn build(_effect: BuiltIn, _rate: SampleRate) -> Box<dyn Processor> {
    struct Unchanged;
    impl Processor for Unchanged {
        fn glide(&mut self, _: usize, _: f32, _: usize) {}
        fn process(&mut self, _: [&mut [f32]; 2], _: Option<[&[f32]; 2]>) {}
        fn reset(&mut self) {}
        fn memory(&self) -> usize {
            0
        }
    }
    Box::new(Unchanged)
}
