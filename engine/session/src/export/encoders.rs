//! Encoding every file at once, on all cores, while the next blocks are rendered.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{self, ScopedJoinHandle};

use backbeat_formats::FormatError;
use backbeat_formats::audio::Encoding;
use backbeat_playback::Rendering;

use super::Progress;
use super::meter::{Loudness, Meter};
use super::outputs::{Output, Outputs};
use super::take::{Block, Take};
use crate::SessionError;

/// How far the rendering may run ahead of the slowest encoder.
const BLOCKS_AHEAD: usize = 8;

pub(super) struct Encoded {
    pub frames: usize,
    /// Each output's greatest magnitude, before any clipping.
    pub peaks: Vec<f32>,
    /// Of the mix.
    pub loudness: Loudness,
}

/// `None` is the end of the sound. A feed that closes without it has been abandoned.
type Feed = Receiver<Option<Arc<Block>>>;

pub(super) fn encode(
    take: &mut Take,
    outputs: &Outputs,
    gain: f32,
    meter: Option<Meter>,
    progress: &mut Progress,
) -> Result<Encoded, SessionError> {
    if let (Take::Live(rendering), [output], None) = (&mut *take, outputs.all(), &meter)
        && matches!(output.file.encoding(), Encoding::Wav(_))
    {
        return encode_alone(rendering, output, gain, progress);
    }
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let numbered: Vec<_> = outputs.all().iter().enumerate().collect();
    thread::scope(|scope| {
        let mut senders = Vec::new();
        let mut new_feed = || {
            let (sender, feed) = sync_channel(BLOCKS_AHEAD);
            senders.push(sender);
            feed
        };
        let writers: Vec<_> = (numbered.chunks(numbered.len().div_ceil(cores)))
            .map(|share| (share, new_feed()))
            .map(|(share, feed)| scope.spawn(move || write(share, gain, feed)))
            .collect();
        let meter = meter.map(|meter| (meter, new_feed()));
        let meter = meter.map(|(meter, feed)| scope.spawn(move || measure(meter, feed)));

        // A writer hangs up only when it fails, and its own error comes first below.
        let send = |block: Option<Arc<Block>>| {
            senders.iter().try_for_each(|it| it.send(block.clone())).map_err(|_| SessionError::Cancelled)
        };
        let mut frames = 0;
        let played = take.play(progress, |block| {
            frames += block.frames();
            send(Some(Arc::new(block)))
        });
        let played = played.and_then(|()| send(None));
        drop(senders);

        let peaks = writers.into_iter().map(join).collect::<Result<Vec<_>, _>>()?.concat();
        played.map(|()| Encoded { frames, peaks, loudness: meter.map(join).unwrap_or_default() })
    })
}

/// One WAV file is less work than handing its blocks to another thread.
fn encode_alone(
    rendering: &mut Rendering,
    output: &Output,
    gain: f32,
    progress: &mut Progress,
) -> Result<Encoded, SessionError> {
    let (mut writer, mut frames) = (output.file.writer()?, 0);
    while let more @ 1.. = rendering.advance() {
        writer.write(rendering.mix(), gain)?;
        frames += more;
        progress.at(rendering.progress())?;
    }
    Ok(Encoded { frames, peaks: vec![writer.finish()?], loudness: Loudness::default() })
}

fn write(share: &[(usize, &Output)], gain: f32, feed: Feed) -> Result<Vec<f32>, FormatError> {
    let mut writers = share.iter().map(|(_, output)| output.file.writer()).collect::<Result<Vec<_>, _>>()?;
    for block in feed {
        let Some(block) = block else { return writers.into_iter().map(|writer| writer.finish()).collect() };
        for (writer, (index, output)) in writers.iter_mut().zip(share) {
            writer.write(block.sides(*index), if output.is_click { 1.0 } else { gain })?;
        }
    }
    Ok(Vec::new())
}

fn measure(mut meter: Meter, feed: Feed) -> Loudness {
    feed.into_iter().flatten().for_each(|block| meter.add(&block));
    meter.finish()
}

fn join<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}
