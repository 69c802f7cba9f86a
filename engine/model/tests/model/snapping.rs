use backbeat_model::{Grid, Snap, Tick};

use crate::support::*;

#[test]
fn each_grid_gives_its_nearest_line() {
    let cases = [
        (Grid::Bar, 0),
        (Grid::Beat, 1920),
        (Grid::Eighth, 1440),
        (Grid::Sixteenth, 1440),
        (Grid::QuarterTriplet, 1280),
        (Grid::EighthTriplet, 1600),
        (Grid::SixteenthTriplet, 1600),
        (Grid::Off, 1530),
    ];
    for (grid, due) in cases {
        let snap = Snap { grid, ..Snap::default() };
        assert_eq!(snap.apply(&song(&[]), Tick(1530), None), Tick(due), "{grid:?}");
        assert_eq!(snap.apply(&song(&[]), Tick(-5000), None), Tick::ZERO);
    }
}

#[test]
fn the_grid_starts_again_in_every_bar_and_its_beat_is_the_meters() {
    let song = song(&[meter(0, 7, 8)]);
    let snapped = |grid, tick| Snap { grid, ..Snap::default() }.apply(&song, Tick(tick), None).0;
    assert_eq!(snapped(Grid::Beat, 500), 480);
    assert_eq!(snapped(Grid::QuarterTriplet, 3300), 3360);
    assert_eq!(snapped(Grid::QuarterTriplet, 3900), 3360 + 640);
}

#[test]
fn a_near_edge_attracts_unless_it_is_being_dragged_or_alt_is_held() {
    let song = song(&[add("a", "rock", 1000, 2100)]);
    let snap = Snap { grid: Grid::Beat, free: false, magnet_ticks: Tick(50) };
    let snapped = [970, 1030, 2070, 2140, 2200].map(|tick| snap.apply(&song, Tick(tick), None).0);
    assert_eq!(snapped, [1000, 1000, 2100, 2100, 1920]);
    assert_eq!(snap.apply(&song, Tick(1030), Some(&"a".into())), Tick(960));
    assert_eq!(Snap { free: true, ..snap }.apply(&song, Tick(1030), None), Tick(1030));
}
