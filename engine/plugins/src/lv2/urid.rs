//! The numbers that stand for URIs. One table serves the whole program, so states and instances agree.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::{Mutex, PoisonError};

use lv2_raw::LV2UridMap;
use lv2_sys::LV2_URID_Unmap;

struct Table {
    numbers: BTreeMap<&'static CStr, u32>,
    uris: Vec<&'static CStr>,
}

static TABLE: Mutex<Table> = Mutex::new(Table { numbers: BTreeMap::new(), uris: Vec::new() });

/// `uri` is one of `lv2_sys`'s constants, which end in a zero.
pub(super) fn of(uri: &[u8]) -> u32 {
    CStr::from_bytes_until_nul(uri).map_or(0, number)
}

pub(super) fn mapper() -> LV2UridMap {
    LV2UridMap { handle: null_mut(), map }
}

pub(super) fn unmapper() -> LV2_URID_Unmap {
    LV2_URID_Unmap { handle: null_mut(), unmap: Some(unmap) }
}

fn number(uri: &CStr) -> u32 {
    let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&number) = table.numbers.get(uri) {
        return number;
    }
    let uri = &*Box::leak(Box::<CStr>::from(uri));
    table.uris.push(uri);
    let number = table.uris.len() as u32;
    table.numbers.insert(uri, number);
    number
}

extern "C" fn map(_: *mut c_void, uri: *const c_char) -> u32 {
    // SAFETY: the caller passes a C string.
    if uri.is_null() { 0 } else { number(unsafe { CStr::from_ptr(uri) }) }
}

extern "C" fn unmap(_: *mut c_void, number: u32) -> *const c_char {
    let table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
    table.uris.get((number as usize).wrapping_sub(1)).map_or(null(), |uri| uri.as_ptr())
}
