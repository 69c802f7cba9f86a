//! Other programs' kits, and the user's own.
