//! Whether we are still timebase master. JACK gives no notice when another program takes over, so it is told
//! from our callback falling silent when it should have been called.

use backbeat_playback::{MasterPosition, TransportReport, TransportState};

/// A request for the timebase, or a locate, takes this many cycles to reach our callback at most.
const PATIENCE: u32 = 3;
/// A locate can blank the position for a cycle or two.
const VACANT_AFTER: u32 = 8;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Timebase {
    #[default]
    Unwanted,
    Held,
    /// Another program has taken it.
    Lost,
    /// That program has left again.
    Vacant,
}

impl Timebase {
    pub(crate) const ALL: [Self; 4] = [Self::Unwanted, Self::Held, Self::Lost, Self::Vacant];
}

#[derive(Debug, Default)]
pub(crate) struct Leadership {
    /// Which request for the timebase this is about; 0 for none.
    claim: u32,
    published: Option<MasterPosition>,
    was_called: bool,
    silent_cycles: u32,
    blank_cycles: u32,
}

impl Leadership {
    pub fn publish(&mut self, position: MasterPosition) {
        (self.published, self.was_called) = (Some(position), true);
    }

    /// Our last position stays on show for a few cycles after we let go, and is not another master's.
    pub fn shows_our_echo(&self) -> bool {
        self.claim == 0 && self.published.is_some()
    }

    pub fn observe(&mut self, claim: u32, report: &TransportReport) -> Timebase {
        if claim != self.claim {
            *self = Self { claim, published: self.published.filter(|_| claim == 0), ..Self::default() };
        }
        let is_foreign = (self.published.as_ref().zip(report.master.as_ref()))
            .is_some_and(|(ours, shown)| outline(ours) != outline(shown));
        if claim == 0 {
            self.published.take_if(|_| is_foreign || report.master.is_none());
            return Timebase::Unwanted;
        }
        // Stopped, the callback rests, and only a position that is not ours shows a newcomer.
        if std::mem::take(&mut self.was_called) {
            self.silent_cycles = 0;
        } else if report.state == TransportState::Rolling || is_foreign {
            self.silent_cycles = self.silent_cycles.saturating_add(1);
        }
        self.blank_cycles = if report.master.is_some() { 0 } else { self.blank_cycles.saturating_add(1) };
        match (self.silent_cycles > PATIENCE, self.blank_cycles > VACANT_AFTER) {
            (false, _) => Timebase::Held,
            (true, false) => Timebase::Lost,
            (true, true) => Timebase::Vacant,
        }
    }
}

/// What survives PipeWire's rounding.
fn outline(position: &MasterPosition) -> (i32, f64, f64, f64) {
    (position.bar, position.beats_per_bar, position.beat_type, position.beats_per_minute)
}
