//! Choosing the instructions at run time, so that one binary runs on any processor of its family.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Instructions {
    /// What every processor of the family has: SSE2 on x86-64, and NEON on 64-bit ARM.
    Baseline,
    Avx2,
    Avx512,
}

static WIDEST_ALLOWED: AtomicU8 = AtomicU8::new(Instructions::Avx512 as u8);

impl Instructions {
    /// Those that this processor has, the narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Baseline, Self::Avx2, Self::Avx512].into_iter().filter(|it| it.is_available())
    }

    /// Keeps the whole process to these or narrower ones. It changes no result, only the speed.
    pub fn make_widest(self) {
        WIDEST_ALLOWED.store(self as u8, Relaxed);
    }

    #[inline]
    fn is_available(self) -> bool {
        match self {
            Self::Baseline => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw"),
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(crate) fn is_usable(self) -> bool {
        self.is_available() && self as u8 <= WIDEST_ALLOWED.load(Relaxed)
    }
}

/// Runs `work` compiled for the widest instructions. That reaches only what is inlined, so mark the closure
/// `#[inline(always)]`.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f,avx512bw")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        if Instructions::Avx512.is_usable() {
            // SAFETY: the processor has these instructions.
            return unsafe { with_avx512(work) };
        }
        if Instructions::Avx2.is_usable() {
            // SAFETY: the processor has these instructions.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}

/// Wraps a kernel's body in [`vectorised`].
macro_rules! kernel {
    ($body:expr) => {
        $crate::vectorised(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(crate) use kernel;
