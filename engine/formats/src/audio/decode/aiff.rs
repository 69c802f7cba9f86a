//! The header of an AIFF or AIFF-C file.

use std::fs::File;
use std::io::BufReader;

use super::chunks::{Chunks, Fields};
use super::coding::{Coding, Layout, Value};
use super::{Fault, Header};

/// The sound's chunk begins with an offset and a block size.
const SOUND_HEADER: u64 = 8;

pub(super) fn read(file: &mut BufReader<File>, names_its_coding: bool) -> Result<Header, Fault> {
    let mut chunks = Chunks::new(file, true)?;
    let common = chunks.require(b"COMM")?;
    let common = chunks.fields(common)?;
    let (channels, width) = (common.number(0, 2)? as usize, common.number(6, 2)?.div_ceil(8) as usize);
    let name = common.bytes(18, 4).ok().filter(|_| names_its_coding).unwrap_or(b"NONE");
    let linear = |value, width, big_endian| Coding::Values { value, width, big_endian };
    let coding = match name.to_ascii_lowercase().as_slice() {
        b"none" | b"twos" => linear(Value::Signed, width, true),
        b"sowt" => linear(Value::Signed, width, false),
        b"in24" => linear(Value::Signed, 3, true),
        b"in32" => linear(Value::Signed, 4, true),
        b"42ni" | b"42n1" => linear(Value::Signed, 3, false),
        b"23ni" => linear(Value::Signed, 4, false),
        b"fl32" => linear(Value::Float, 4, true),
        b"fl64" => linear(Value::Float, 8, true),
        b"raw " => Coding::byte(Value::Unsigned),
        b"alaw" => Coding::byte(Value::ALaw),
        b"ulaw" => Coding::byte(Value::MuLaw),
        b"ima4" => Coding::Ima4,
        _ => return Err(Coding::unknown(format_args!("AIFF-C type \"{}\"", name.escape_ascii()))),
    };
    // As other readers do, this goes by the size of the sound, and not by the count of frames.
    let sound = chunks.require(b"SSND")?;
    let offset = chunks.fields(sound.clone())?.number(0, 4).unwrap_or(0);
    let data = (sound.start + SOUND_HEADER + offset).min(sound.end)..sound.end;
    Layout::new(rate(&common)?, channels, coding, data).map(Header::Plain)
}

/// It is an 80-bit float.
fn rate(common: &Fields) -> Result<u32, Fault> {
    let (exponent, mantissa) = (common.number(8, 2)? as i32, common.number(10, 8)? as f64);
    Ok((mantissa * 2_f64.powi(exponent - 16_383 - 63)).round() as u32)
}
