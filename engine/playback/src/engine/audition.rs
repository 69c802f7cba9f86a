//! Hearing a library pattern in place of the song.

use backbeat_model::SampleRate;

use crate::CompiledSong;
use crate::transport::Transport;

pub(super) struct Audition {
    /// The pattern laid along the song's own bars, for while the song rolls.
    pub along: CompiledSong,
    /// The pattern looping in its own meter, for while the song is stopped, and the transport that plays it.
    pub alone: CompiledSong,
    pub transport: Transport,
}

impl Audition {
    pub fn new(along: CompiledSong, alone: CompiledSong, rate: SampleRate) -> Self {
        let mut transport = Transport::new(&alone.timing, rate);
        transport.play(&alone.timing, 0);
        Self { along, alone, transport }
    }
}
