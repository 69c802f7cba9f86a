//! Reading XML however it was saved.
