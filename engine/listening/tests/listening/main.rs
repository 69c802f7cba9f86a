mod beats;
mod likeness;
mod sound;
mod tapping;

use std::sync::LazyLock;

use backbeat_listening::{Outline, Sought};
use backbeat_model::{LibraryPattern, RegionKind};

static LIBRARY: LazyLock<Vec<LibraryPattern>> =
    LazyLock::new(|| backbeat_formats::library::built_in().unwrap());
static OUTLINES: LazyLock<Vec<Outline>> = LazyLock::new(|| LIBRARY.iter().map(Outline::of).collect());

fn pattern(id: &str) -> &'static LibraryPattern {
    LIBRARY.iter().find(|pattern| pattern.id == id).unwrap()
}

fn grooves() -> impl Iterator<Item = &'static LibraryPattern> {
    LIBRARY.iter().filter(|pattern| pattern.kind == RegionKind::Groove)
}

fn top(count: usize, sought: &Sought) -> Vec<&'static LibraryPattern> {
    sought.rank(&OUTLINES).order[..count].iter().map(|it| &LIBRARY[it.index]).collect()
}

/// Normally distributed, with a standard deviation of 1.
fn normal(random: &mut fastrand::Rng) -> f64 {
    (0..12).map(|_| random.f64()).sum::<f64>() - 6.0
}
