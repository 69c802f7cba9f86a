//! Swing, humanize, chance and ornaments.

use backbeat_model::{Song, Tick};
use backbeat_testkit::songs::{clicks, edited};
use serde_json::{Value, json};

use crate::compiler::compiled;
use crate::rig::*;

/// A pattern of one bar, for `bars`. A note is its tick and any fields that differ from a kick at 0.5.
fn playing(notes: &[(i64, Value)], bars: i64) -> Song {
    let note = |(tick, fields): &(i64, Value)| {
        let mut note = json!({ "instrumentId": 1, "offsetTick": tick, "velocity": 0.5 });
        note.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        note
    };
    let pattern =
        json!({ "id": "click", "lengthTicks": BAR, "notes": notes.iter().map(note).collect::<Vec<_>>() });
    edited(&clicks(BAR, bars), json!([{ "type": "setPattern", "pattern": pattern }]))
}

fn plain(ticks: &[i64], bars: i64) -> Song {
    playing(&ticks.iter().map(|tick| (*tick, json!({}))).collect::<Vec<_>>(), bars)
}

fn ticks(song: &Song) -> Vec<i64> {
    compiled(song).iter().map(|hit| hit.tick.0).collect()
}

fn swing(amount: f64, division: u32) -> Value {
    json!({ "swing": { "amount": amount, "division": division } })
}

fn with_feel(song: &Song, feel: Value) -> Song {
    edited(song, json!([{ "type": "setFeel", "feel": feel }]))
}

fn loose(song: &Song) -> Song {
    with_feel(song, json!({ "humanize": { "time": 1, "velocity": 1 } }))
}

fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    product(a, b) / (product(a, a) * product(b, b)).sqrt()
}

#[test]
fn swing_delays_the_offbeats_of_its_grid_and_spares_triplets() {
    let song = plain(&[0, 240, 320, 480, 720, 960], 1);
    assert_eq!(ticks(&with_feel(&song, swing(2.0 / 3.0, 8))), [0, 320, 320, 640, 800, 960]);
    assert_eq!(ticks(&with_feel(&song, swing(1.0, 16))), [0, 320, 360, 480, 840, 960]);
}

#[test]
fn swing_starts_again_in_each_bar_of_an_odd_meter() {
    let song = with_feel(&edited(&clicks(480, 2), json!([meter(0, 7, 8)])), swing(1.0, 8));
    assert_eq!(ticks(&song)[6..9], [2880, 3360, 3360 + 720]);
}

#[test]
fn a_region_overrides_its_track_and_that_the_song() {
    let song = with_feel(&plain(&[480], 1), swing(1.0, 8));
    let song = edited(&song, json!([{ "type": "updateTrack", "trackId": "drums", "feel": swing(0.5, 8) }]));
    let region =
        |feel| ticks(&edited(&song, json!([{ "type": "updateRegion", "regionId": "clicks", "feel": feel }])));
    assert_eq!((region(json!({ "humanize": {} })), region(swing(0.0, 8))), (vec![600], vec![480]));
}

#[test]
fn humanize_drifts_slowly_and_takes_the_limbs_along_together() {
    let beats =
        (0..BAR).step_by(480).flat_map(|tick| [1, 2].map(|drum| (tick, json!({ "instrumentId": drum }))));
    let mut hits = compiled(&loose(&playing(&beats.collect::<Vec<_>>(), 200)));
    hits.sort_by_key(|hit| hit.written);
    let errors = |drum| {
        let own = hits.iter().filter(|hit| hit.instrument == drum);
        own.map(|hit| (hit.tick - hit.written).as_f64() / 1.92).collect::<Vec<_>>()
    };
    let (kick, snare) = (errors(KICK), errors(SNARE));
    let deviation = (kick.iter().map(|ms| ms * ms).sum::<f64>() / kick.len() as f64).sqrt();
    assert!((5.0..10.0).contains(&deviation), "{deviation} ms");
    assert!((0.5..0.9).contains(&correlation(&kick, &snare)), "{}", correlation(&kick, &snare));
    assert!(correlation(&kick[1..], &kick[..kick.len() - 1]) > 0.7);
    assert!(correlation(&kick[80..], &kick[..kick.len() - 80]).abs() < 0.2);
    assert!(hits.len() == 3200 && hits.iter().all(|hit| (0.3..0.7).contains(&hit.velocity)));
}

/// A saved song must play the same in every later release.
#[test]
fn a_seed_always_gives_the_same_performance() {
    let notes = [
        (0, json!({})),
        (960, json!({ "probability": 0.5 })),
        (1920, json!({ "variationGroup": 0 })),
        (2880, json!({ "variationGroup": 0 })),
    ];
    let hits = compiled(&loose(&playing(&notes, 4)));
    let played: Vec<_> = hits.iter().map(|hit| (hit.tick.0, (hit.velocity * 1000.0) as u32)).collect();
    assert_eq!(
        played,
        [
            (17, 532),
            (969, 497),
            (1933, 526),
            (3866, 511),
            (6722, 474),
            (7695, 544),
            (10577, 444),
            (11528, 552),
            (12489, 595),
            (13453, 611)
        ]
    );
}

#[test]
fn a_reroll_changes_one_region_or_all() {
    let split = json!([{ "type": "splitRegion", "regionId": "clicks", "atTick": 2 * BAR }]);
    let song = edited(&loose(&plain(&[480, 1440, 2400], 4)), split);
    let same_halves = |edit: Value| {
        let (before, after) = (ticks(&song), ticks(&edited(&song, json!([edit]))));
        [before[..6] == after[..6], before[6..] == after[6..]]
    };
    assert_eq!(same_halves(json!({ "type": "reroll", "regionIds": ["clicks"] })), [false, true]);
    assert_eq!(same_halves(json!({ "type": "reroll" })), [false, false]);
}

#[test]
fn chance_follows_its_odds_and_a_group_plays_exactly_one() {
    let grouped = |weight| json!({ "variationGroup": 7, "probability": weight });
    let notes = [
        (0, json!({ "probability": 0.25 })),
        (1, json!({ "probability": 0 })),
        (2, grouped(0.9)),
        (3, grouped(0.3)),
    ];
    let ticks = ticks(&playing(&notes, 2000));
    let [sometimes, never, likely, unlikely] =
        [0, 1, 2, 3].map(|at| ticks.iter().filter(|tick| *tick % BAR == at).count());
    assert!((440..560).contains(&sometimes) && (440..560).contains(&unlikely), "{sometimes} {unlikely}");
    assert_eq!((never, likely + unlikely), (0, 2000));
}

#[test]
fn flams_rolls_and_a_laid_back_drum_have_their_times() {
    let roll = json!({ "roll": { "strokes": 4, "lengthTicks": 480, "endVelocity": 0.8 } });
    let song = playing(&[(960, json!({ "flamMs": 25 })), (1920, roll.clone()), (3600, roll)], 1);
    let played: Vec<_> =
        compiled(&song).iter().map(|hit| (hit.tick.0, (hit.velocity * 100.0).round() as u32)).collect();
    assert_eq!(
        played,
        [(912, 23), (960, 50), (1920, 50), (2040, 60), (2160, 70), (2280, 80), (3600, 50), (3720, 60)]
    );

    let slow = edited(
        &song,
        json!([tempo(0, 60.0), { "type": "updateInstrument", "instrumentId": 1, "timingMs": 50 }]),
    );
    assert_eq!(ticks(&slow)[..2], [984, 1008]);
}

#[test]
fn feel_never_removes_a_hit() {
    let song = playing(
        &[
            (0, json!({ "timingTicks": -100, "velocity": 0.02 })),
            (3800, json!({ "timingTicks": 100, "velocity": 1 })),
        ],
        1,
    );
    let scaled = |scale: f32| {
        compiled(&edited(
            &song,
            json!([{ "type": "updateRegion", "regionId": "clicks", "velocityScale": scale }]),
        ))
    };
    assert_eq!(
        scaled(0.05).iter().map(|hit| (hit.tick.0, hit.velocity)).collect::<Vec<_>>(),
        [(0, 0.01), (3900, 0.05)]
    );
    assert_eq!(scaled(2.0)[1].velocity, 1.0);
}

#[test]
fn a_loop_takes_the_notes_written_in_it_wherever_they_sound() {
    let notes = [(0, json!({ "timingTicks": -40, "velocity": 0.25 })), (3800, json!({ "timingTicks": 80 }))];
    let heard = |from: i64| {
        let mut rig = Rig::new(&edited(&playing(&notes, 4), json!([looping(BAR, 2 * BAR)])));
        rig.control.locate(Tick(from));
        rig.control.play(0);
        rig.run(25 * (4 * BAR - from) as usize - 2000, 256);
        (0..)
            .zip(&rig.left)
            .filter(|(_, level)| **level != 0.0)
            .map(|(frame, level)| (from + frame / 25, *level))
            .collect::<Vec<_>>()
    };
    let passes = [2, 3].into_iter().flat_map(|bar| [(bar * BAR - 40, 0.25), (bar * BAR + 40, 0.5)]);
    // Begun on the bar line, the pushed downbeat sounds at once, and the bar before's last note after it.
    assert_eq!(
        heard(BAR),
        [(BAR, 0.25), (BAR + 40, 0.5)].into_iter().chain(passes.clone()).collect::<Vec<_>>()
    );
    assert_eq!(heard(0)[3..], passes.collect::<Vec<_>>());
}

#[test]
fn a_note_has_its_own_pitch_and_pan() {
    let sine = |frames: usize, period: f32| {
        (0..frames).map(move |at| (at as f32 / period * std::f32::consts::TAU).sin())
    };
    let mut rig =
        Rig::with_samples(&playing(&[(0, json!({ "pitch": -7, "pan": -1, "velocity": 1 }))], 1), |_| {
            sine(4000, 50.0).collect()
        });
    rig.control.play(0);
    rig.run(7000, 300);
    let error = rig
        .left
        .iter()
        .zip(sine(5980, 50.0 * 2_f32.powf(7.0 / 12.0)))
        .skip(2)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f32::max);
    assert!(error < 1e-3, "{error}");
    assert!(rig.left[6000..].iter().chain(&rig.right).all(|level| *level == 0.0));
}
