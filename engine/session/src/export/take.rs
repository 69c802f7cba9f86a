//! The rendered sound, as it comes from the engine or back from the disk.

use std::path::Path;

use backbeat_formats::audio::Spool;
use backbeat_playback::Rendering;

use super::Progress;
use crate::SessionError;

const BLOCK_FRAMES: usize = Spool::PAGE_FRAMES;

/// The left and right of the mix, and then of each stem.
pub(super) struct Block(Vec<Vec<f32>>);

impl Block {
    /// The mix is 0.
    pub fn sides(&self, output: usize) -> [&[f32]; 2] {
        [&self.0[2 * output], &self.0[2 * output + 1]]
    }

    pub fn frames(&self) -> usize {
        self.0[0].len()
    }
}

pub(super) enum Take {
    Live(Box<Rendering>),
    Kept(Kept),
}

pub(super) struct Kept {
    spool: Spool,
    outputs: usize,
    frames: usize,
}

impl Take {
    /// Hands over each block in turn. A live take can be played only once.
    pub fn play(
        &mut self,
        progress: &mut Progress,
        mut receive: impl FnMut(Block) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        match self {
            Self::Kept(kept) => kept.play(kept.outputs, progress, receive),
            Self::Live(rendering) => {
                while let Some(block) = next_block(rendering) {
                    receive(block)?;
                    progress.at(rendering.progress())?;
                }
                Ok(())
            }
        }
    }

    /// Renders to the disk. In a loop, whatever sounds past the end is added to the start, as often as it takes.
    pub fn keep(
        mut self,
        beside: &Path,
        as_loop: bool,
        progress: &mut Progress,
    ) -> Result<Self, SessionError> {
        let Self::Live(rendering) = &self else { return Ok(self) };
        let outputs = 1 + rendering.stem_names().len();
        let period = if as_loop { rendering.bars_frames().max(1) } else { usize::MAX };
        let (spool, mut rendered) = (Spool::beside(beside, 2 * outputs)?, 0);
        self.play(progress, |block| {
            for (channel, values) in block.0.iter().enumerate() {
                let start = rendered % period;
                let (first, rest) = values.split_at(values.len().min(period - start));
                spool.add(channel, start, first)?;
                rest.chunks(period).try_for_each(|pass| spool.add(channel, 0, pass))?;
            }
            rendered += block.frames();
            Ok(())
        })?;
        Ok(Self::Kept(Kept { spool, outputs, frames: if as_loop { period } else { rendered } }))
    }
}

impl Kept {
    /// Hands over each block of the first `outputs`.
    pub fn play(
        &self,
        outputs: usize,
        progress: &mut Progress,
        mut receive: impl FnMut(Block) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        for (page, start) in (0..self.frames).step_by(BLOCK_FRAMES).enumerate() {
            let channels = (0..2 * outputs).map(|channel| self.spool.page(channel, page));
            let mut block = Block(channels.collect::<Result<_, _>>()?);
            block.0.iter_mut().for_each(|channel| channel.truncate(self.frames - start));
            receive(block)?;
            progress.at(start as f64 / self.frames as f64)?;
        }
        Ok(())
    }
}

/// Gathers the engine's short blocks into one that is worth passing to another thread.
fn next_block(rendering: &mut Rendering) -> Option<Block> {
    let stems = rendering.stem_names().len();
    let mut block = Block((0..2 * (1 + stems)).map(|_| Vec::with_capacity(BLOCK_FRAMES)).collect());
    while block.frames() < BLOCK_FRAMES {
        let frames @ 1.. = rendering.advance() else { break };
        let sides = rendering.mix().into_iter().chain((0..stems).flat_map(|stem| rendering.stem(stem)));
        block.0.iter_mut().zip(sides).for_each(|(channel, side)| channel.extend_from_slice(&side[..frames]));
    }
    (block.frames() > 0).then_some(block)
}
