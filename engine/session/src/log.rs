//! The log file, which every running Backbeat shares.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;

/// A full file takes the place of the one older file, so the two never hold much more than twice this.
const MOST_BYTES: u64 = 1 << 20;
const LONGEST_RECORD: usize = 16 << 10;

/// Where [`crate::start_logging`] writes.
pub fn log_file() -> Option<PathBuf> {
    dirs::state_dir().map(|folder| folder.join("backbeat/backbeat.log"))
}

/// Each write is one record. Records are few, so the file is opened for each: another process may have moved it.
#[derive(Clone)]
pub(crate) struct Log(pub Option<PathBuf>);

impl Log {
    fn append(&self, record: &str) -> io::Result<()> {
        let Some(path) = &self.0 else { return Ok(()) };
        match fs::metadata(path) {
            // Opening a pipe would wait for a reader.
            Ok(old) if !old.is_file() => return Ok(()),
            Ok(old) if old.len() >= MOST_BYTES => fs::rename(path, path.with_extension("old.log"))?,
            Ok(_) => {}
            Err(_) => DirBuilder::new().recursive(true).mode(0o700).create(path.with_file_name(""))?,
        }
        let record = record[..record.floor_char_boundary(LONGEST_RECORD)].trim_end();
        let line = format!("[{}] {record}\n", std::process::id());
        File::options().create(true).append(true).open(path)?.write_all(line.as_bytes())
    }
}

impl Write for Log {
    /// A log that cannot be written is no reason to stop playing.
    fn write(&mut self, record: &[u8]) -> io::Result<usize> {
        let _ = self.append(&String::from_utf8_lossy(record));
        Ok(record.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_the_latest_records_in_two_files_of_bounded_size() {
        let home = tempfile::tempdir().unwrap();
        let folder = home.path().join("state/backbeat");
        let mut log = Log(Some(folder.join("backbeat.log")));
        for number in 0..200 {
            log.write_all(format!("record {number} {}", "é".repeat(LONGEST_RECORD)).as_bytes()).unwrap();
        }
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
        let files =
            ["backbeat.old.log", "backbeat.log"].map(|name| fs::read_to_string(folder.join(name)).unwrap());
        assert!(files.iter().all(|text| text.len() < MOST_BYTES as usize + 2 * LONGEST_RECORD));
        let numbers: Vec<u32> =
            files.concat().lines().map(|line| line.split(' ').nth(2).unwrap().parse().unwrap()).collect();
        assert!(numbers.len() >= 64);
        assert_eq!(numbers, Vec::from_iter(200 - numbers.len() as u32..200));
    }
}
