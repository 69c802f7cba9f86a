//! Turns the built-in kits into samples.
