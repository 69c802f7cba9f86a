//! The ways in which WAV and AIFF files store sound.

use std::fmt::Display;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use audio_codec_algorithms::{AdpcmImaState, decode_alaw, decode_ulaw};

use backbeat_kernels::floats_from_le_bytes;

use super::adpcm::{self, IMA_WORD, IMA4_BYTES, IMA4_FRAMES, MS_HEADER, from_16_bits};
use super::chunks::number;
use super::planes::{Planes, check_rate};
use super::{AudioInfo, Fault};

const MOST_CHANNELS: usize = 1024;
const READ_BYTES: usize = 1 << 16;

type Kernel = fn(&mut [f32], &[u8], usize);

#[derive(Clone, Copy)]
pub(super) enum Value {
    Signed,
    /// 24 bits at the low end of four bytes, as ALSA records them.
    SignedLow,
    Unsigned,
    Float,
    ALaw,
    MuLaw,
}

#[derive(Clone, Copy)]
pub(super) enum Coding {
    /// Fewer bits than `width` bytes hold are the highest ones, so they read as all of them.
    Values {
        value: Value,
        width: usize,
        big_endian: bool,
    },
    ImaAdpcm {
        block_bytes: usize,
    },
    MsAdpcm {
        block_bytes: usize,
    },
    /// Apple's IMA ADPCM.
    Ima4,
}

impl Coding {
    pub fn byte(value: Value) -> Self {
        Self::Values { value, width: 1, big_endian: false }
    }

    pub fn unknown(name: impl Display) -> Fault {
        Fault(format!("Backbeat cannot read {name}; convert the file to plain WAV or FLAC"))
    }
}

pub(super) struct Layout {
    rate: u32,
    channels: usize,
    coding: Coding,
    data: Range<u64>,
}

impl Layout {
    pub fn new(rate: u32, channels: usize, coding: Coding, data: Range<u64>) -> Result<Self, Fault> {
        check_rate(rate)?;
        if !(1..=MOST_CHANNELS).contains(&channels) {
            return Err(Fault(format!("it has {channels} channels; it must have from 1 to {MOST_CHANNELS}")));
        }
        let layout = Self { rate, channels, coding, data };
        match coding {
            Coding::Values { value: Value::Float, width, .. } if width != 4 && width != 8 => {
                Err(Coding::unknown(format_args!("floats of {} bits", 8 * width)))
            }
            Coding::Values { width, .. } if !(1..=8).contains(&width) => {
                Err(Coding::unknown(format_args!("samples of {} bits", 8 * width)))
            }
            _ if layout.frames_in(layout.block_bytes()) == 0 => {
                Err("its header gives a block size that holds no sound".into())
            }
            _ => Ok(layout),
        }
    }

    pub fn info(&self) -> AudioInfo {
        let (bytes, block) = ((self.data.end - self.data.start) as usize, self.block_bytes());
        let frames = bytes / block * self.frames_in(block) + self.frames_in(bytes % block);
        AudioInfo { rate: self.rate, channels: self.channels, frames }
    }

    pub fn read(&self, file: &mut (impl Read + Seek), planes: &mut Planes) -> Result<(), Fault> {
        let mut decoded = vec![Vec::new(); planes.expect(self.info())?];
        let mut ima4_states = vec![AdpcmImaState::new(); decoded.len()];
        let step = READ_BYTES.next_multiple_of(self.block_bytes());
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(self.data.start))?;
        for start in self.data.clone().step_by(step) {
            bytes.resize(step.min((self.data.end - start) as usize), 0);
            file.read_exact(&mut bytes)?;
            for (channel, (out, state)) in decoded.iter_mut().zip(&mut ima4_states).enumerate() {
                out.clear();
                self.decode(&bytes, channel, state, out);
            }
            planes.append(self.rate, &decoded)?;
        }
        Ok(())
    }

    /// The least that decodes by itself, for all channels.
    fn block_bytes(&self) -> usize {
        match self.coding {
            Coding::Values { width, .. } => width * self.channels,
            Coding::ImaAdpcm { block_bytes } | Coding::MsAdpcm { block_bytes } => block_bytes,
            Coding::Ima4 => IMA4_BYTES * self.channels,
        }
    }

    /// Of a block, which may be cut short.
    fn frames_in(&self, bytes: usize) -> usize {
        let each = bytes / self.channels;
        match self.coding {
            Coding::Values { width, .. } => each / width,
            Coding::ImaAdpcm { .. } => (each / IMA_WORD).checked_sub(1).map_or(0, |words| 1 + 8 * words),
            Coding::MsAdpcm { .. } => {
                bytes.checked_sub(MS_HEADER * self.channels).map_or(0, |rest| 2 + 2 * rest / self.channels)
            }
            Coding::Ima4 => each / IMA4_BYTES * IMA4_FRAMES,
        }
    }

    /// For the layouts that nearly all samples have.
    fn kernel(&self) -> Option<Kernel> {
        let Coding::Values { value: Value::Signed, width, big_endian: false } = self.coding else {
            return None;
        };
        match (width, self.channels) {
            (2, 1) => Some(floats_from_le_bytes::<2, 1>),
            (2, 2) => Some(floats_from_le_bytes::<2, 2>),
            (3, 1) => Some(floats_from_le_bytes::<3, 1>),
            (3, 2) => Some(floats_from_le_bytes::<3, 2>),
            _ => None,
        }
    }

    fn decode(&self, bytes: &[u8], channel: usize, ima4_state: &mut AdpcmImaState, out: &mut Vec<f32>) {
        let (blocks, channels) = (bytes.chunks(self.block_bytes()), self.channels);
        let whole_blocks = bytes.chunks_exact(self.block_bytes());
        if let Some(kernel) = self.kernel() {
            out.resize(whole_blocks.len(), 0.0);
            return kernel(out, bytes, channel);
        }
        match self.coding {
            Coding::Values { value, width, big_endian } => {
                let numbers = whole_blocks.map(|it| number(&it[channel * width..][..width], big_endian));
                out.extend(numbers.map(|number| value.level(number, width)));
            }
            Coding::ImaAdpcm { .. } => blocks.for_each(|block| adpcm::ima(block, channel, channels, out)),
            Coding::MsAdpcm { .. } => {
                blocks.for_each(|block| adpcm::microsoft(block, channel, channels, out))
            }
            Coding::Ima4 => whole_blocks.for_each(|block| adpcm::ima4(block, channel, ima4_state, out)),
        }
    }
}

impl Value {
    #[inline]
    fn level(self, number: u64, width: usize) -> f32 {
        const FULL_SCALE: f32 = (1_u64 << 63) as f32;
        match self {
            Self::Signed => (number << (64 - 8 * width)) as i64 as f32 / FULL_SCALE,
            Self::SignedLow => Self::Signed.level(number, 3),
            Self::Unsigned => (number as f32 - 128.0) / 128.0,
            Self::Float if width == 4 => f32::from_bits(number as u32),
            Self::Float => f64::from_bits(number) as f32,
            Self::ALaw => from_16_bits(decode_alaw(number as u8)),
            Self::MuLaw => from_16_bits(decode_ulaw(number as u8)),
        }
    }
}
