//! Division, square roots and decimals of num-bigint's integers.

use alloc::string::String;

use num_bigint::{BigInt, BigUint, Sign};

use crate::algebra::naturals::Naturals;
use crate::buffers::{gathered, room_for};
use crate::coefficients::{Coefficients, Context, Integers};
use crate::error::{Error, Result};
use crate::scalars::signed::with_sign;
use crate::tuning::BY_PRODUCTS;

/// `BigUint` or `BigInt`. This trait is sealed.
pub trait BigInteger: sealed::Parts {}

impl BigInteger for BigUint {}

impl BigInteger for BigInt {}

mod sealed {
    use num_bigint::{BigInt, BigUint, Sign};

    pub trait Parts {
        fn sign_and_magnitude(&self) -> (Sign, &BigUint);
    }

    impl Parts for BigUint {
        fn sign_and_magnitude(&self) -> (Sign, &BigUint) {
            (Sign::Plus, self)
        }
    }

    impl Parts for BigInt {
        fn sign_and_magnitude(&self) -> (Sign, &BigUint) {
            (self.sign(), self.magnitude())
        }
    }
}

/// The quotient and the remainder of x by y, in quasi-linear time.
///
/// ```
/// use tft_poly::num_bigint::BigUint;
///
/// let y = BigUint::from(3_u8).pow(100_000);
/// assert_eq!(tft_poly::div_rem_biguint(&(&y * &y + 5_u8), &y)?, (y, 5_u8.into()));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`] or [`Error::OutOfMemory`].
#[inline]
pub fn div_rem_biguint(x: &BigUint, y: &BigUint) -> Result<(BigUint, BigUint), Error> {
    Context::new(&Integers).div_rem_biguint(x, y)
}

/// The greatest integer whose square is at most x, in quasi-linear time.
///
/// ```
/// assert_eq!(tft_poly::sqrt_biguint(&99_u8.into()), 9_u8.into());
/// ```
///
/// # Panics
/// If there is no room to work in. [`Context::sqrt_biguint`] gives an error instead.
#[inline]
pub fn sqrt_biguint(x: &BigUint) -> BigUint {
    Context::new(&Integers).sqrt_biguint(x).unwrap_or_else(|error| panic!("{error}"))
}

/// The decimal digits of x, after a `-` if it is negative, in quasi-linear time.
///
/// ```
/// use tft_poly::num_bigint::BigInt;
///
/// assert_eq!(tft_poly::to_decimal(&BigInt::from(-2).pow(65)), "-36893488147419103232");
/// ```
///
/// # Panics
/// If there is no room to work in. [`Context::to_decimal`] gives an error instead.
pub fn to_decimal(x: &impl BigInteger) -> String {
    Context::new(&Integers).to_decimal(x).unwrap_or_else(|error| panic!("{error}"))
}

/// The integer that some text spells, in quasi-linear time.
///
/// As for Python's `int`, the ASCII digits may have a sign before them, single underscores between them, and white
/// space around them.
///
/// ```
/// use tft_poly::{Error, from_decimal};
///
/// assert_eq!(from_decimal(" -1_000\n")?, (-1000).into());
/// assert_eq!(from_decimal("12x"), Err(Error::NotADigit { position: 2, found: Some('x') }));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`Error::NotADigit`] or [`Error::OutOfMemory`].
#[inline]
pub fn from_decimal(text: &str) -> Result<BigInt, Error> {
    Context::new(&Integers).from_decimal(text)
}

impl Context<'_, Integers> {
    /// The arithmetic of this context, once there is seen to be room for work on so many bits.
    #[inline]
    fn naturals(&self, bits: u64) -> Result<Naturals<'_>> {
        let processor = self.product_setting().processor;
        room_for(BY_PRODUCTS.working_room * bits as f64)?;
        processor.poll().map(|()| Naturals(processor))
    }

    /// [`div_rem_biguint`], with this context's threads and stop.
    ///
    /// # Errors
    /// As for [`div_rem_biguint`].
    #[inline]
    pub fn div_rem_biguint(&self, x: &BigUint, y: &BigUint) -> Result<(BigUint, BigUint), Error> {
        if y.bits() == 0 {
            return Err(Error::DivisionByZero);
        }
        self.naturals(x.bits())?.div_rem(x, y).map(Into::into)
    }

    /// [`sqrt_biguint`], with this context's threads and stop.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn sqrt_biguint(&self, x: &BigUint) -> Result<BigUint, Error> {
        self.naturals(x.bits())?.sqrt_rem(x).map(|[root, _]| root)
    }

    /// [`to_decimal`], with this context's threads and stop.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn to_decimal(&self, x: &impl BigInteger) -> Result<String, Error> {
        let (sign, magnitude) = x.sign_and_magnitude();
        let mut text = self.naturals(magnitude.bits())?.digits(magnitude)?;
        let mut start = text.iter().position(|&digit| digit != b'0').unwrap_or(text.len() - 1);
        if sign == Sign::Minus {
            start -= 1;
            text[start] = b'-';
        }
        text.drain(..start);
        Ok(String::from_utf8(text).unwrap_or_default())
    }

    /// [`from_decimal`], with this context's threads and stop.
    ///
    /// # Errors
    /// As for [`from_decimal`].
    #[inline]
    pub fn from_decimal(&self, text: &str) -> Result<BigInt, Error> {
        let signed = text.trim_start();
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let written = unsigned.trim_end().as_bytes();
        if let Some(place) = missing_digit(written) {
            let (before, after) = text.split_at(text.len() - unsigned.len() + place);
            return Err(Error::NotADigit {
                position: before.chars().count(),
                found: after.chars().next(),
            });
        }
        let digits = if written.contains(&b'_') {
            &gathered(written.iter().copied().filter(|&c| c != b'_'))?
        } else {
            written
        };
        let magnitude = self.naturals(digits.len() as u64 * 10 / 3)?.of_digits(digits)?;
        Ok(with_sign(signed.starts_with('-'), magnitude))
    }
}

/// The first place that lacks a digit, where an underscore may stand between two.
#[inline]
fn missing_digit(text: &[u8]) -> Option<usize> {
    let mut start = 0;
    loop {
        let run = text[start..].iter().take_while(|c| c.is_ascii_digit()).count();
        match text.get(start + run) {
            None if run > 0 => return None,
            Some(b'_') if run > 0 => start += run + 1,
            _ => return Some(start + run),
        }
    }
}
