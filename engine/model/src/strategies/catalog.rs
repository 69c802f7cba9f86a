//! Two small kits and a small library.

use crate::Role::{self, *};
use crate::{
    Catalog, Kit, KitSound, Layer, LibraryNote, LibraryPattern, LibraryVariant, Meter, RegionKind,
    SampleSource, Tick,
};

pub(super) const KITS: [&str; 2] = ["full", "small"];
pub(super) const LIBRARY: [&str; 4] = ["rock", "waltz", "two-bars", "roll"];

/// The kit `full` has a kick, a snare, two hats that choke each other and a crash, which become instruments
/// 1 to 5; `small` has the first three. Each sound plays `KIT/ROLE-soft.wav` up to velocity 0.6, and above
/// it `KIT/ROLE-a.wav` and `KIT/ROLE-b.wav` in turn. No such files exist.
///
/// The grooves are `rock`, `waltz` and `two-bars`. The fill `roll` lasts a bar, two beats or one.
pub fn catalog() -> Catalog {
    let roles = [Kick, Snare, HatClosed, HatOpen, Crash];
    let [rock, waltz, two_bars, roll] = LIBRARY;
    let three_four = Meter { numerator: 3, denominator: 4 };
    let variant = |roles| {
        let (length_ticks, notes) = strokes(480, roles);
        LibraryVariant { length_ticks, notes }
    };
    let library = vec![
        groove(rock, 960, &[Kick, Snare, HatClosed, HatOpen]),
        LibraryPattern { meter: three_four, ..groove(waltz, 960, &[Kick, Snare, HatClosed]) },
        groove(two_bars, 1920, &[Crash, Snare, Kick, China]),
        LibraryPattern {
            kind: RegionKind::Fill,
            variants: vec![variant(&[Snare, Snare, Snare, Kick]), variant(&[Snare, Kick])],
            ..groove(roll, 480, &[Snare, Snare, Kick, Kick, Snare, Kick, Snare, Crash])
        },
    ];
    Catalog { kits: vec![kit(KITS[0], &roles), kit(KITS[1], &roles[..3])], library }
}

fn kit(id: &str, roles: &[Role]) -> Kit {
    let sound = |role: &Role| {
        let file = |take| SampleSource::File(format!("{id}/{role}-{take}.wav").into());
        let soft = Layer { max_velocity: 0.6, ..Layer::new(vec![file("soft")]) };
        let loud = Layer { min_velocity: 0.6, ..Layer::new(vec![file("a"), file("b")]) };
        let choke_group = matches!(role, HatClosed | HatOpen).then_some(1);
        KitSound { role: *role, choke_group, layers: vec![soft, loud] }
    };
    let sounds = roles.iter().map(sound).collect();
    Kit { id: id.into(), name: format!("The {id} kit"), description: String::new(), sounds }
}

fn groove(id: &str, step: i64, roles: &[Role]) -> LibraryPattern {
    let (length_ticks, notes) = strokes(step, roles);
    LibraryPattern { length_ticks, notes, ..LibraryPattern::new(id, id, RegionKind::Groove) }
}

/// One stroke every `step` ticks, every third one soft.
fn strokes(step: i64, roles: &[Role]) -> (Tick, Vec<LibraryNote>) {
    let note = |(index, role): (i64, &Role)| {
        LibraryNote::new(*role, Tick(index * step), if index % 3 == 2 { 0.5 } else { 0.9 })
    };
    (Tick(step * roles.len() as i64), (0..).zip(roles).map(note).collect())
}
