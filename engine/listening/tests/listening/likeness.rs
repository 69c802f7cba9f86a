use backbeat_listening::{Accents, Outline, Sought};
use backbeat_model::{LibraryPattern, Meter, PatternFeel, RegionKind, Role, Tick};

use crate::sound::Tape;
use crate::{LIBRARY, OUTLINES, grooves, normal, pattern, top};

fn like(pattern: &LibraryPattern) -> Sought {
    Sought::Pattern(Outline::of(pattern).into())
}

#[test]
fn a_pattern_is_most_like_itself_even_played_loosely_with_a_note_less() {
    let mut random = fastrand::Rng::with_seed(3);
    for (index, pattern) in LIBRARY.iter().enumerate() {
        let own = like(pattern).rank(&OUTLINES).order.into_iter().find(|it| it.index == index).unwrap();
        assert!(own.score > 0.999, "{}: {own:?}", pattern.id);
    }
    for groove in grooves().filter(|it| it.notes.len() > 8) {
        let mut played = groove.clone();
        played.notes.remove(random.usize(..played.notes.len()));
        played
            .notes
            .iter_mut()
            .for_each(|note| note.offset_tick += Tick::nearest(12.0 * normal(&mut random)));
        assert!(top(3, &like(&played)).contains(&groove), "{}", groove.id);
    }
}

#[test]
fn what_is_alike_shares_kind_meter_and_sound() {
    let fill = LIBRARY.iter().find(|it| it.kind == RegionKind::Fill).unwrap();
    assert!(top(10, &like(fill)).iter().all(|it| it.kind == RegionKind::Fill));
    let straight = pattern("rock-straight-8s");
    for alike in top(10, &like(straight)) {
        assert_eq!(
            (alike.kind, alike.meter, alike.feel),
            (RegionKind::Groove, Meter::COMMON, PatternFeel::Straight)
        );
    }
    let mut on_ride = straight.clone();
    on_ride.notes.iter_mut().filter(|it| it.role == Role::HatClosed).for_each(|it| it.role = Role::Ride);
    let order = like(&on_ride).rank(&[straight, &on_ride].map(Outline::of)).order;
    assert!(order[0].index == 1 && (0.8..0.95).contains(&order[1].score), "{order:?}");
}

#[test]
fn a_recording_of_a_groove_suggests_that_groove() {
    let (mut trials, mut found) = (0, 0);
    for groove in grooves().step_by(4) {
        let bpm = groove.tempo_range.map_or(120.0, |it| f64::from(it.min + it.max) / 2.0);
        let (seconds_at, ticks) = (|tick: f64| 0.2 + tick / (16.0 * bpm), (groove.length_ticks * 2).as_f64());
        let mut tape = Tape::new(22_050, seconds_at(ticks) + 0.2);
        tape.play(groove, 2, |quarters| seconds_at(quarters * 960.0));
        let accents = Accents::of(&tape.heard(), groove.meter, 0.0..ticks, &seconds_at);
        trials += 1;
        found += u32::from(top(5, &Sought::Accents(accents)).contains(&groove));
    }
    println!("suggested {found} of {trials}");
    assert!(found * 10 >= trials * 9, "{found} of {trials}");
}

#[test]
fn a_riff_without_drums_suggests_a_kick_that_goes_with_it() {
    let (mut tape, riff) = (Tape::new(22_050, 10.0), [0, 1440, 2880]);
    let seconds_at = |tick: f64| 0.2 + tick / 1600.0;
    for tick in (0..4).flat_map(|bar| riff.map(|tick| bar * 3840 + tick)) {
        [82.0, 123.0, 165.0]
            .into_iter()
            .for_each(|hertz| tape.add(seconds_at(tick.into()), hertz, [0.2, 0.02, 0.0], 0.1));
    }
    let accents = Accents::of(&tape.heard(), Meter::COMMON, 0.0..4.0 * 3840.0, &seconds_at);
    assert_eq!(accents.bpm.round(), 100.0);
    for groove in top(3, &Sought::Accents(accents)) {
        let has_kick =
            |tick| groove.notes.iter().any(|it| it.role == Role::Kick && it.offset_tick == Tick(tick));
        assert!(has_kick(0) && has_kick(1440), "{}", groove.id);
    }
}
