//! Where an encoder's bytes go.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::num::NonZero;
use std::rc::Rc;

use rustix::fs::{Advice, fadvise};

/// The kernel takes whole, aligned pieces of a file with less work than ragged ones.
const PIECE_BYTES: usize = 1 << 18;
/// The disk is set to work on this much at a time, so that little is left to wait for at the end.
const BATCH_BYTES: u64 = 4 << 20;

/// Shared, because not every encoder gives its file back, and a buffer that is only dropped hides a full disk.
#[derive(Clone)]
pub(super) struct Sink(Rc<RefCell<BufWriter<EagerFile>>>);

impl Sink {
    pub fn new(file: File) -> Self {
        let file = EagerFile { file, batch_start: 0, position: 0 };
        Self(Rc::new(RefCell::new(BufWriter::with_capacity(PIECE_BYTES, file))))
    }

    /// Returns once all is on the disk.
    pub fn sync(&mut self) -> io::Result<()> {
        self.flush()?;
        self.0.borrow().get_ref().file.sync_all()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffered = self.0.borrow_mut();
        let room = PIECE_BYTES - buffered.buffer().len() % PIECE_BYTES;
        buffered.write(&bytes[..bytes.len().min(room)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }
}

impl Seek for Sink {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.borrow_mut().seek(to)
    }
}

/// Goes to the disk while it is still being written.
struct EagerFile {
    file: File,
    batch_start: u64,
    position: u64,
}

impl Write for EagerFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.position += written as u64;
        let batch = self.position - self.batch_start;
        if batch >= BATCH_BYTES {
            // Linux takes this advice by starting to write, and does not wait.
            let _ = fadvise(&self.file, self.batch_start, NonZero::new(batch), Advice::DontNeed);
            self.batch_start = self.position;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for EagerFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        self.batch_start = self.position;
        Ok(self.position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_of_any_length_arrive_in_order_and_a_header_can_be_rewritten() {
        let (file, mut dice) = (tempfile::NamedTempFile::new().unwrap(), fastrand::Rng::with_seed(8));
        let (mut sink, mut expected) = (Sink::new(file.reopen().unwrap()), Vec::new());
        for length in [PIECE_BYTES, 44, PIECE_BYTES - 44, 0, 1, 3 * PIECE_BYTES, BATCH_BYTES as usize, 7] {
            let mut bytes = vec![0; length];
            dice.fill(&mut bytes);
            sink.write_all(&bytes).unwrap();
            expected.extend(bytes);
        }
        sink.rewind().and_then(|()| sink.write_all(b"RIFF")).and_then(|()| sink.sync()).unwrap();
        expected[..4].copy_from_slice(b"RIFF");
        assert!(std::fs::read(file.path()).unwrap() == expected);
    }
}
