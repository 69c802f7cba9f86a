//! A MIDI file or a Hydrogen pattern as one groove or fill.

mod labels;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use backbeat_model::{
    Clip, ClipRegion, Instrument, InstrumentId, LibraryNote, LibraryPattern, MeterMap, Note, RegionKind,
    Role, TempoRange, Tick,
};
use walkdir::WalkDir;

use super::midi::{self, Choices, Performance};
use super::{InstalledKits, SongFormat, bars, hydrogen, name_of};
use crate::{FormatError, xml};

/// More bars than this are a song rather than a groove.
const MOST_BARS: i64 = 16;
/// A groove suits tempos this far from its own.
const TEMPO_LATITUDE: f64 = 0.15;
const DEEPEST_FOLDER: usize = 16;

#[derive(Debug, Clone)]
pub struct Groove {
    pub pattern: LibraryPattern,
    /// It is long, or changes meter, and so is better laid out by [`clip`] than as one region.
    pub is_song: bool,
    pub notices: Vec<String>,
}

pub struct Reader<'a> {
    pub choices: &'a Choices,
    pub kits: &'a InstalledKits,
    /// Those that a folder's or a file's name is searched for.
    pub genres: &'a [String],
}

impl Reader<'_> {
    /// The names of the folders from `root` down to the file label it, and tell its kind unless that is given.
    pub fn read(&self, file: &Path, root: &Path, kind: Option<RegionKind>) -> Result<Groove, FormatError> {
        let mut pattern =
            LibraryPattern::new(&id_of(file), &name_of(file).replace('_', " "), RegionKind::Groove);
        let (mut is_song, mut performance) = (false, None);
        let notices = if SongFormat::of(file) == Some(SongFormat::HydrogenPattern) {
            let (imported, tags) = hydrogen::read_pattern(&xml::read(file)?, file, self.kits)?;
            let (song, own) = (&imported.song, &imported.song.patterns[0]);
            (pattern.name, pattern.tags) = (own.name.clone(), tags);
            (pattern.meter, pattern.length_ticks) =
                (song.meter_map.block_at(Tick::ZERO).meter, own.length_ticks);
            pattern.notes = by_role(&own.notes, &song.instruments);
            imported.notices
        } else {
            let read = performance.insert(midi::read(file, self.choices)?);
            pattern.meter = read.meter_map.block_at(Tick::ZERO).meter;
            pattern.notes = by_role(&read.notes, &read.instruments);
            pattern.tempo_range = read.tempo_map.as_ref().map(|map| tempos_around(map.bpm_at(0.0)));
            std::mem::take(&mut read.notices)
        };
        let refuse = |cause| FormatError::in_file(file.display(), cause);
        if pattern.notes.is_empty() {
            return Err(refuse("it has no notes".into()));
        }
        labels::label(&mut pattern, file, root, self.genres);
        pattern.kind = kind.unwrap_or(pattern.kind);
        if let Some(performance) = &performance {
            let bars = frame(&mut pattern, performance);
            let changes_meter =
                performance.meter_map.block_at(pattern.length_ticks - Tick::ONE).first_bar > 0;
            is_song = bars > MOST_BARS || changes_meter;
        }
        pattern.check().map_err(refuse)?;
        Ok(Groove { pattern, is_song, notices })
    }
}

fn by_role(notes: &[Note], instruments: &[Instrument]) -> Vec<LibraryNote> {
    let roles: HashMap<InstrumentId, Role> = instruments.iter().map(|it| (it.id, it.role)).collect();
    let note = |note: &Note| LibraryNote {
        expression: note.expression,
        ..LibraryNote::new(roles[&note.instrument_id], note.offset_tick, note.velocity)
    };
    notes.iter().map(note).collect()
}

fn tempos_around(bpm: f64) -> TempoRange {
    let [min, max] = [-TEMPO_LATITUDE, TEMPO_LATITUDE].map(|by| (bpm * (1.0 + by)).round() as u32);
    TempoRange { min, max }
}

/// Gives the pattern a length in whole bars, which it returns, and writes each note in the bar it was meant for.
fn frame(pattern: &mut LibraryPattern, performance: &Performance) -> i64 {
    let meters = &performance.meter_map;
    let last = pattern.notes.last().map_or(Tick::ZERO, |note| note.offset_tick);
    let last_bar = meters.bar_at(last);
    let mut bars = last_bar.index + 1;
    if pattern.kind == RegionKind::Fill {
        // The crash that ends a fill falls on the next bar, and the fill still ends at the bar line.
        bars -= i64::from(bars > 1 && bars::is_at_start(&last_bar, last));
    } else {
        // A loop may end in rests, but a file may also run on long after its last note.
        let usual = bars.cast_unsigned().next_power_of_two().cast_signed();
        bars = meters.bar_at(performance.end).index.clamp(bars, usual);
    }
    pattern.length_ticks = meters.bar(bars).start;
    for note in &mut pattern.notes {
        let played = note.offset_tick;
        let bar = bars::bar_of(meters, played);
        let written = if bar.index < bars {
            played.max(bar.start)
        } else {
            played.min(pattern.length_ticks - Tick::ONE)
        };
        (note.offset_tick, note.expression.timing_ticks) = (written, played - written);
    }
    bars
}

/// The same for as long as the file stays where it is, so that it can be a favourite. The hash is FNV-1a.
fn id_of(file: &Path) -> String {
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    format!("file-{:016x}", file.as_os_str().as_encoded_bytes().iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

/// The pattern from `start` on, cut at the bar lines of `meters` so that no note moves. It is pasted at tick 0.
pub fn clip(pattern: &LibraryPattern, meters: &MeterMap, start: Tick) -> Clip {
    // Ids that no song has, so that each drum is found by its role.
    let id = |role: Role| InstrumentId(u32::MAX - role as u32);
    let note = |note: &LibraryNote| {
        let mut expression = note.expression;
        let tick = start + note.offset_tick + std::mem::take(&mut expression.timing_ticks);
        Note { expression, ..Note::new(id(note.role), tick.max(Tick::ZERO), note.velocity) }
    };
    let first_bar = meters.bar_at(start).index;
    let name = |bar: &backbeat_model::Bar| format!("{} {}", pattern.name, bar.index - first_bar + 1);
    let (patterns, regions) = bars::arrange(pattern.notes.iter().map(note).collect(), meters, name);
    let regions = regions.into_iter().map(|region| ClipRegion { track: 0, region }).collect();
    Clip { regions, patterns, roles: Role::ALL.iter().map(|role| (id(*role), *role)).collect() }
}

/// Every file in and below `folder` that is not hidden. Each folder's are in the order of their names.
pub fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let walk = WalkDir::new(folder).follow_links(true).max_depth(DEEPEST_FOLDER).sort_by_file_name();
    let entries = walk
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.flatten().filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

pub fn is_groove(file: &Path) -> bool {
    matches!(SongFormat::of_name(file), Some(SongFormat::Midi | SongFormat::HydrogenPattern))
}
