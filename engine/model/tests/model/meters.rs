use backbeat_model::{BarPosition, MeterMap, Song, Tick, strategies};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

/// Each block's first bar, counted from 1, and its meter.
fn blocks(song: &Song) -> String {
    let spelled =
        song.meter_map.blocks().iter().map(|block| format!("{}:{}", block.first_bar + 1, block.meter));
    spelled.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_change_that_a_file_puts_in_mid_bar_cuts_that_bar_short() {
    let changes = json!([
        {"atTick": BAR + BEAT, "numerator": 7, "denominator": 8},
        {"atTick": 0, "numerator": 4, "denominator": 4},
    ]);
    let map: MeterMap = serde_json::from_value(changes).unwrap();
    assert_eq!([0, 1, 2].map(|index| map.bar(index).length().0), [BAR, BEAT, 3360]);
    assert_eq!(map.position_at(Tick::ZERO), BarPosition { bar: 1, beat: 1, sixteenth: 1 });
    assert_eq!(map.position_at(Tick(BAR + BEAT + 3359)), BarPosition { bar: 3, beat: 7, sixteenth: 2 });
    assert_eq!(map.nearest_bar_line(Tick(BAR + 500)), Tick(BAR + BEAT));
}

#[test]
fn an_edit_puts_a_change_on_the_nearest_bar_line() {
    let song = song(&[meter(8 * BAR - 900, 3, 4)]);
    assert_eq!((blocks(&song).as_str(), song.meter_map.changes()[1].at_tick), ("1:4/4 9:3/4", Tick(30_720)));
    assert_eq!(blocks(&edited(&song, meter(8 * BAR, 4, 4))), "1:4/4");
    assert_refused(&song, meter(0, 65, 4), "numerator is 65");
    assert_refused(&song, meter(0, 4, 3), "denominator is 3");
}

#[test]
fn what_follows_a_meter_edit_keeps_its_bar_numbers() {
    let set_loop = json!({"type": "setLoop", "startTick": 16 * BAR, "endTick": 17 * BAR});
    let before = song(&[
        add("chorus", "rock", 16 * BAR, 20 * BAR),
        add("fill", "roll", 16 * BAR - BEAT, 16 * BAR),
        tempo(16 * BAR + BEAT, 140.0),
        set_loop,
    ]);
    let after = edited(&before, meter(8 * BAR, 3, 4));
    let bar_17 = 8 * BAR + 8 * WALTZ_BAR;
    assert_eq!(spans(&after), [("chorus", bar_17, bar_17 + 4 * WALTZ_BAR), ("fill", bar_17 - BEAT, bar_17)]);
    assert_eq!(after.tempo_map.changes()[1].at_tick.0, bar_17 + BEAT);
    assert_eq!((after.loop_range.start_tick.0, after.loop_range.end_tick.0), (bar_17, bar_17 + WALTZ_BAR));
    assert_eq!(edited(&after, json!({"type": "removeMeter", "atTick": 8 * BAR})), before);
    assert_refused(&after, json!({"type": "removeMeter", "atTick": 0}), "not removed");
}

#[test]
fn stretching_a_block_moves_the_next_change_or_restores_the_meter_before() {
    let stretch = |at, bars| json!({"type": "stretchMeter", "atTick": at, "bars": bars});
    let song = song(&[meter(4 * BAR, 7, 8), stretch(4 * BAR, 2)]);
    assert_eq!(blocks(&song), "1:4/4 5:7/8 7:4/4");
    assert_eq!(blocks(&edited(&song, stretch(4 * BAR, 5))), "1:4/4 5:7/8 10:4/4");
    assert_eq!(blocks(&edited(&song, stretch(0, 1))), "1:4/4 2:7/8 7:4/4");
    assert_eq!(blocks(&edited(&song, stretch(0, 9))), "1:4/4");
    assert_refused(&song, stretch(0, 0), "bars is 0");
}

#[test]
fn a_meter_with_no_room_for_a_bars_regions_is_refused() {
    let song = song(&[add("a", "roll", 0, 2 * BEAT), add("b", "roll", 2 * BEAT, BAR)]);
    assert_refused(&song, meter(0, 1, 4), "bar 1 would have no room");
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn a_meter_edit_loses_no_region_and_keeps_bar_lines_on_their_numbers(
        song in strategies::song(), at in strategies::tick(), numerator in 1..13_u32,
    ) {
        let Ok(after) = try_edit(&song, meter(at.0, numerator, 8)) else { return Ok(()) };
        prop_assert_eq!(song.regions().count(), after.regions().count());
        for ((_, old), (_, new)) in song.regions().zip(after.regions()) {
            let bar = song.meter_map.bar_at(old.start_tick);
            if bar.start == old.start_tick {
                prop_assert_eq!(new.start_tick, after.meter_map.bar(bar.index).start);
            }
        }
    }
}
