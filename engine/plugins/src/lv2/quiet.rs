//! lilv and plugins print to C's standard streams, and offer no way to stop it.

/// Runs `work` with C's streams leading nowhere. Rust writes to the file descriptors, so its output still shows.
#[cfg(target_env = "gnu")]
pub(super) fn quietly<T>(work: impl FnOnce() -> T) -> T {
    let _hush = glibc::Hush::new();
    work()
}

#[cfg(not(target_env = "gnu"))]
pub(super) fn quietly<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_env = "gnu")]
mod glibc {
    use std::ptr::null_mut;
    use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};
    use std::sync::{Mutex, PoisonError};

    use libc::FILE;

    // The GNU C library lets a program assign these.
    unsafe extern "C" {
        safe static stdout: AtomicPtr<FILE>;
        safe static stderr: AtomicPtr<FILE>;
    }

    /// The streams that are not in use. None is ever closed, as another thread may be printing to it.
    static SET_ASIDE: [AtomicPtr<FILE>; 2] = [const { AtomicPtr::new(null_mut()) }; 2];
    static HUSHES: Mutex<usize> = Mutex::new(0);

    pub struct Hush;

    impl Hush {
        pub fn new() -> Self {
            count(1);
            Self
        }
    }

    impl Drop for Hush {
        fn drop(&mut self) {
            count(-1);
        }
    }

    fn count(change: isize) {
        let mut hushes = HUSHES.lock().unwrap_or_else(PoisonError::into_inner);
        let before = *hushes;
        *hushes = before.saturating_add_signed(change);
        if before == 0 || *hushes == 0 {
            exchange_streams();
        }
    }

    fn exchange_streams() {
        for (stream, aside) in [&stdout, &stderr].into_iter().zip(&SET_ASIDE) {
            let mut other = aside.load(SeqCst);
            if other.is_null() {
                // SAFETY: both arguments are C strings.
                other = unsafe { libc::fopen(c"/dev/null".as_ptr(), c"we".as_ptr()) };
            }
            if other.is_null() {
                other = stream.load(SeqCst);
            }
            aside.store(stream.swap(other, SeqCst), SeqCst);
        }
    }
}
