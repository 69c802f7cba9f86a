//! Finds the beats of a recording, and the grooves that resemble a rhythm.
