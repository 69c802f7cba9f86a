//! The rows of the groove notation: one drum's strokes, step by step.

use std::collections::BTreeMap;

use backbeat_model::{LibraryNote, LibraryVariant, Meter, Role, Tick};

/// The step of a grid named by its note value, such as `16`, or `8t` for triplets.
pub(super) fn grid_step(grid: &str) -> Result<Tick, String> {
    let (value, thirds) = grid.strip_suffix('t').map_or((grid, 3), |value| (value, 2));
    match value.parse() {
        Ok(value @ (1 | 2 | 4 | 8 | 16 | 32 | 64)) => Ok(Tick(Tick::WHOLE.0 / value * thirds / 3)),
        _ => Err(format!("the grid is \"{grid}\"; it must be 1, 2, 4, 8, 16, 32 or 64, with t for triplets")),
    }
}

/// `None` for a rest.
fn velocity(symbol: char) -> Result<Option<f32>, String> {
    Ok(Some(match symbol {
        '.' | '-' => return Ok(None),
        'g' => 0.25,
        'o' => 0.5,
        'x' => 0.75,
        'X' => 0.95,
        '1'..='9' => f32::from(symbol as u8 - b'0') / 10.0,
        _ => return Err(format!("{symbol:?} is not a step; use . g o x X or a digit from 1 to 9")),
    }))
}

/// The rows of a pattern or of one variant.
#[derive(Default)]
pub(super) struct Rows {
    length: Option<Tick>,
    velocities: BTreeMap<(Tick, Role), f32>,
}

impl Rows {
    pub(super) fn is_empty(&self) -> bool {
        self.length.is_none()
    }

    /// `row` is the steps, with a bar line before and after each bar.
    pub(super) fn add(&mut self, role: Role, row: &str, step: Tick, meter: Meter) -> Result<(), String> {
        let bars = row.strip_prefix('|').and_then(|row| row.strip_suffix('|'));
        let bars: Vec<&str> = bars.ok_or("a row must begin and end with |")?.split('|').collect();
        let mut at = Tick::ZERO;
        for (number, bar) in (1..).zip(&bars) {
            let start = at;
            for symbol in bar.chars().filter(|symbol| !symbol.is_whitespace()) {
                if let Some(velocity) = velocity(symbol)?
                    && self.velocities.insert((at, role), velocity).is_some()
                {
                    return Err(format!("an earlier row already has {role} at tick {at}"));
                }
                at += step;
            }
            let (length, whole) = (at - start, meter.bar_ticks());
            let is_part_of_one_bar = bars.len() == 1 && Tick::ZERO < length && length < whole;
            if length != whole && !is_part_of_one_bar {
                let (steps, due) = (length.0 / step.0, whole.as_f64() / step.as_f64());
                return Err(format!("bar {number} has {steps} steps, but {meter} has {due} on this grid"));
            }
        }
        let length = *self.length.get_or_insert(at);
        if length != at {
            let (steps, due) = (at.0 / step.0, length.as_f64() / step.as_f64());
            return Err(format!("this row has {steps} steps, but the rows above it last {due}"));
        }
        Ok(())
    }

    /// The notes in time order; `None` if there are none.
    pub(super) fn finish(self) -> Option<LibraryVariant> {
        let note = |((offset_tick, role), velocity)| LibraryNote::new(role, offset_tick, velocity);
        let notes: Vec<LibraryNote> = self.velocities.into_iter().map(note).collect();
        self.length.filter(|_| !notes.is_empty()).map(|length_ticks| LibraryVariant { length_ticks, notes })
    }
}
