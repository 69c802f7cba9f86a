//! How much more memory the process may lock.

use std::fs;

use rustix::param;
use rustix::process::{Resource, getrlimit};

/// JACK2 locks a page for each client of the server. If it cannot, we fail to join, or to wake a client that comes
/// after us, which stalls the whole server.
const PAGES_LEFT_TO_JACK: usize = 512;
/// A process that has it knows no limit.
const CAP_IPC_LOCK: u64 = 1 << 14;

pub(super) fn has_room_for(bytes: usize) -> bool {
    let Some(limit) = getrlimit(Resource::Memlock).current else { return true };
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = |name: &str, radix| {
        let value = status.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?;
        u64::from_str_radix(value, radix).ok()
    };
    let needed = (bytes + PAGES_LEFT_TO_JACK * param::page_size()) as u64;
    field("CapEff:", 16).is_some_and(|capabilities| capabilities & CAP_IPC_LOCK != 0)
        || field("VmLck:", 10).is_some_and(|kib| kib * 1024 + needed <= limit)
}
