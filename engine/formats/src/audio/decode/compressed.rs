//! FLAC, Ogg Vorbis and MP3, which symphonia reads.

use std::io;

use symphonia::core::codecs::audio::well_known::{CODEC_ID_MP1, CODEC_ID_MP2, CODEC_ID_MP3};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoderOptions};
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};

use super::planes::{Planes, check_rate};
use super::{AudioInfo, Fault};

pub(super) fn read(source: Box<dyn MediaSource>, planes: &mut Planes) -> Result<(), Fault> {
    Stream::open(source)?.read(planes)
}

pub(super) fn probe(source: Box<dyn MediaSource>) -> Result<AudioInfo, Fault> {
    let stream = Stream::open(source)?;
    if let Some(info) = stream.stated_info() {
        return check_rate(info.rate).map(|()| info);
    }
    let mut planes = Planes::new(usize::MAX);
    stream.read(&mut planes)?;
    let info = planes.info();
    planes.finish().map(|_| info)
}

struct Stream {
    reader: Box<dyn FormatReader>,
    track_id: u32,
    parameters: AudioCodecParameters,
    frames: Option<u64>,
    /// An MP3 with no gapless header has only a length guessed from its bit rate, to which it must not be cut.
    length_is_guessed: bool,
}

impl Stream {
    fn open(source: Box<dyn MediaSource>) -> Result<Self, Fault> {
        let stream = MediaSourceStream::new(source, Default::default());
        let reader = symphonia::default::get_probe().probe(
            &Hint::new(),
            stream,
            Default::default(),
            Default::default(),
        )?;
        let (track, parameters) = (reader.default_track(TrackType::Audio))
            .and_then(|track| Some((track, track.codec_params.as_ref()?.audio()?.clone())))
            .ok_or("the file has no audio track")?;
        let is_mpeg = [CODEC_ID_MP1, CODEC_ID_MP2, CODEC_ID_MP3].contains(&parameters.codec);
        let length_is_guessed = is_mpeg && track.delay.unwrap_or(0) == 0;
        Ok(Self { track_id: track.id, frames: track.num_frames, length_is_guessed, parameters, reader })
    }

    fn stated_info(&self) -> Option<AudioInfo> {
        let frames = self.frames.filter(|frames| *frames > 0 && !self.length_is_guessed)?;
        Some(AudioInfo {
            rate: self.parameters.sample_rate?,
            channels: self.parameters.channels.as_ref()?.count(),
            frames: frames.try_into().ok()?,
        })
    }

    fn read(mut self, planes: &mut Planes) -> Result<(), Fault> {
        let options = AudioDecoderOptions::default().gapless(!self.length_is_guessed);
        let mut decoder = symphonia::default::get_codecs().make_audio_decoder(&self.parameters, &options)?;
        let mut block: Vec<Vec<f32>> = Vec::new();
        let mut damage = None;
        loop {
            let packet = match self.reader.next_packet() {
                Ok(Some(packet)) if packet.track_id == self.track_id => packet,
                Ok(Some(_)) => continue,
                // A reset announces a further stream chained to the first.
                Ok(None) | Err(Error::ResetRequired) => break,
                Err(Error::IoError(error)) if error.kind() == io::ErrorKind::UnexpectedEof => break,
                Err(error) => return Err(error.into()),
            };
            match decoder.decode(&packet) {
                Ok(decoded) if decoded.frames() == 0 => {}
                Ok(decoded) => {
                    // Bad packets at either end are tags or a cut. In the middle they would leave a gap.
                    if let Some(error) = damage.take().filter(|_| planes.info().frames > 0) {
                        return Err(Fault::from(error));
                    }
                    decoded.copy_to_vecs_planar(&mut block);
                    planes.append(decoded.spec().rate(), &block)?;
                }
                Err(error @ (Error::DecodeError(_) | Error::IoError(_))) => damage = Some(error),
                Err(error) => return Err(error.into()),
            }
        }
        damage.filter(|_| planes.info().frames == 0).map_or(Ok(()), |error| Err(error.into()))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Unsupported(what) => Self(format!(
                "not a kind of WAV, FLAC, AIFF, Ogg Vorbis or MP3 audio that Backbeat reads ({what})"
            )),
            Error::DecodeError(what) => {
                Self(format!("the audio is damaged, or of a kind that Backbeat cannot read ({what})"))
            }
            Error::IoError(error) => error.into(),
            other => Self(other.to_string()),
        }
    }
}
