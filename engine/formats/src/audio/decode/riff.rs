//! The header of a WAV file: RIFF, big-endian RIFX, or 64-bit RF64.

use std::fs::File;
use std::io::BufReader;

use super::chunks::{Chunks, number};
use super::coding::{Coding, Layout, Value};
use super::{Fault, Header};

const PCM: u64 = 1;
const MS_ADPCM: u64 = 2;
const FLOAT: u64 = 3;
const A_LAW: u64 = 6;
const MU_LAW: u64 = 7;
const IMA_ADPCM: u64 = 0x11;
const MPEG: u64 = 0x50;
const MP3: u64 = 0x55;
/// The two kinds whose data is a whole Ogg stream, as in FL Studio's samples.
const VORBIS: u64 = 0x674f;
const VORBIS_CBR: u64 = 0x676f;
const EXTENSIBLE: u64 = 0xfffe;
/// How much sound is looked at for padding, and how many values must show it.
const MOST_EXAMINED_BYTES: u64 = 1 << 20;
const LEAST_EVIDENCE: usize = 16;

pub(super) fn read(file: &mut BufReader<File>, big_endian: bool) -> Result<Header, Fault> {
    let mut chunks = Chunks::new(file, big_endian)?;
    if let Some(sizes) = chunks.find(b"ds64")? {
        chunks.long_data_size = chunks.fields(sizes)?.number(8, 8).ok().filter(|size| *size > 0);
    }
    let format = chunks.require(b"fmt ")?;
    let (format, data) = (chunks.fields(format)?, chunks.require(b"data")?);
    let (channels, rate) = (format.number(2, 2)? as usize, format.number(4, 4)? as u32);
    let (block_bytes, bits) = (format.number(12, 2)? as usize, format.number(14, 2).unwrap_or(0) as usize);
    let stated_width = block_bytes.checked_div(channels).unwrap_or(0);
    let width = value_width(bits, stated_width);
    let tag = match format.number(0, 2)? {
        // Some big-endian writers swap only the first two bytes of the subformat.
        EXTENSIBLE => format.number(24, 2)?.max(format.number(26, 2)?),
        tag => tag,
    };
    let linear = |value| Coding::Values { value, width, big_endian };
    let coding = match tag {
        PCM if (bits, stated_width) == (24, 4) => {
            padded_or_packed(&chunks.start_of(data.clone(), MOST_EXAMINED_BYTES)?, big_endian)
        }
        PCM if width == 1 => linear(Value::Unsigned),
        PCM => linear(Value::Signed),
        FLOAT => linear(Value::Float),
        A_LAW => Coding::byte(Value::ALaw),
        MU_LAW => Coding::byte(Value::MuLaw),
        IMA_ADPCM if bits == 4 => Coding::ImaAdpcm { block_bytes },
        MS_ADPCM => Coding::MsAdpcm { block_bytes },
        MPEG | MP3 | VORBIS | VORBIS_CBR => return Ok(Header::Wrapping(data)),
        _ => return Err(Coding::unknown(format_args!("WAV format {tag:#06x} at {bits} bits"))),
    };
    Layout::new(rate, channels, coding, data).map(Header::Plain)
}

/// Such a header is written for 24 bits at either end of four bytes, and by mistake for three. Only the sound
/// tells which. Where it shows no padding the bits are believed, as libsndfile and SoX do.
fn padded_or_packed(bytes: &[u8], big_endian: bool) -> Coding {
    let words =
        || bytes.chunks_exact(4).map(|word| number(word, big_endian) as i32).filter(|word| *word != 0);
    let all = |holds: fn(i32) -> bool| words().count() >= LEAST_EVIDENCE && words().all(holds);
    let (value, width) = if all(|word| word & 0xff == 0) {
        (Value::Signed, 4)
    } else if all(|word| word >> 24 == 0 || word >> 23 == -1) {
        (Value::SignedLow, 4)
    } else {
        (Value::Signed, 3)
    };
    Coding::Values { value, width, big_endian }
}

/// Bits that do not fill their bytes go by the size of a frame. Otherwise that is often wrong.
fn value_width(bits: usize, stated_width: usize) -> usize {
    let least = bits.div_ceil(8);
    let is_padded = bits == 0 || !bits.is_multiple_of(8);
    if is_padded { stated_width.max(least) } else { least }
}
