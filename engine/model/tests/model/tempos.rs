use backbeat_model::{Frame, SampleRate, Song, TempoChange, TempoMap, Tick, strategies};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

fn map(changes: &[(i64, f64, bool)]) -> TempoMap {
    let change = |&(at, bpm, ramp): &(i64, f64, bool)| TempoChange::new(Tick(at), bpm, ramp);
    changes.iter().map(change).collect::<Vec<_>>().try_into().unwrap()
}

fn tempos(song: &Song) -> Vec<(i64, f64)> {
    song.tempo_map.changes().iter().map(|change| (change.at_tick.0, change.bpm)).collect()
}

#[test]
fn a_tempo_holds_until_the_next() {
    let map = map(&[(0, 120.0, false), (8 * BAR, 60.0, true)]);
    let frames = [-BEAT, 26_880, 8 * BAR + BEAT].map(|tick| map.frame_at(Tick(tick), SampleRate::DEFAULT));
    assert_eq!(frames, [Frame(-24_000), Frame(672_000), Frame(816_000)]);
    assert_eq!(map.bpm_at(1e6), 60.0);
}

#[test]
fn a_ramp_is_linear_in_ticks() {
    let map = map(&[(0, 60.0, true), (BAR, 120.0, false)]);
    assert_eq!([0.0, 1920.0, 3840.0, 9000.0].map(|tick| map.bpm_at(tick)), [60.0, 90.0, 120.0, 120.0]);
    let due = 4.0 * std::f64::consts::LN_2;
    assert!((map.seconds_at(Tick(BAR)).0 - due).abs() < 1e-12);
    assert!((map.seconds_at(Tick(BAR + BEAT)).0 - due - 0.5).abs() < 1e-12);
}

#[test]
fn error_does_not_accumulate_over_the_longest_song() {
    let every_hundredth_bar: Vec<_> = (0..1000).map(|index| (index * 100 * BAR, 133.0, false)).collect();
    let tick = 100_000 * BAR - 1;
    let due = (tick * 3000 + 133 / 2) / 133;
    assert_eq!(map(&every_hundredth_bar).frame_at(Tick(tick), SampleRate::DEFAULT), Frame(due));
}

#[test]
fn setting_a_tempo_adds_a_change_or_alters_one_and_keeps_its_ramp() {
    let ramp = json!({"type": "setTempo", "atTick": 0, "bpm": 90, "ramp": true});
    let song = song(&[ramp, tempo(BAR, 140.0), tempo(0, 100.0)]);
    assert_eq!(tempos(&song), [(0, 100.0), (BAR, 140.0)]);
    assert_eq!(song.tempo_map.bpm_at(1920.0), 120.0);
    assert_refused(&song, tempo(0, 9.9), "from 10 to 999");
    assert_refused(&song, tempo(-1, 120.0), "atTick");
}

#[test]
fn any_tempo_but_the_first_can_be_removed() {
    let song = song(&[tempo(BAR, 140.0)]);
    let remove = |at| json!({"type": "removeTempo", "atTick": at});
    assert_eq!(tempos(&edited(&song, remove(BAR))), [(0, 120.0)]);
    assert_refused(&song, remove(0), "not removed");
    assert_refused(&song, remove(7), "no tempo change at tick 7");
}

#[test]
fn stretching_a_block_moves_the_next_change_or_restores_the_tempo_before() {
    let song = song(&[tempo(1000, 140.0), tempo(2000, 90.0)]);
    let stretch = |at, end| json!({"type": "stretchTempo", "atTick": at, "endTick": end});
    let stretched = |at, end| tempos(&edited(&song, stretch(at, end)));
    assert_eq!(stretched(0, 500), [(0, 120.0), (500, 140.0), (2000, 90.0)]);
    assert_eq!(stretched(0, 1500), [(0, 120.0), (1500, 140.0), (2000, 90.0)]);
    assert_eq!(stretched(0, 2500), [(0, 120.0), (2500, 90.0)]);
    assert_eq!(stretched(2000, 3000), [(0, 120.0), (1000, 140.0), (2000, 90.0), (3000, 140.0)]);
    assert_refused(&song, stretch(1000, 1000), "must be after");
}

#[test]
fn replacing_tempos_touches_only_their_span() {
    let changes = json!([{"atTick": 1500, "bpm": 77}]);
    let replace = json!({"type": "replaceTempos", "startTick": 1000, "endTick": 2000, "changes": changes});
    let song = song(&[tempo(1000, 140.0), tempo(2000, 90.0), replace]);
    assert_eq!(tempos(&song), [(0, 120.0), (1500, 77.0), (2000, 90.0)]);
}

fn any_map() -> impl Strategy<Value = TempoMap> {
    prop::collection::vec((1..20_000_i64, 10.0..=999.0, any::<bool>()), 1..8).prop_map(|blocks| {
        let place =
            |at: &mut i64, (length, bpm, ramp)| Some((std::mem::replace(at, *at + length), bpm, ramp));
        map(&blocks.into_iter().scan(0, place).collect::<Vec<_>>())
    })
}

proptest! {
    #![proptest_config(strategies::config(256))]

    #[test]
    fn a_tick_sounds_on_the_nearest_frame_and_that_frame_leads_back_to_it(
        map in any_map(), tick in prop_oneof![0..100_000_i64, 0..384_000_000_i64], hertz in 8_000..=384_000_u32,
    ) {
        let rate = SampleRate::try_from(hertz).unwrap();
        let frame = map.frame_at(Tick(tick), rate);
        let [before, after] = [-0.5, 0.5].map(|half| map.tick_at(rate.seconds(frame.as_f64() + half)));
        prop_assert!(before - 1e-5 <= tick as f64 && tick as f64 <= after + 1e-5);
        prop_assert!((map.tick_at(map.seconds_at(Tick(tick))) - tick as f64).abs() < 1e-5);
        prop_assert!(map.frame_at(Tick(tick + 1), rate) >= frame);
    }

    #[test]
    fn a_tick_lasts_as_long_as_its_tempo_says(map in any_map(), tick in 0..100_000_i64) {
        let seconds = map.seconds_at(Tick(tick + 1)).0 - map.seconds_at(Tick(tick)).0;
        let [first, last] = [0.0, 1.0 - 1e-9].map(|part| 60.0 / 960.0 / map.bpm_at(tick as f64 + part));
        prop_assert!(first.min(last) - 1e-9 <= seconds && seconds <= first.max(last) + 1e-9);
    }
}
