//! From the samples that a song names to sounds that the sampler can play.

mod choose;
mod drum;
mod loader;
mod room;
mod samples;

pub(crate) use choose::{chosen_files, refuse};
pub(crate) use loader::{Loader, Wanted};
pub(crate) use room::{check_room, loaded_bytes};
pub(crate) use samples::{load_samples, lock_in_memory, why_missing};
