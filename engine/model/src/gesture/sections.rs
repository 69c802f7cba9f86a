//! Where dropped and dragged sections land.

use crate::{Edit, Section, Song, Tick};

fn section_at(song: &Song, tick: Tick) -> Option<&Section> {
    song.sections.iter().find(|section| section.span().contains(&tick))
}

/// The nearest bar line that is not inside a section.
pub(super) fn gap_near(song: &Song, tick: Tick) -> Tick {
    let tick = tick.max(Tick::ZERO);
    match section_at(song, tick).map(Section::span) {
        Some(span) if tick - span.start < span.end - tick => span.start,
        Some(span) => span.end,
        None => song.meter_map.nearest_bar_line(tick),
    }
}

/// On free bars it names them, as far as the next section. Between two sections it inserts bars of its own.
pub(super) fn drop(song: &Song, name: String, bars: u32, tick: Tick) -> Edit {
    let (start_tick, meters) = (gap_near(song, tick), &song.meter_map);
    let next = song.sections.iter().find(|section| section.start_tick >= start_tick);
    let room = next.map(|next| meters.bar_at(next.start_tick).index - meters.bar_at(start_tick).index);
    let add = |bars| Edit::AddSection { id: None, name, start_tick, bars };
    match room {
        Some(0) => Edit::Batch { edits: vec![Edit::InsertBars { at_tick: start_tick, bars }, add(bars)] },
        room => add(room.map_or(bars, |room| bars.min(room as u32))),
    }
}
