use core::fmt;

/// Why a transform was refused. The caller's data is untouched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The ring has too few roots of unity for this length.
    TooLong {
        /// The length asked for.
        len: usize,
        /// The ring's longest transform.
        max: usize,
    },
    /// [`dft`](crate::dft) and [`idft`](crate::idft) take powers of two only.
    NotPowerOfTwo {
        /// The length asked for.
        len: usize,
    },
    /// The ring has no evaluation point with this index.
    NoSuchPoint {
        /// The index asked for.
        index: usize,
        /// How many points the ring has.
        count: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { len, max } => {
                write!(f, "length {len} is past the ring's roots of unity: the limit is {max}")
            }
            Self::NotPowerOfTwo { len } => {
                write!(f, "length {len} is not a power of two: `tft` and `itft` take any length")
            }
            Self::NoSuchPoint { index, count } => {
                write!(f, "point {index} does not exist: the ring has {count} points")
            }
        }
    }
}

impl core::error::Error for Error {}
