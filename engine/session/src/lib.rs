//! The one façade of the engine: commands in, state out. It owns the document, the library and the threads.

pub mod protocol;
