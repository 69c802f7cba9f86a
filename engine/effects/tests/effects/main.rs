//! Each effect against its own mathematics, and the meters against `ffmpeg`.

mod contract;
mod delay;
mod dynamics;
mod equaliser;
mod limiter;
mod measure;
mod meters;
mod reverb;
mod rig;
mod saturation;
mod width;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
