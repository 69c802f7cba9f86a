mod ardour;
mod audition;
mod automation;
mod capture;
mod clips;
mod compiler;
mod editing;
mod feel;
mod following;
mod internal_transport;
mod master;
mod midi;
mod mix_rig;
mod mixing;
mod realtime;
mod rendering;
mod rig;
mod sampler;
mod scenes;
mod shapes;
mod shared_transport;

/// Every cycle of every test here aborts the program if it allocates or frees.
#[cfg(debug_assertions)]
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
