//! A delay line that forgets at no cost.

pub struct DelayLine<T> {
    buffer: Box<[T]>,
    next: usize,
    /// Anything older than this many frames is from before the last clearing, and reads as silence.
    filled: usize,
}

impl<T> DelayLine<T> {
    /// `None` is silence.
    #[inline]
    pub fn get(&self, age: usize) -> Option<&T> {
        let index = if age > self.next { self.next + self.buffer.len() } else { self.next };
        self.buffer.get(index.wrapping_sub(age)).filter(|_| age <= self.filled)
    }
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
        self.get(age).copied().unwrap_or_default()
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        if let Some(slot) = self.buffer.get_mut(self.next) {
            *slot = value;
        }
        self.next += 1;
        self.filled = (self.filled + 1).min(self.buffer.len());
        if self.next == self.buffer.len() {
            self.next = 0;
        }
    }
}
