//! The master's movement through one cycle.

/// In ticks and frames, from the cycle's start.
#[derive(Debug, Clone, Copy)]
pub(super) struct Motion {
    pub position: f64,
    pub speed: f64,
    /// Zero but in a ramp.
    pub acceleration: f64,
}

impl Motion {
    pub fn position_after(self, frames: f64) -> f64 {
        self.position + frames * (self.speed + self.acceleration * frames / 2.0)
    }

    pub fn frames_until(self, position: f64) -> f64 {
        let distance = position - self.position;
        let arrival_speed = (self.speed * self.speed + 2.0 * self.acceleration * distance).max(0.0).sqrt();
        2.0 * distance / (self.speed + arrival_speed)
    }
}
