//! Other programs' songs and patterns.
