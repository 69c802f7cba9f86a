//! What a master's `ticks_per_beat` is about. Ardour 7 means a quarter note in any meter, so that in 6/8 its
//! ticks end at half that number. It shows at the first beat line.

use crate::MasterPosition;

#[derive(Debug, Default)]
pub(super) struct TickScale {
    counts_quarters: bool,
    /// The last cycle's position, and the ticks that it had moved within its beat.
    last: Option<(MasterPosition, Option<f64>)>,
}

impl TickScale {
    /// Gives a position whose `ticks_per_beat` is true. `follows_on` from the last cycle's unless the transport
    /// has jumped or stood still, or that cycle had none.
    pub fn mend(&mut self, position: MasterPosition, follows_on: bool) -> MasterPosition {
        let if_quarters = position.ticks_per_beat * 4.0 / position.beat_type;
        let last = self.last.filter(|(last, _)| follows_on && last.beat_type == position.beat_type);
        let mut step = None;
        if let Some((last, last_step)) = last.filter(|_| position.beat_type != 4.0) {
            if (last.bar, last.beat) == (position.bar, position.beat) {
                step = Some(position.tick - last.tick).filter(|step| *step > 0.0);
                let is_past_the_end = last.tick > position.ticks_per_beat && position.tick < if_quarters;
                self.counts_quarters |= is_past_the_end && step.is_some();
            } else if let Some(step) = last_step.filter(|_| is_next_beat(&last, &position)) {
                let is_beat =
                    |length: f64| (last.tick + step - position.tick - length).abs() <= 2.0 + step / 8.0;
                self.counts_quarters =
                    is_beat(if_quarters) || self.counts_quarters && !is_beat(position.ticks_per_beat);
            }
        }
        self.last = Some((position, step));
        let ticks_per_beat = if self.counts_quarters { if_quarters } else { position.ticks_per_beat };
        MasterPosition { ticks_per_beat, ..position }
    }

    pub fn counts_quarters(&self) -> bool {
        self.counts_quarters
    }
}

fn is_next_beat(last: &MasterPosition, next: &MasterPosition) -> bool {
    let [bars, beats] = [next.bar.wrapping_sub(last.bar), next.beat.wrapping_sub(last.beat)];
    (bars, beats) == (0, 1) || (bars, next.beat) == (1, 1)
}
