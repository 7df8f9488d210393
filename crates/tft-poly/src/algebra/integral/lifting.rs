//! The multi-modular method: a result in Z\[x\] is lifted from its images modulo word primes.

use alloc::vec::Vec;

use num_bigint::BigInt;
use tft_rings::internal::{Modulus, is_prime};

use super::primes::{Image, PrimeTree};
use crate::algebra::exact::Polynomials;
use crate::algebra::naturals::Naturals;
use crate::buffers::{collected, push, room_for};
use crate::coefficients::{Coefficients, Modulo};
use crate::error::Result;
use crate::scalars::signed::widest;
use crate::setting::Setting;
use crate::tuning::{BATCH_RATIO, BY_PRODUCTS, Crossovers, NARROW_PRIME_TERMS};

/// Coefficients that are this many bits short of the modulus, in all, are worth verifying. By chance, one trial in
/// a thousand would be.
pub const SLACK_BITS: u64 = 10;

/// A problem that is solved modulo one prime after another.
pub struct Lifting<'a, F> {
    pub naturals: Naturals<'a>,
    /// One polynomial or two, and then any scalars.
    pub operands: &'a [&'a [BigInt]],
    /// Gives the image of the result from the residues of the operands, one after another. It is empty if the prime is
    /// of no use.
    pub image: F,
}

/// What it shows when two images have different lengths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unlucky {
    /// The prime of the longer is of no use.
    Longer,
    /// One of the two primes is of no use. As few are, the search starts again from the later.
    Either,
}

impl<F: Fn(Polynomials<Modulo>, &[u64]) -> Result<Vec<u64>> + Sync> Lifting<'_, F> {
    /// The result, whose coefficients are known to have fewer than so many `bits`.
    pub fn bounded(&self, bits: u64) -> Result<Vec<BigInt>> {
        room_for(2.0 * BY_PRODUCTS.working_room * bits as f64)?;
        let mut primes = self.primes();
        let mut images = Vec::new();
        loop {
            let tree = PrimeTree::new(self.naturals, &images)?;
            if tree.bits() > bits + 1 {
                return tree.combine(
                    self.naturals,
                    &images,
                    &collected(0..images[0].residues.len())?,
                );
            }
            let mut missing = (bits + 2 - tree.bits()) as f64;
            let batch = core::iter::from_fn(|| {
                let p = (missing > 0.0).then(|| primes.next())??;
                // This is at most the logarithm of p, which is concave between powers of two.
                missing -= f64::from(p.ilog2()) + p as f64 / (1_u64 << p.ilog2()) as f64 - 1.0;
                Some(p)
            });
            self.images(batch)?.try_for_each(|image| push(&mut images, image))?;
        }
    }

    /// What `verify` makes of the first result that it takes. If it takes none while the coefficients have up to so
    /// many `bits`, the error is the length of the last image.
    pub fn verified<T>(
        &self,
        unlucky: Unlucky,
        bits: u64,
        verify: impl Fn(Vec<BigInt>) -> Result<Option<T>>,
    ) -> Result<Result<T, usize>> {
        let mut primes = self.primes();
        let mut images: Vec<Image> = Vec::new();
        loop {
            let known = |images: &[Image]| images.first().map(|image| image.residues.len());
            for image in self.images(primes.by_ref().take(1 + images.len() / BATCH_RATIO))? {
                match known(&images) {
                    Some(len) if len < image.residues.len() && unlucky == Unlucky::Longer => {
                        continue;
                    }
                    Some(len) if len != image.residues.len() => images.clear(),
                    _ => {}
                }
                push(&mut images, image)?;
            }
            let Some(len) = known(&images) else { continue };
            let tree = PrimeTree::new(self.naturals, &images)?;
            let slack = 1 + SLACK_BITS.div_ceil(len as u64);
            let settled = |places: &[usize]| {
                let values = tree.combine(self.naturals, &images, places)?;
                Ok::<_, crate::Error>(
                    Some(values).filter(|values| widest(values) + slack < tree.bits()),
                )
            };
            // One coefficient is cheap to lift, and until it has settled, the rest need not be.
            if (len == 1 || settled(&[len / 2])?.is_some())
                && let Some(values) = settled(&collected(0..len)?)?
                && let Some(result) = verify(values)?
            {
                return Ok(Ok(result));
            }
            if tree.bits() > bits.saturating_add(2 * SLACK_BITS) {
                return Ok(Err(len));
            }
        }
    }

    /// Distinct primes without end, of the kind that gives these operands their bits soonest.
    fn primes(&self) -> impl Iterator<Item = u64> + use<F> {
        let len = self.operands.iter().take(2).map(|f| f.len()).min().unwrap_or(0);
        let bits = self.operands.iter().map(|f| widest(f)).max().unwrap_or(0);
        // A field with roots of unity takes time to set up, which only products repay. Primes of the form 4k + 3 have none.
        let has_products = len > Crossovers::HALF_WORD_FIELD.plain_euclid;
        let is_narrow = len as u64 > NARROW_PRIME_TERMS as u64 + bits / 128;
        let with_roots =
            (1 << 14..1 << 17).rev().map(|k| k << 13 | 1).take_while(move |_| has_products);
        let narrow = (1 << 27..1 << 29).rev().map(|k| k << 2 | 3).take_while(move |_| is_narrow);
        let wide = (1 << 59..).map(|k| k << 2 | 3);
        with_roots.chain(narrow).chain(wide).filter(|&p| is_prime(p))
    }

    /// The images modulo those of some primes that are of use.
    fn images(&self, primes: impl Iterator<Item = u64>) -> Result<impl Iterator<Item = Image>> {
        let processor = self.naturals.0;
        let mut images = Vec::new();
        for p in primes {
            processor.poll_at(images.len())?;
            push(&mut images, Image { prime: Modulus::new(p), residues: Vec::new() })?;
        }
        PrimeTree::new(self.naturals, &images)?.reduce(
            self.naturals,
            self.operands,
            &mut images,
            &|image| {
                let mut field = Modulo::new(image.prime.get())?;
                if field.instruction_set() != processor.set {
                    field = field.with_instruction_set(processor.set)?;
                }
                let algebra = Polynomials::new(Setting { processor, ..field.product_setting() });
                image.residues = (self.image)(algebra, &image.residues)?;
                Ok(())
            },
        )?;
        Ok(images.into_iter().filter(|image| !image.residues.is_empty()))
    }
}
