use backbeat_formats::library::parse;
use backbeat_model::{LibraryNote, PatternFeel, RegionKind, SongPart, TempoRange, Tick};

use crate::assert_refused;

fn spelled(notes: &[LibraryNote]) -> Vec<(&str, i64, f32)> {
    notes.iter().map(|note| (note.role.id(), note.offset_tick.0, note.velocity)).collect()
}

#[test]
fn rows_on_different_grids_become_notes_in_time_order() {
    let text = "groove a \"A\u{a0}beat\"\n meter 2/4\n grid 4\n kick |X-|.3|\n\n # Comment\n grid 8t\n Snare\t| .g. o.. | ..x ... |";
    let pattern = &parse("test", text).unwrap()[0];
    assert_eq!(
        (pattern.name.as_str(), pattern.kind, pattern.length_ticks),
        ("A beat", RegionKind::Groove, Tick(3840))
    );
    let due = [
        ("kick", 0, 0.95),
        ("snare", 320, 0.25),
        ("snare", 960, 0.5),
        ("snare", 2560, 0.75),
        ("kick", 2880, 0.3),
    ];
    assert_eq!(spelled(&pattern.notes), due);
}

#[test]
fn a_variant_is_as_long_as_its_rows() {
    let pattern =
        &parse("test", "fill a \"A\"\nsnare |x... .... .... ....|\nvariant\nkick |..x.|").unwrap()[0];
    assert_eq!((pattern.length_ticks, pattern.variants[0].length_ticks), (Tick(3840), Tick(960)));
    assert_eq!(spelled(&pattern.variants[0].notes), [("kick", 480, 0.75)]);
}

#[test]
fn patterns_inherit_from_their_family_but_not_from_each_other() {
    let text = "family \"Blues\"\ngenre blues\ntags slow\nfeel shuffle\ntempo 60-90\ngrid 4\n\
        groove a \"A\"\npart chorus\ntags ride, slow\nfeel half-time\nkick |x...|\n\
        groove b \"B\"\nkick |xx..|\n\
        family \"Other\"\nfill c \"C\"\nkick |x...|";
    let [a, b, c] = parse("test", text).unwrap().try_into().unwrap();
    assert_eq!(
        (a.part, a.feel, a.tags.join(" ")),
        (Some(SongPart::Chorus), PatternFeel::HalfTime, "slow ride".into())
    );
    assert_eq!((b.part, b.feel, b.tags.join(" ")), (None, PatternFeel::Shuffle, "slow".into()));
    assert_eq!((b.family.as_deref(), b.genre.as_str()), (Some("Blues"), "blues"));
    assert_eq!(b.tempo_range, Some(TempoRange { min: 60, max: 90 }));
    assert_eq!((c.family.as_deref(), c.tempo_range, c.length_ticks), (Some("Other"), None, Tick(960)));
}

#[test]
fn a_fault_is_named_with_its_line() {
    let cases = [
        ("kik |x...|", "line 3: \"kik\" is not a drum role"),
        ("kick |x.?.|", "line 3: '?' is not a step"),
        ("kick |x...", "line 3: a row must begin and end with |"),
        ("kick |x...|x..|", "line 3: bar 2 has 3 steps, but 4/4 has 4"),
        ("kick |x...|\nsnare |x...|x...|", "line 4: this row has 8 steps"),
        ("kick |x...|\nkick |x...|", "line 4: an earlier row already has kick"),
        ("kick |x...|\nmeter 3/4", "line 4: the meter must come before"),
        ("kick |x...|\nvariant\nkick |xx..|", "line 4: this variant would never be chosen"),
        ("kick |x...|\nfill a \"B\"", "line 4: two patterns have the id"),
        ("kick |x...|\nfill b B", "line 4: a name in double quotes"),
        ("kick |x...|\nfamily \"F\"\nkick |x...|", "line 5: a groove or fill heading must come before"),
        ("kick |....|", "line 1: there are no notes"),
        ("meter 4/5", "line 3: a meter's denominator is 5"),
        ("grid 12", "line 3: the grid is \"12\""),
        ("tempo 130-90", "line 3: the tempo is \"130-90\""),
        ("part solo", "line 3: unknown part `solo`, expected one of `intro`"),
        ("colour red", "line 3: \"colour\" is not a heading or a setting"),
    ];
    for (lines, phrase) in cases {
        assert_refused(
            parse("mine.txt", &format!("groove a \"A\"\ngrid 4\n{lines}")),
            &["mine.txt: ", phrase],
        );
    }
}
