//! How WebKit draws the window.

use std::{env, fs};

const IN_SOFTWARE: &str = "WEBKIT_DISABLE_DMABUF_RENDERER";

/// With no graphics card, WebKit emulates one and draws the whole window for each step of the playhead. Its plain
/// software renderer draws only what changed, for a third of the processor time. The user's own choice is kept.
///
/// # Safety
/// It changes the environment, so no other thread may be running.
pub unsafe fn choose() {
    let mut devices = fs::read_dir("/dev/dri").into_iter().flatten().flatten();
    let has_card = devices.any(|device| device.file_name().as_encoded_bytes().starts_with(b"renderD"));
    if !has_card && env::var_os(IN_SOFTWARE).is_none() {
        // SAFETY: the caller has no other thread.
        unsafe { env::set_var(IN_SOFTWARE, "1") };
    }
}
