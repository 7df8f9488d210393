use core::fmt;

use crate::Shown;

pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a call was refused. The caller's data is untouched.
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
    /// An output is not as long as the result.
    WrongOutputLength {
        /// The length of `out`.
        len: usize,
        /// The product's length.
        expected: usize,
    },
    /// A range ends before it starts.
    ReversedRange {
        /// The start of the range.
        start: usize,
        /// The end of the range.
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
    /// An operand is longer than its `Prepared` factor or `Substitution` was made for.
    LongerThanPrepared {
        /// The operand's length.
        len: usize,
        /// The most that was prepared for.
        max: usize,
    },
    /// The constant term of a series that is divided by has no inverse. Over `Integers`, this and
    /// the like errors mean that the result is not integral.
    ConstantTermNotInvertible {
        /// The constant term.
        value: Shown,
    },
    /// The leading coefficient of a divisor has no inverse.
    LeadingCoefficientNotInvertible {
        /// The coefficient that has no inverse.
        value: Shown,
    },
    /// The divisor is the zero polynomial, or the integer 0.
    DivisionByZero,
    /// `log` was given a series that does not start with 1, or `exp` or `revert` one that does not
    /// start with 0.
    WrongConstantTerm {
        /// The constant term.
        value: Shown,
        /// What it must be.
        expected: u8,
    },
    /// `log` or `exp` to this many terms divides by an integer that has no inverse.
    TooManyTerms {
        /// How many terms were asked for.
        n: usize,
        /// The least such integer, which is also the most terms that the ring allows.
        max: usize,
    },
    /// A term of an integral needs a division by its degree, which the ring does not have.
    NoIntegral {
        /// That degree.
        degree: usize,
    },
    /// A series has no square root: its first term is of odd degree, or its coefficient has none.
    NotASquare {
        /// The coefficient of the series' first term.
        value: Shown,
        /// The degree of the series' first term.
        degree: usize,
    },
    /// The ring has no way to take square roots, as modulo a number that is not an odd prime.
    NoSquareRoots,
    /// `revert` was given a series whose coefficient of x has no inverse.
    LinearTermNotInvertible {
        /// The coefficient that has no inverse.
        value: Shown,
    },
    /// `interpolate` was not given one value for each point.
    UnequalLengths {
        /// How many points there are.
        points: usize,
        /// How many values.
        values: usize,
    },
    /// Two of the points to interpolate at are equal in the ring.
    RepeatedPoint {
        /// The position of one.
        first: usize,
        /// The position of the other, which is later.
        second: usize,
    },
    /// Two of the points to interpolate at have a difference with no inverse.
    DifferenceNotInvertible {
        /// The position of one.
        first: usize,
        /// The position of the other, which is later.
        second: usize,
        /// The difference, up to its sign.
        value: Shown,
    },
    /// The differences between one point and all others have a product that floats cannot invert.
    DenominatorOutOfRange {
        /// The position of that point.
        position: usize,
    },
    /// A series of integers has a square root, but not one of integers.
    RootNotIntegral {
        /// The degree of the root's first coefficient that is a fraction.
        degree: usize,
    },
    /// The cofactors that `xgcd` would give for two polynomials of integers have fractions in them.
    CofactorsNotIntegral,
    /// A ring could not be made. This lets `?` pass on its error.
    Ring(tft_rings::Error),
    /// A transform was refused. This lets `?` pass on its error.
    Transform(tft_core::Error),
    /// The call needs a leading coefficient, and the polynomial is zero.
    ZeroPolynomial,
    /// Two `Poly` values have different moduli.
    DifferentRings,
    /// A residue has no inverse in a `QuotientRing`.
    NotCoprime {
        /// The degree of the residue's gcd with the modulus.
        degree: usize,
    },
    /// A recurrence was given fewer first terms than its degree.
    TooFewTerms {
        /// How many were given.
        len: usize,
        /// The degree.
        degree: usize,
    },
    /// The shortest recurrence of a sequence of integers has fractions in it.
    RecurrenceNotIntegral {
        /// The degree of the recurrence.
        degree: usize,
    },
    /// Roots or factors were asked for modulo a number that is not prime.
    ModulusNotPrime {
        /// The modulus.
        modulus: u128,
    },
    /// A distant term of a recurrence of floats is lost to cancellation or overflow in the fast
    /// method, and is too far off to be reached a term at a time.
    TermOutOfReach {
        /// The number of that term.
        n: u64,
        /// The furthest term that is reached a term at a time, at this degree.
        max: u64,
    },
    /// The stop of the call's `Context` gave true.
    Stopped,
    /// Some text is not a decimal integer.
    NotADigit {
        /// How many characters come before the first place that lacks a digit.
        position: usize,
        /// The character in that place, unless the text ends there.
        found: Option<char>,
    },
    /// `BinaryField` was given a modulus whose degree is not from 1 to 64.
    BinaryDegree {
        /// The bits of the modulus.
        modulus: u128,
    },
    /// `BinaryField` was given a modulus that has a proper factor.
    ReducibleModulus {
        /// The bits of the modulus.
        modulus: u128,
        /// The least degree of such a factor.
        degree: u32,
    },
    /// Two shapes have different numbers of axes.
    UnequalRanks {
        /// How many `a_shape` has.
        a: usize,
        /// How many `b_shape` has.
        b: usize,
    },
    /// A product in several dimensions was not given one range for each axis.
    WrongAxisCount {
        /// How many were given.
        len: usize,
        /// How many axes there are.
        rank: usize,
    },
    /// An operand does not have as many values as its shape.
    WrongShape {
        /// Which operand: `a` or `b`.
        operand: char,
        /// How many values it has.
        len: usize,
        /// How many its shape has, unless that overflows.
        expected: Option<usize>,
    },
    /// The number of terms in a result does not fit in `usize`.
    ShapeOverflow {
        /// The first axis whose length, times those before it, does not.
        axis: usize,
    },
    /// The operands have different lengths along an axis of a batch.
    UnequalBatches {
        /// That axis.
        axis: usize,
        /// The length of `a` along it.
        a: usize,
        /// The length of `b` along it.
        b: usize,
    },
}

impl Error {
    /// Whether it comes of the call's circumstances, and so says nothing of the operands.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_circumstantial(&self) -> bool {
        matches!(self, Self::OutOfMemory { .. } | Self::Stopped)
    }

    /// The error of a whole result, for this one of the part that has so many terms `before` it.
    #[cfg(feature = "alloc")]
    pub(crate) fn counted_from(self, before: usize) -> Self {
        match self {
            Self::Overflow { degree } => Self::Overflow { degree: before + degree },
            other => other,
        }
    }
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
                write!(f, "`out` has length {len}, but the result has length {expected}")
            }
            Self::ReversedRange { start, end } => {
                write!(f, "the range {start}..{end} ends before it starts")
            }
            Self::OutOfMemory { len, size: 1 } => write!(f, "cannot allocate {len} bytes"),
            Self::OutOfMemory { len, size } => {
                write!(f, "cannot allocate {len} values of {size} bytes")
            }
            Self::Overflow { degree } => {
                write!(f, "the coefficient of x^{degree} does not fit in i64")
            }
            Self::ConstantTermNotInvertible { value } => {
                write!(f, "the divisor's constant term, {value}, has no inverse")
            }
            Self::LeadingCoefficientNotInvertible { value } => {
                write!(f, "the divisor's leading coefficient, {value}, has no inverse")
            }
            Self::DivisionByZero => write!(f, "the divisor is the zero polynomial"),
            Self::WrongConstantTerm { value, expected } => {
                write!(f, "the constant term is {value}, but must be {expected}")
            }
            Self::TooManyTerms { n, max } => write!(
                f,
                "{n} terms need an inverse of {max}, which has none: the limit is {max} terms"
            ),
            Self::NoIntegral { degree } => {
                write!(
                    f,
                    "the integral's coefficient of x^{degree} needs a division by {degree}, which fails"
                )
            }
            Self::NotASquare { value, degree } => {
                write!(f, "a series that starts with {value}·x^{degree} is not a square")
            }
            Self::NoSquareRoots => {
                write!(f, "this ring has no square roots: a modulus must be an odd prime")
            }
            Self::LinearTermNotInvertible { value } => {
                write!(f, "the coefficient of x, {value}, has no inverse")
            }
            Self::UnequalLengths { points, values } => {
                write!(f, "there are {points} points, but {values} values")
            }
            Self::RepeatedPoint { first, second } => {
                write!(f, "the points at positions {first} and {second} are equal")
            }
            Self::DifferenceNotInvertible { first, second, value } => write!(
                f,
                "the points at positions {first} and {second} differ by {value}, which has no inverse"
            ),
            Self::DenominatorOutOfRange { position } => write!(
                f,
                "the distances from the point at position {position} have a product out of range"
            ),
            Self::RootNotIntegral { degree } => {
                write!(f, "the square root's coefficient of x^{degree} is not an integer")
            }
            Self::CofactorsNotIntegral => {
                write!(f, "the s and t of least degree with s·a + t·b = gcd(a, b) are not integral")
            }
            Self::ZeroPolynomial => {
                write!(f, "the polynomial is zero, which has no degree or leading coefficient")
            }
            Self::DifferentRings => write!(f, "the polynomials are over rings of different moduli"),
            Self::NotCoprime { degree } => write!(
                f,
                "the polynomial has no inverse: it shares a factor of degree {degree} with the modulus"
            ),
            Self::TooFewTerms { len, degree } => {
                write!(
                    f,
                    "a recurrence of degree {degree} needs as many first terms, but has {len}"
                )
            }
            Self::RecurrenceNotIntegral { degree } => {
                write!(f, "the shortest recurrence, of degree {degree}, is not integral")
            }
            Self::ModulusNotPrime { modulus } => write!(f, "the modulus {modulus} is not prime"),
            Self::TermOutOfReach { n, max } => write!(
                f,
                "term {n} of this recurrence cannot be found accurately in floats: the limit is {max}"
            ),
            Self::NotADigit { position, found: Some(found) } => {
                write!(f, "expected a decimal digit at position {position}, but found '{found}'")
            }
            Self::NotADigit { position, found: None } => {
                write!(
                    f,
                    "expected a decimal digit at position {position}, but the text ends there"
                )
            }
            Self::UnequalRanks { a, b } => {
                write!(f, "`a_shape` has {a} axes, but `b_shape` has {b}")
            }
            Self::WrongAxisCount { len, rank } => {
                write!(f, "the operands have {rank} axes, but {len} ranges were given")
            }
            Self::WrongShape { operand, len, expected: Some(expected) } => {
                write!(f, "`{operand}` has {len} values, but `{operand}_shape` has {expected}")
            }
            Self::WrongShape { operand, len, expected: None } => {
                write!(
                    f,
                    "`{operand}` has {len} values, but the size of `{operand}_shape` overflows"
                )
            }
            Self::ShapeOverflow { axis } => {
                write!(f, "the size of the result overflows at axis {axis}")
            }
            Self::UnequalBatches { axis, a, b } => {
                write!(f, "axis {axis} is a batch, but has length {a} in `a` and {b} in `b`")
            }
            Self::BinaryDegree { modulus } => {
                let degree = (modulus | 1).ilog2();
                write!(
                    f,
                    "the modulus {modulus:#x} has degree {degree}, but that of a binary field is from 1 to 64"
                )
            }
            Self::ReducibleModulus { modulus, degree } => {
                write!(
                    f,
                    "the modulus {modulus:#x} is reducible: it has a factor of degree {degree}"
                )
            }
            Self::Stopped => write!(f, "the call was stopped"),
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
