//! What the JACK library and its server say of themselves.

use std::ffi::{CStr, c_char};

use jack::jack_sys as sys;
use jack::{AudioOut, PortFlags, PortSpec};

use crate::Server;

/// Whose libjack the program has loaded. It reaches only servers of its own kind.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum JackLibrary {
    Jack1,
    /// With its version.
    Jack2(String),
    PipeWire(String),
}

impl JackLibrary {
    /// `None` if there is none that can be loaded.
    pub fn find() -> Option<Self> {
        let library = sys::library().ok()?;
        // SAFETY: this is the function's type in every libjack that has it. It returns a terminated string that is
        // never freed.
        let version = unsafe {
            let version =
                library.get::<unsafe extern "C" fn() -> *const c_char>(b"jack_get_version_string\0");
            version.map(|version| CStr::from_ptr(version()).to_string_lossy().into_owned())
        };
        Some(Self::of_version(&version.unwrap_or_default()))
    }

    fn of_version(version: &str) -> Self {
        match version.split_once("PipeWire") {
            Some((_, own)) => Self::PipeWire(own.trim_matches([' ', ')']).into()),
            None if version.is_empty() || version.starts_with("0.") => Self::Jack1,
            None => Self::Jack2(version.into()),
        }
    }
}

impl Server {
    pub fn buffer_frames(&self) -> u32 {
        self.client.buffer_size()
    }

    /// Whether it was asked to run at real-time priority.
    pub fn is_real_time(&self) -> bool {
        // SAFETY: the client is open.
        unsafe { sys::jack_is_realtime(self.client.raw()) != 0 }
    }

    /// The sound card's audio outputs.
    pub fn playback_ports(&self) -> Vec<String> {
        let flags = PortFlags::IS_INPUT | PortFlags::IS_PHYSICAL;
        self.client.ports(None, Some(AudioOut::default().jack_port_type()), flags)
    }
}

#[cfg(test)]
mod tests {
    use super::JackLibrary::{self, *};

    #[test]
    fn each_library_is_known_by_its_version() {
        assert_eq!(
            ["", "0.126.0", "1.9.21", "3.0.0.0 (using PipeWire 0.3.65)"].map(JackLibrary::of_version),
            [Jack1, Jack1, Jack2("1.9.21".into()), PipeWire("0.3.65".into())]
        );
    }
}
