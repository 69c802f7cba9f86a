//! The songs that play a library pattern with the open song's drums and feel.

use backbeat_model::{
    Catalog, Edit, EditError, LibraryPattern, MeterChange, RegionKind, Song, TempoChange, Tick, limits,
};
use backbeat_playback::{CompiledSong, Compiler};

/// Past the song's end or the playhead.
const SPARE_BARS: i64 = 512;
/// Alone it loops over several passes, so that humanize does not repeat at once.
const PASSES: i64 = 4;

/// The pattern along the song's bars, and alone in its own meter at `bpm`.
pub(crate) fn audition_songs(
    song: &Song,
    pattern: &LibraryPattern,
    playhead: Tick,
    bpm: f64,
) -> Result<[CompiledSong; 2], EditError> {
    // Only the song's own drums are loaded, so each role goes to its nearest among them.
    let mut pattern = LibraryPattern { kind: RegionKind::Groove, variants: Vec::new(), ..pattern.clone() };
    pattern.notes.retain_mut(|note| {
        let drum = note.role.find_nearest(|role| song.instruments.iter().find(|drum| drum.role == role));
        drum.map(|drum| note.role = drum.role).is_some()
    });
    let catalog = Catalog { kits: Vec::new(), library: vec![pattern.clone()] };
    let fill = |empty: Song, length: Tick| {
        let (library_id, length_ticks) = (pattern.id.clone(), Some(length));
        let add = Edit::AddFromLibrary {
            id: None,
            library_id,
            track_id: None,
            start_tick: Tick::ZERO,
            length_ticks,
        };
        add.apply(&empty, &catalog).map(|song| Compiler::default().compile(&song))
    };

    let empty =
        Song { tracks: Vec::new(), patterns: Default::default(), sections: Vec::new(), ..song.clone() };
    let last_bar = song.meter_map.bar_at(song.end_tick().max(playhead)).index + SPARE_BARS;
    let along = fill(empty.clone(), song.meter_map.bar(last_bar.min(limits::SONG_BARS)).start)?;

    let tempo = TempoChange::new(Tick::ZERO, bpm.clamp(*limits::BPM.start(), *limits::BPM.end()), false);
    let (tempo_map, meter_map) =
        (vec![tempo].try_into()?, vec![MeterChange::new(Tick::ZERO, pattern.meter)].try_into()?);
    let length = pattern.length_ticks * PASSES;
    let alone = fill(Song { tempo_map, meter_map, loop_range: Default::default(), ..empty }, length)?;
    Ok([along, alone.looping(Tick::ZERO..length)])
}
