//! The public calls on row-major matrices, whose columns are polynomials: each checks its shape, then
//! runs an algorithm on the ring's kernel.

use crate::coset;
use crate::error::Error;
use crate::forward::forward;
use crate::index::{positions, reverse_order, reversed_pairs};
use crate::inverse::inverse;
use crate::paper::Paper;
#[cfg(feature = "rayon")]
use crate::parallel::Schedule;
use crate::ring::{HalvingRing, Ring, max_len};

/// Evaluates an expression on the ring's own kernel, or else on the paper's.
macro_rules! on_kernel {
    ($ring:expr, |$kernel:ident| $body:expr) => {
        match $ring.internals().kernel {
            Some($kernel) => $body,
            None => {
                let $kernel = &Paper($ring);
                $body
            }
        }
    };
}

/// [`tft`](crate::tft) of each column of a row-major matrix, in place, for any number of rows.
///
/// Row i holds the coefficients of x^i, and afterwards the values at [`point`](crate::point)`(i)`.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [1, 5, 2, 0]); // 1 + 2x, and 5
/// tft_core::tft_columns(&ring, &mut x, 2)?;
/// assert_eq!(x, [3, 5, 16, 5]); // at 1, and at −1
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroWidth`], [`Error::Ragged`], or [`Error::TooLong`] if there are more rows than
/// [`max_len`].
#[inline]
pub fn tft_columns<R: Ring + ?Sized>(
    ring: &R,
    x: &mut [R::Elem],
    width: usize,
) -> Result<(), Error> {
    check_len(ring, row_count(x, width)?)?;
    on_kernel!(ring, |kernel| forward(kernel, x, width));
    Ok(())
}

/// The inverse of [`tft_columns`].
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [3, 5, 16, 5]);
/// tft_core::itft_columns(&ring, &mut x, 2)?;
/// assert_eq!(x, [1, 5, 2, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`tft_columns`].
#[inline]
pub fn itft_columns<R: HalvingRing + ?Sized>(
    ring: &R,
    x: &mut [R::Elem],
    width: usize,
) -> Result<(), Error> {
    check_len(ring, row_count(x, width)?)?;
    on_kernel!(ring, |kernel| inverse(kernel, x, width));
    Ok(())
}

/// The low-degree extension of each column onto a coset, in place.
///
/// Beforehand, each row i below `rows` holds the values at [`point`](crate::point)`(i)` of polynomials
/// of `rows` coefficients, and the other rows hold anything. Afterwards every row i holds their values
/// at `shift`·`point(i)`. Neither number of rows need be a power of two, or divide the other.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [3, 16, 0]); // 1 + 2x, at 1 and at −1
/// tft_core::extend_columns(&ring, &mut x, 1, 2, &3)?;
/// assert_eq!(x, [7, 12, (1 + 6 * tft_core::point(&ring, 2)?) % 17]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::TooManyRows`], and as for [`tft_columns`].
pub fn extend_columns<R: HalvingRing + ?Sized>(
    ring: &R,
    x: &mut [R::Elem],
    width: usize,
    rows: usize,
    shift: &R::Elem,
) -> Result<(), Error> {
    check_extension(ring, x, width, rows)?;
    on_kernel!(ring, |kernel| coset::extend(ring, kernel, x, width, rows, shift));
    Ok(())
}

/// Takes each column f(x) to f(c·x), so that its transform has the values of f on a coset.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [1, 1, 1, 1]);
/// tft_core::dilate(&ring, &mut x, 1, &3)?;
/// assert_eq!(x, [1, 3, 9, 10]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ZeroWidth`] or [`Error::Ragged`].
pub fn dilate<R: Ring + ?Sized>(
    ring: &R,
    x: &mut [R::Elem],
    width: usize,
    c: &R::Elem,
) -> Result<(), Error> {
    row_count(x, width)?;
    on_kernel!(ring, |kernel| coset::dilate(kernel, x, width, &coset::powers(ring, ring.one(), c)));
    Ok(())
}

/// Takes a power of two of rows from the natural order of the points to that of [`tft_columns`],
/// or back.
///
/// ```
/// let mut x = *b"aAbBcCdD";
/// tft_core::bit_reverse_rows(&mut x, 2)?;
/// assert_eq!(&x, b"aAcCbBdD");
/// # Ok::<(), tft_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroWidth`], [`Error::Ragged`], or [`Error::NotPowerOfTwo`] for any other number of rows,
/// 0 included.
pub fn bit_reverse_rows<E>(x: &mut [E], width: usize) -> Result<(), Error> {
    let rows = row_count(x, width)?;
    check_power_of_two(rows)?;
    // A short row is swapped soonest if the compiler knows its length.
    match width {
        1 => reverse_order(x),
        2 => reverse_order(x.as_chunks_mut::<2>().0),
        3 => reverse_order(x.as_chunks_mut::<3>().0),
        4 => reverse_order(x.as_chunks_mut::<4>().0),
        8 => reverse_order(x.as_chunks_mut::<8>().0),
        _ => reversed_pairs(rows, |i, j| {
            let (before, after) = x.split_at_mut(j * width);
            before[i * width..][..width].swap_with_slice(&mut after[..width]);
        }),
    }
    Ok(())
}

/// [`tft_columns`] on the current rayon pool, with the same result. A small matrix stays on this thread.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [1, 5, 2, 0]);
/// tft_core::par_tft_columns(&ring, &mut x, 2)?;
/// assert_eq!(x, [3, 5, 16, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`tft_columns`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_tft_columns<R>(ring: &R, x: &mut [R::Elem], width: usize) -> Result<(), Error>
where
    R: Ring<Elem: Send + Sync> + Sync + ?Sized,
{
    check_len(ring, row_count(x, width)?)?;
    on_kernel!(ring, |kernel| forward(&Schedule::on_threads().parallel(kernel), x, width));
    Ok(())
}

/// [`itft_columns`] on the current rayon pool, with the same result. A small matrix stays on this thread.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [3, 5, 16, 5]);
/// tft_core::par_itft_columns(&ring, &mut x, 2)?;
/// assert_eq!(x, [1, 5, 2, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`itft_columns`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_itft_columns<R>(ring: &R, x: &mut [R::Elem], width: usize) -> Result<(), Error>
where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    check_len(ring, row_count(x, width)?)?;
    on_kernel!(ring, |kernel| inverse(&Schedule::on_threads().parallel(kernel), x, width));
    Ok(())
}

/// [`extend_columns`] on the current rayon pool, with the same result. A small matrix stays on this thread.
///
/// ```
/// let (ring, mut x) = (tft_rings::Fp32::new(17)?, [4, 5, 0, 0]);
/// tft_core::par_extend_columns(&ring, &mut x, 2, 1, &3)?;
/// assert_eq!(x, [4, 5, 4, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`extend_columns`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_extend_columns<R>(
    ring: &R,
    x: &mut [R::Elem],
    width: usize,
    rows: usize,
    shift: &R::Elem,
) -> Result<(), Error>
where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    check_extension(ring, x, width, rows)?;
    on_kernel!(ring, |kernel| coset::extend(
        ring,
        &Schedule::on_threads().parallel(kernel),
        x,
        width,
        rows,
        shift
    ));
    Ok(())
}

#[inline]
fn row_count<E>(x: &[E], width: usize) -> Result<usize, Error> {
    if width == 0 {
        return Err(Error::ZeroWidth { len: x.len() });
    }
    let rows = positions(x.len(), width);
    if rows * width == x.len() { Ok(rows) } else { Err(Error::Ragged { len: x.len(), width }) }
}

fn check_extension<R: Ring + ?Sized>(
    ring: &R,
    x: &[R::Elem],
    width: usize,
    rows: usize,
) -> Result<(), Error> {
    let total = row_count(x, width)?;
    if rows > total { Err(Error::TooManyRows { rows, total }) } else { check_len(ring, total) }
}

pub(crate) fn check_len<R: Ring + ?Sized>(ring: &R, len: usize) -> Result<(), Error> {
    let max = max_len(ring);
    if len <= max { Ok(()) } else { Err(Error::TooLong { len, max }) }
}

pub(crate) fn check_power_of_two(len: usize) -> Result<(), Error> {
    if len.is_power_of_two() { Ok(()) } else { Err(Error::NotPowerOfTwo { len }) }
}
