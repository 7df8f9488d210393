use core::fmt;

#[cfg(feature = "bigint")]
use num_bigint::BigUint;

use crate::InstructionSet;
#[cfg(feature = "bigint")]
use crate::big::Decimal;

/// Why a ring could not be made.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is even, composite or 1.
    NotOddPrime {
        /// The modulus asked for.
        modulus: u64,
    },
    /// The root's order is not a power of two.
    BadRoot {
        /// The root asked for.
        root: u64,
        /// The ring's modulus.
        modulus: u64,
    },
    /// The modulus of an [`FpBig`](crate::FpBig) is even, composite or 1.
    #[cfg(feature = "bigint")]
    BigNotOddPrime {
        /// The modulus asked for.
        modulus: BigUint,
    },
    /// The order of an [`FpBig`](crate::FpBig)'s root is not a power of two.
    #[cfg(feature = "bigint")]
    BigBadRoot {
        /// The root asked for.
        root: BigUint,
        /// The ring's modulus.
        modulus: BigUint,
    },
    /// The exponent of a Fermat ring is 0 or too large.
    BadExponent {
        /// The exponent asked for.
        k: usize,
        /// The largest exponent.
        max: usize,
    },
    /// The processor lacks the instruction set that was asked for.
    Unavailable(InstructionSet),
    /// `ModuloBig` was given the modulus 0.
    ZeroModulus,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotOddPrime { modulus } => not_odd_prime(f, modulus),
            Self::BadRoot { root, modulus } => bad_root(f, root, modulus),
            #[cfg(feature = "bigint")]
            Self::BigNotOddPrime { modulus } => not_odd_prime(f, &Decimal(modulus)),
            #[cfg(feature = "bigint")]
            Self::BigBadRoot { root, modulus } => bad_root(f, &Decimal(root), &Decimal(modulus)),
            Self::BadExponent { k, max } => {
                write!(f, "Z/(2^k + 1) needs k from 1 to {max}, not {k}")
            }
            Self::Unavailable(set) => write!(f, "this processor does not have {set}"),
            Self::ZeroModulus => write!(f, "the modulus is 0"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, fields): (_, &[(_, &dyn fmt::Debug)]) = match self {
            Self::NotOddPrime { modulus } => ("NotOddPrime", &[("modulus", modulus)]),
            Self::BadRoot { root, modulus } => ("BadRoot", &[("root", root), ("modulus", modulus)]),
            #[cfg(feature = "bigint")]
            Self::BigNotOddPrime { modulus } => {
                ("BigNotOddPrime", &[("modulus", &Decimal(modulus))])
            }
            #[cfg(feature = "bigint")]
            Self::BigBadRoot { root, modulus } => {
                ("BigBadRoot", &[("root", &Decimal(root)), ("modulus", &Decimal(modulus))])
            }
            Self::BadExponent { k, max } => ("BadExponent", &[("k", k), ("max", max)]),
            Self::ZeroModulus => ("ZeroModulus", &[]),
            Self::Unavailable(set) => return f.debug_tuple("Unavailable").field(set).finish(),
        };
        let mut shown = f.debug_struct(name);
        for (name, value) in fields {
            shown.field(name, value);
        }
        shown.finish()
    }
}

fn not_odd_prime(f: &mut fmt::Formatter<'_>, modulus: &dyn fmt::Display) -> fmt::Result {
    write!(f, "the modulus {modulus} is not an odd prime")
}

fn bad_root(
    f: &mut fmt::Formatter<'_>,
    root: &dyn fmt::Display,
    modulus: &dyn fmt::Display,
) -> fmt::Result {
    write!(f, "the order of the root {root} modulo {modulus} is not a power of two")
}

impl core::error::Error for Error {}

impl InstructionSet {
    pub(crate) fn checked(self) -> Result<Self, Error> {
        if self.is_available() { Ok(self) } else { Err(Error::Unavailable(self)) }
    }
}

/// `set`, if the processor has it.
///
/// # Errors
/// [`Error::Unavailable`].
pub fn checked_set(set: InstructionSet) -> Result<InstructionSet, Error> {
    set.checked()
}
