//! Respelling the uncompressed WAV files that the decoder refuses: big-endian (RIFX), 64-bit (RF64),
//! with an odd number of bits, or with the wrong sizes that a recorder leaves when it is cut off.

const PCM: u32 = 1;
/// Integers, floats, A-law and µ-law.
const UNCOMPRESSED: [u32; 4] = [PCM, 3, 6, 7];
const EXTENSIBLE: u32 = 0xfffe;

/// The first two channels of `file` as the plainest of WAV files, if it is an uncompressed one.
pub(super) fn respell(file: &[u8]) -> Option<Vec<u8>> {
    let big_endian = match (file.get(..4)?, file.get(8..12)?) {
        (b"RIFF" | b"RF64" | b"BW64", b"WAVE") => false,
        (b"RIFX", b"WAVE") => true,
        _ => return None,
    };
    let riff = Riff { chunks: &file[12..], big_endian };
    let format = riff.chunk(b"fmt ")?;
    let field = |at: usize, width: usize| format.get(at..at + width).map(|bytes| riff.number(bytes));
    let tag = match field(0, 2)? {
        EXTENSIBLE => field(24, 4)?,
        tag => tag,
    };
    let (channels, rate, frame_bytes) = (field(2, 2)?, field(4, 4)?, field(12, 2)?);
    let width = frame_bytes.checked_div(channels).filter(|width| (1..=8).contains(width))?;
    if !UNCOMPRESSED.contains(&tag) || width * channels != frame_bytes {
        return None;
    }

    let kept_bytes = width * channels.min(2);
    let frames = riff.chunk(b"data")?.chunks_exact(frame_bytes as usize);
    let mut data: Vec<u8> = frames.flat_map(|frame| &frame[..kept_bytes as usize]).copied().collect();
    if big_endian {
        data.chunks_exact_mut(width as usize).for_each(<[u8]>::reverse);
    }
    // Fewer bits than the bytes hold are the highest ones, so they read as all of them.
    let fields = [
        (tag, 2),
        (channels.min(2), 2),
        (rate, 4),
        (rate.checked_mul(kept_bytes)?, 4),
        (kept_bytes, 2),
        (8 * width, 2),
    ];
    let format: Vec<u8> = (fields.into_iter().chain((tag != PCM).then_some((0, 2))))
        .flat_map(|(value, width)| value.to_le_bytes().into_iter().take(width))
        .collect();
    Some(chunk(b"RIFF", &[b"WAVE", &chunk(b"fmt ", &[&format]), &chunk(b"data", &[&data])]))
}

fn chunk(name: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let size: usize = parts.iter().map(|part| part.len()).sum();
    let size_bytes = (size as u32).to_le_bytes();
    [&[name, &size_bytes[..]], parts, &[&[0][..size % 2]]].concat().concat()
}

struct Riff<'a> {
    chunks: &'a [u8],
    big_endian: bool,
}

impl Riff<'_> {
    fn number(&self, bytes: &[u8]) -> u32 {
        let append = |number: u32, byte: &u8| number << 8 | u32::from(*byte);
        if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn chunk(&self, wanted: &[u8; 4]) -> Option<&[u8]> {
        let mut rest = self.chunks;
        loop {
            let (header, body) = rest.split_at_checked(8)?;
            let (name, size) = (&header[..4], self.number(&header[4..]));
            if name == wanted {
                let size = match size {
                    u32::MAX => self.long_data_size(wanted).unwrap_or(body.len()),
                    0 if !begins_with_chunk(body) => body.len(),
                    size => size as usize,
                };
                return Some(&body[..size.min(body.len())]);
            }
            rest = body.get(size as usize..)?;
            // Not every writer pads a chunk of odd size.
            if size % 2 == 1 && !begins_with_chunk(rest) {
                rest = rest.get(1..)?;
            }
        }
    }

    /// RF64 keeps the size of the data in a chunk of its own.
    fn long_data_size(&self, wanted: &[u8; 4]) -> Option<usize> {
        let sizes = (wanted == b"data").then(|| self.chunk(b"ds64")).flatten()?;
        u64::from_le_bytes(sizes.get(8..16)?.try_into().ok()?).try_into().ok()
    }
}

fn begins_with_chunk(bytes: &[u8]) -> bool {
    bytes.get(..4).is_some_and(|name| name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b' '))
}
