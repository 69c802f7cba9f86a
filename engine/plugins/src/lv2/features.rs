//! What the host offers a plugin.

use std::any::Any;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};
use std::rc::Rc;

use backbeat_effects::MOST_FRAMES;
use backbeat_model::SampleRate;
use lv2_raw::LV2Feature;
use lv2_sys::*;

use super::atoms::LEAST_EVENT_BYTES;
use super::urid;

const PROMISES: [&[u8]; 5] = [
    LV2_BUF_SIZE__boundedBlockLength,
    LV2_CORE__hardRTCapable,
    LV2_CORE__inPlaceBroken,
    LV2_CORE__isLive,
    LV2_STATE__loadDefaultState,
];

const SIZES: [(&[u8], usize); 4] = [
    (LV2_BUF_SIZE__minBlockLength, 1),
    (LV2_BUF_SIZE__maxBlockLength, MOST_FRAMES),
    (LV2_BUF_SIZE__nominalBlockLength, MOST_FRAMES),
    (LV2_BUF_SIZE__sequenceSize, LEAST_EVENT_BYTES),
];

/// Whether a feature or an option that a plugin requires is there.
pub(super) fn is_provided(uri: &str) -> bool {
    let services: [&[u8]; 6] = [
        LV2_URID__map,
        LV2_URID__unmap,
        LV2_OPTIONS__options,
        LV2_WORKER__schedule,
        LV2_LOG__log,
        LV2_PARAMETERS__sampleRate,
    ];
    // lilv adds the paths while it restores a state, which is never done during a run.
    let for_states: [&[u8]; 3] =
        [LV2_STATE__mapPath, b"http://lv2plug.in/ns/ext/state#freePath\0", LV2_STATE__threadSafeRestore];
    let mut all = PROMISES.into_iter().chain(services).chain(for_states).chain(SIZES.map(|(uri, _)| uri));
    all.any(|provided| provided.strip_suffix(b"\0") == Some(uri.as_bytes()))
}

/// `LV2_Log_Log`, whose functions take further arguments that C's callers clean up themselves.
#[repr(C)]
struct Log {
    handle: *mut c_void,
    printf_and_vprintf: [extern "C" fn(*mut c_void, u32, *const c_char) -> c_int; 2],
}

/// Without a log, plugins print from the audio callback.
extern "C" fn discard(_: *mut c_void, _: u32, _: *const c_char) -> c_int {
    0
}

/// It must outlive the instance that it was given to.
#[derive(Default)]
pub(super) struct Features {
    pub list: Vec<LV2Feature>,
    /// What the list points to.
    kept: Vec<Rc<dyn Any>>,
}

impl Features {
    pub fn new(rate: SampleRate, schedule: LV2_Worker_Schedule) -> Self {
        let mut features = Self::default();
        let [smallest, largest, usual, events] =
            SIZES.map(|(key, size)| features.option(key, LV2_ATOM__Int, size as i32));
        let rate = features.option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, rate.hertz() as f32);
        let end = LV2_Options_Option { key: 0, size: 0, type_: 0, value: null(), ..rate };
        features.add(LV2_OPTIONS__options, [smallest, largest, usual, events, rate, end]);
        features.add(LV2_URID__map, urid::mapper());
        features.add(LV2_URID__unmap, urid::unmapper());
        features.add(LV2_WORKER__schedule, schedule);
        features.add(LV2_LOG__log, Log { handle: null_mut(), printf_and_vprintf: [discard; 2] });
        features.list.extend(PROMISES.map(|uri| LV2Feature { uri: uri.as_ptr().cast(), data: null_mut() }));
        features
    }

    fn keep(&mut self, data: impl Any) -> *const c_void {
        let data = Rc::new(data);
        let address = Rc::as_ptr(&data).cast();
        self.kept.push(data);
        address
    }

    fn add(&mut self, uri: &'static [u8], data: impl Any) {
        let data = self.keep(data).cast_mut();
        self.list.push(LV2Feature { uri: uri.as_ptr().cast(), data });
    }

    fn option<T: Any>(&mut self, key: &[u8], kind: &[u8], value: T) -> LV2_Options_Option {
        LV2_Options_Option {
            context: LV2_Options_Context_LV2_OPTIONS_INSTANCE,
            subject: 0,
            key: urid::of(key),
            size: size_of::<T>() as u32,
            type_: urid::of(kind),
            value: self.keep(value),
        }
    }
}
