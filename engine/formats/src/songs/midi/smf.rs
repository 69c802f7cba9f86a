//! The bytes of a Standard MIDI File. `midly` reads none of this: it ends running status at a meta event, trusts
//! chunk sizes, and drops the rest of a damaged track without saying where.

const HEADER: &[u8] = b"MThd";
const TRACK: &[u8] = b"MTrk";
/// A RIFF or MacBinary wrapper may come before the header.
const LONGEST_WRAPPER: usize = 1 << 16;
/// Of the kinds that are kept. Each takes three bytes in the file, and several hundred on its way into a song.
const MOST_MESSAGES: usize = 1_200_000;

#[derive(Debug, Clone, Copy)]
pub(super) enum Division {
    PerQuarter(u16),
    PerSecond(f64),
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Message<'a> {
    /// Its channel counts from 1.
    Note {
        channel: u8,
        key: u8,
        velocity: u8,
    },
    Pressure {
        channel: u8,
        key: u8,
        amount: u8,
    },
    /// Microseconds in a quarter note.
    Tempo(u32),
    Meter {
        numerator: u8,
        power: u8,
    },
    Marker(&'a [u8]),
    TrackName(&'a [u8]),
}

#[derive(Default)]
pub(super) struct Track<'a> {
    /// With their times in the file's own ticks.
    pub messages: Vec<(u64, Message<'a>)>,
    pub end: u64,
}

pub(super) struct Smf<'a> {
    /// The tracks follow one another, as in format 2.
    pub is_sequential: bool,
    pub division: Division,
    pub tracks: Vec<Track<'a>>,
}

/// The header's count of tracks is not believed, and a track's size only where a chunk follows it.
pub(super) fn parse(bytes: &[u8]) -> Result<Smf<'_>, String> {
    let start = find(&bytes[..bytes.len().min(LONGEST_WRAPPER)], HEADER, 0)
        .ok_or("byte 0: this is not a Standard MIDI File, which begins with \"MThd\"")?;
    let Some(&[_, format, _, _, high, low]) = bytes.get(start + 8..start + 14) else {
        return Err(format!("byte {}: the file ends within its header", bytes.len()));
    };
    let division = division(high, low).map_err(|cause| format!("byte {}: {cause}", start + 12))?;
    let (mut tracks, mut at, mut messages) = (Vec::new(), start + 14, 0);
    while at < bytes.len() {
        if !bytes[at..].starts_with(TRACK) {
            let after_chunk = chunk_end(bytes, at).filter(|end| is_boundary(bytes, *end));
            at = after_chunk.or_else(|| find(bytes, TRACK, at)).unwrap_or(bytes.len());
            continue;
        }
        let end = chunk_end(bytes, at).filter(|end| is_boundary(bytes, *end));
        let mut reader = Reader { bytes: &bytes[..end.unwrap_or(bytes.len())], at: at + 8 };
        let track = reader.track(end.is_some()).map_err(|cause| {
            format!("track {}, byte {}: {cause}", tracks.len() + 1, reader.at.min(bytes.len()))
        })?;
        messages += track.messages.len();
        if messages > MOST_MESSAGES {
            return Err(format!("it passes the limit of {MOST_MESSAGES} notes, markers and changes"));
        }
        tracks.push(track);
        at = end.filter(|_| !bytes[reader.at..].starts_with(TRACK)).unwrap_or(reader.at);
    }
    if tracks.is_empty() {
        return Err(format!("byte {}: no track follows the header", start + 14));
    }
    Ok(Smf { is_sequential: format == 2, division, tracks })
}

fn division(high: u8, low: u8) -> Result<Division, String> {
    let frames = match high.cast_signed() {
        0 if low == 0 => return Err("the header gives 0 ticks to a quarter note".into()),
        0.. => return Ok(Division::PerQuarter(u16::from_be_bytes([high, low]))),
        -29 => 30_000.0 / 1001.0,
        negated => -f64::from(negated),
    };
    match low {
        0 => Err("the header gives 0 ticks to an SMPTE frame".into()),
        _ => Ok(Division::PerSecond(frames * f64::from(low))),
    }
}

fn find(bytes: &[u8], id: &[u8], from: usize) -> Option<usize> {
    bytes[from..].windows(id.len()).position(|window| window == id).map(|found| from + found)
}

/// Where the chunk at `at` says that it ends, if it looks like a chunk and fits in the file.
fn chunk_end(bytes: &[u8], at: usize) -> Option<usize> {
    let (id, size) = bytes.get(at..at + 8)?.split_at(4);
    let end = at + 8 + u32::from_be_bytes(size.try_into().ok()?) as usize;
    (id.iter().all(|letter| matches!(letter, b' '..=b'~')) && end <= bytes.len()).then_some(end)
}

fn is_boundary(bytes: &[u8], at: usize) -> bool {
    at == bytes.len() || bytes[at..].starts_with(TRACK) || chunk_end(bytes, at).is_some()
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    /// One whose size is right needs no End of Track.
    fn track(&mut self, has_right_size: bool) -> Result<Track<'a>, String> {
        let (mut track, mut running) = (Track::default(), None);
        while !has_right_size || self.at < self.bytes.len() {
            track.end += u64::from(self.number()?);
            let first = self.byte()?;
            let message = match first {
                0xff => match self.byte()? {
                    0x2f => {
                        self.at = (self.at + 1).min(self.bytes.len());
                        break;
                    }
                    kind => meta(kind, self.sized()?),
                },
                0xf0 | 0xf7 => self.sized().map(|_| None)?,
                // These belong on a cable, yet recorders leave them in.
                0xf1 | 0xf3 => self.take(1).map(|_| None)?,
                0xf2 => self.take(2).map(|_| None)?,
                0xf4.. => None,
                0x80.. => {
                    let data = self.byte()?;
                    self.channel_message(*running.insert(first), data)?
                }
                data => self.channel_message(running.ok_or("an event has data but no status byte")?, data)?,
            };
            track.messages.extend(message.map(|message| (track.end, message)));
        }
        Ok(track)
    }

    fn channel_message(&mut self, status: u8, key: u8) -> Result<Option<Message<'a>>, String> {
        let (kind, channel) = (status >> 4, (status & 0xf) + 1);
        let value = if matches!(kind, 0xc | 0xd) { 0 } else { self.byte()?.min(127) };
        Ok(match kind {
            0x8..=0xa if key > 127 => return Err(format!("a note is {key}; it must be from 0 to 127")),
            0x9 if value > 0 => Some(Message::Note { channel, key, velocity: value }),
            0xa => Some(Message::Pressure { channel, key, amount: value }),
            _ => None,
        })
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], String> {
        let taken = self.bytes.get(self.at..self.at + count).ok_or("the track is cut short")?;
        self.at += count;
        Ok(taken)
    }

    fn byte(&mut self) -> Result<u8, String> {
        Ok(self.take(1)?[0])
    }

    fn number(&mut self) -> Result<u32, String> {
        let mut number = 0;
        for _ in 0..4 {
            let byte = self.byte()?;
            number = number << 7 | u32::from(byte & 0x7f);
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err("a time or a length takes more than four bytes".into())
    }

    fn sized(&mut self) -> Result<&'a [u8], String> {
        let size = self.number()?;
        self.take(size as usize)
    }
}

fn meta(kind: u8, data: &[u8]) -> Option<Message<'_>> {
    match (kind, data) {
        (0x03, name) => Some(Message::TrackName(name)),
        (0x06, name) => Some(Message::Marker(name)),
        (0x51, &[a, b, c, ..]) => Some(Message::Tempo(u32::from_be_bytes([0, a, b, c]))),
        (0x58, &[numerator, power, ..]) => Some(Message::Meter { numerator, power }),
        _ => None,
    }
}

/// The format names no encoding, and some programs pad their text with zeros.
pub(super) fn text(bytes: &[u8]) -> String {
    let letters: Vec<u8> = bytes.iter().copied().filter(|byte| *byte != 0).collect();
    crate::text::decode_any(&letters).replace(char::is_control, " ").trim().into()
}
