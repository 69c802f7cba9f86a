//! What a probe has heard.

use jack::jack_sys::jack_position_t;

#[derive(Clone)]
pub struct Cycle {
    pub rolling: bool,
    pub position: jack_position_t,
    /// The server's own clock, which runs whether or not the transport does.
    pub time: u32,
    pub frames: usize,
    /// One for each of the probe's inputs.
    pub audio: Vec<Vec<f32>>,
    pub midi: Vec<(usize, Vec<u8>)>,
}

/// Cycles that follow one another.
#[derive(Clone, Default)]
pub struct Pass(pub Vec<Cycle>);

impl Pass {
    pub fn has_every_cycle(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].time.wrapping_add(pair[0].frames as u32) == pair[1].time)
    }

    /// The unbroken runs of the rolling transport.
    pub fn rolls(&self) -> Vec<Self> {
        let follows = |a: &Cycle, b: &Cycle| {
            a.rolling == b.rolling && a.position.frame.wrapping_add(a.frames as u32) == { b.position.frame }
        };
        self.0.chunk_by(follows).filter(|run| run[0].rolling).map(|run| Self(run.to_vec())).collect()
    }

    /// The transport's frames, if this is one roll.
    pub fn span(&self) -> std::ops::Range<i64> {
        let start = i64::from(self.0[0].position.frame);
        start..start + self.0.iter().map(|cycle| cycle.frames as i64).sum::<i64>()
    }

    pub fn audio(&self, input: usize) -> Vec<f32> {
        self.0.iter().flat_map(|cycle| &cycle.audio[input]).copied().collect()
    }

    /// The transport's frames on which clicks sounded, if this is one roll.
    pub fn clicks(&self, input: usize) -> Vec<i64> {
        let start = self.span().start;
        onsets(&self.audio(input)).into_iter().map(|offset| start + offset).collect()
    }

    /// Each message, and how many frames into the pass it came.
    pub fn midi(&self) -> Vec<(i64, Vec<u8>)> {
        let (mut messages, mut start) = (Vec::new(), 0);
        for cycle in &self.0 {
            messages.extend(cycle.midi.iter().map(|(at, bytes)| ((start + at) as i64, bytes.clone())));
            start += cycle.frames;
        }
        messages
    }
}

/// Where one-frame clicks lie. Two on one frame are listed twice.
pub fn onsets(audio: &[f32]) -> Vec<i64> {
    let count = |level: f32| (level / crate::songs::CLICK).round() as usize;
    (0..).zip(audio).flat_map(|(frame, level)| std::iter::repeat_n(frame, count(*level))).collect()
}
