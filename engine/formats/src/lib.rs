//! Files, to and from the model.

pub mod atomic;
pub mod audio;
pub mod edits;
mod error;
mod input;
mod json;
pub mod kit;
pub mod library;
pub mod paths;
pub mod project;
pub mod songs;
pub mod text;
mod xml;

pub use error::{FormatError, Place};
pub use json::from_json;
