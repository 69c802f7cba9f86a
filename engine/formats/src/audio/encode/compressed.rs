//! Writing FLAC, Ogg Vorbis and MP3.

use std::io::{self, Seek, Write};
use std::num::{NonZeroU8, NonZeroU32};

use flac_codec::encode::{FlacSampleWriter, Options};
use mp3lame_encoder::{self as lame, DualPcm, FlushGap, MonoPcm};
use vorbis_rs::{VorbisBitrateManagementStrategy, VorbisEncoder, VorbisEncoderBuilder, VorbisError};

use super::quantizer::Quantizer;
use super::{AudioSpec, Bitrate, Encoder, Sink, interleave};

pub(super) const MP3_RATES: [u32; 9] =
    [8_000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000];
pub(super) const MOST_VORBIS_RATE: u32 = 192_000;

pub(super) struct Flac {
    writer: FlacSampleWriter<Sink>,
    quantizer: Quantizer,
    /// A frame of silence for as long as there is no other: in FLAC, a length of 0 means an unknown one.
    filler: Vec<i32>,
}

impl Flac {
    pub fn begin(sink: Sink, spec: AudioSpec, bits: u16) -> io::Result<Self> {
        let channels = spec.channels();
        let writer = FlacSampleWriter::new(sink, Options::default(), spec.rate, bits.into(), channels, None)?;
        Ok(Self { writer, quantizer: spec.quantizer(bits), filler: vec![0; channels.into()] })
    }
}

impl Encoder for Flac {
    fn write(&mut self, channels: &[&[f32]]) -> io::Result<()> {
        self.filler.clear();
        Ok(self.writer.write(&interleave(self.quantizer.quantize(channels), |value| value))?)
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.writer.write(&self.filler)?;
        Ok(self.writer.finalize()?)
    }
}

pub(super) struct Vorbis(VorbisEncoder<Sink>);

impl Vorbis {
    pub fn begin(sink: Sink, spec: AudioSpec, bitrate: Bitrate) -> io::Result<Self> {
        let target_quality = match bitrate {
            Bitrate::Kbps128 => 0.4,
            Bitrate::Kbps192 => 0.6,
            Bitrate::Kbps256 => 0.8,
            Bitrate::Kbps320 => 0.9,
        };
        let rate = NonZeroU32::try_from(spec.rate).map_err(io::Error::other)?;
        let channels = NonZeroU8::try_from(spec.channels()).map_err(io::Error::other)?;
        // A fixed serial number makes equal exports equal files.
        let encoder = VorbisEncoderBuilder::new_with_serial(rate, channels, sink, 1)
            .bitrate_management_strategy(VorbisBitrateManagementStrategy::QualityVbr { target_quality })
            .build();
        encoder.map(Self).map_err(vorbis_error)
    }
}

impl Encoder for Vorbis {
    fn write(&mut self, channels: &[&[f32]]) -> io::Result<()> {
        self.0.encode_audio_block(channels).map_err(vorbis_error)
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        self.0.finish().map(drop).map_err(vorbis_error)
    }
}

fn vorbis_error(error: VorbisError) -> io::Error {
    match error {
        VorbisError::Io(error) => error,
        other => io::Error::other(other),
    }
}

pub(super) struct Mp3 {
    encoder: lame::Encoder,
    sink: Sink,
}

impl Mp3 {
    pub fn begin(sink: Sink, spec: AudioSpec, bitrate: Bitrate) -> io::Result<Self> {
        let bitrate = match bitrate {
            Bitrate::Kbps128 => lame::Bitrate::Kbps128,
            Bitrate::Kbps192 => lame::Bitrate::Kbps192,
            Bitrate::Kbps256 => lame::Bitrate::Kbps256,
            Bitrate::Kbps320 => lame::Bitrate::Kbps320,
        };
        let build = || {
            (lame::Builder::new().ok_or(lame::BuildError::NoMem)?)
                .with_num_channels(spec.channels())?
                .with_sample_rate(spec.rate)?
                .with_output_sample_rate(NonZeroU32::new(spec.rate))?
                .with_brate(bitrate)?
                .with_quality(lame::Quality::VeryNice)?
                .with_to_write_vbr_tag(true)?
                .build()
        };
        Ok(Self { encoder: build().map_err(io::Error::other)?, sink })
    }
}

impl Encoder for Mp3 {
    fn write(&mut self, channels: &[&[f32]]) -> io::Result<()> {
        // At the lowest rates a frame of sound can take more bytes than LAME's own estimate.
        let mut bytes = Vec::with_capacity(2 * lame::max_required_buffer_size(channels[0].len()));
        let encoded = match channels {
            [left, right] => self.encoder.encode_to_vec(DualPcm { left, right }, &mut bytes),
            _ => self.encoder.encode_to_vec(MonoPcm(channels[0]), &mut bytes),
        };
        encoded.map_err(io::Error::other)?;
        self.sink.write_all(&bytes)
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        let mut bytes = Vec::with_capacity(2 * lame::max_required_buffer_size(0));
        self.encoder.flush_to_vec::<FlushGap>(&mut bytes).map_err(io::Error::other)?;
        self.sink.write_all(&bytes)?;
        // The first frame was left blank for the header that tells players the delay and the exact length.
        bytes.clear();
        self.encoder.lame_tag_encode_to_vec(&mut bytes);
        self.sink.rewind()?;
        self.sink.write_all(&bytes)
    }
}
