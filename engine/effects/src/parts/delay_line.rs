//! A delay line that forgets at no cost.

pub struct DelayLine<T> {
    buffer: Box<[T]>,
    next: usize,
    /// Anything older than this many frames is from before the last clearing, and reads as silence.
    filled: usize,
}

impl<T: Copy + Default> DelayLine<T> {
    pub fn new(longest: usize) -> Self {
        Self { buffer: vec![T::default(); longest.max(1)].into(), next: 0, filled: 0 }
    }

    pub fn clear(&mut self) {
        self.filled = 0;
    }

    /// With an `age` of 1, the last that was pushed.
    #[inline]
    pub fn read(&self, age: usize) -> T {
        if age > self.filled {
            return T::default();
        }
        let index = self.next.wrapping_sub(age);
        let index = if age > self.next { index.wrapping_add(self.buffer.len()) } else { index };
        self.buffer.get(index).copied().unwrap_or_default()
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        if let Some(slot) = self.buffer.get_mut(self.next) {
            *slot = value;
        }
        self.next = self.next.wrapping_add(1);
        self.filled = self.filled.wrapping_add(1).min(self.buffer.len());
        if self.next == self.buffer.len() {
            self.next = 0;
        }
    }
}
