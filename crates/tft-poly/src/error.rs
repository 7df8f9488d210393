use core::fmt;

/// Why a product was refused. The caller's data is untouched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The ring has too few roots of unity for a product of this length.
    TooLong {
        /// The product's length.
        len: usize,
        /// The ring's longest product.
        max: usize,
    },
    /// `out` is not as long as the product.
    WrongOutputLength {
        /// The length of `out`.
        len: usize,
        /// The product's length.
        expected: usize,
    },
    /// A range ends before it starts.
    ReversedRange {
        /// Its start.
        start: usize,
        /// Its end.
        end: usize,
    },
    /// The result or its working space could not be allocated.
    OutOfMemory {
        /// How many values were asked for.
        len: usize,
        /// The size of each, in bytes.
        size: usize,
    },
    /// A coefficient of an `Int64` product does not fit in `i64`.
    Overflow {
        /// The degree of the first such coefficient.
        degree: usize,
    },
    /// `Modulo` was given the modulus 0.
    ZeroModulus,
    /// An operand is longer than its `Prepared` factor was made for.
    LongerThanPrepared {
        /// The operand's length.
        len: usize,
        /// The `max_a_len` that was given.
        max: usize,
    },
    /// A ring could not be made. This lets `?` pass on its error.
    Ring(tft_rings::Error),
    /// A transform was refused. This lets `?` pass on its error.
    Transform(tft_core::Error),
}

impl From<tft_rings::Error> for Error {
    fn from(error: tft_rings::Error) -> Self {
        Self::Ring(error)
    }
}

impl From<tft_core::Error> for Error {
    fn from(error: tft_core::Error) -> Self {
        Self::Transform(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { len, max } => {
                write!(
                    f,
                    "a product of length {len} is past the ring's roots of unity: the limit is {max}"
                )
            }
            Self::WrongOutputLength { len, expected } => {
                write!(f, "`out` has length {len}, but the product has length {expected}")
            }
            Self::ReversedRange { start, end } => {
                write!(f, "the range {start}..{end} ends before it starts")
            }
            Self::OutOfMemory { len, size } => {
                write!(f, "cannot allocate {len} values of {size} bytes")
            }
            Self::Overflow { degree } => {
                write!(f, "the coefficient of x^{degree} does not fit in i64")
            }
            Self::Ring(error) => error.fmt(f),
            Self::Transform(error) => error.fmt(f),
            Self::ZeroModulus => write!(f, "the modulus is 0: for 2^64, use `Modulo::wrapping`"),
            Self::LongerThanPrepared { len, max } => {
                write!(
                    f,
                    "an operand of length {len} is longer than the {max} that was prepared for"
                )
            }
        }
    }
}

impl core::error::Error for Error {}
