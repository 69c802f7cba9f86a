//! One test program for the kit formats.

mod roles;
