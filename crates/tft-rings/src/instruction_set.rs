use core::fmt;

/// The instructions that a ring's kernel runs on.
///
/// A ring takes the best that the processor has when it is made. Without the `std` feature it
/// cannot ask the processor, and takes the best that the build's target features promise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Ordinary arithmetic, on any processor.
    Portable,
    /// AVX2 with FMA, on x86-64.
    Avx2,
    /// AVX-512 F and DQ, on x86-64.
    Avx512,
    /// AVX-512 with the 52-bit products of IFMA, on x86-64.
    Avx512Ifma,
    /// NEON, on AArch64.
    Neon,
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! detected {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use detected;

impl InstructionSet {
    /// The instruction sets that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512, Self::Avx512Ifma];
        all.into_iter().filter(|set| set.is_available())
    }

    /// The last of those: the one that new rings take.
    #[inline]
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    #[inline]
    pub(crate) fn number(self) -> u8 {
        self as u8
    }

    /// Whether the processor has this set, and `ceiling` includes it.
    #[allow(dead_code, reason = "some targets have the portable lanes only")]
    #[inline]
    pub(crate) fn is_usable(self, ceiling: Self) -> bool {
        self as u8 <= ceiling as u8 && self.is_available()
    }

    #[inline]
    pub(crate) fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => detected!("avx2", "fma"),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => detected!("avx2", "fma", "avx512f", "avx512dq"),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512Ifma => Self::Avx512.is_available() && detected!("avx512ifma"),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => cfg!(target_feature = "neon"),
            _ => false,
        }
    }
}

/// The set that a ring's `Internals` name.
#[inline]
pub fn numbered_set(number: u8) -> InstructionSet {
    use InstructionSet::*;
    [Portable, Avx2, Avx512, Avx512Ifma, Neon].get(usize::from(number)).map_or(Portable, |&set| set)
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
            Self::Avx512Ifma => "AVX-512 IFMA",
            Self::Neon => "NEON",
        })
    }
}
