//! A test of primality that a ring puts off, and makes once.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Whether a modulus is an odd prime: 0 until that is first needed, then 1 if not and 2 if so.
#[derive(Debug, Default)]
pub struct Primality(AtomicU8);

impl Primality {
    /// Threads that race each make the test, and agree.
    pub fn get_or_test(&self, is_odd_prime: impl FnOnce() -> bool) -> bool {
        if self.0.load(Relaxed) == 0 {
            self.0.store(1 + u8::from(is_odd_prime()), Relaxed);
        }
        self.0.load(Relaxed) == 2
    }
}

impl Clone for Primality {
    fn clone(&self) -> Self {
        Self(self.0.load(Relaxed).into())
    }
}

/// A ring is the same before the test as after it.
impl PartialEq for Primality {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Primality {}
