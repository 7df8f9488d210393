//! Between integers and their residues modulo many primes, both ways in quasi-linear time, by a tree of products.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::zip;

use num_bigint::{BigInt, BigUint, Sign};
use tft_rings::internal::limbs::{Reciprocal, accumulate_multiple, scale};
use tft_rings::internal::{DelayedSum, Modulus, TripleWord, from_limbs};

use crate::algebra::naturals::{Naturals, limb_count, limbs_of};
use crate::buffers::{collected, with_capacity, zeroed};
use crate::error::Result;
use crate::scalars::signed::{small, widest, with_sign};
use crate::tuning::{LEAF_PRIMES, REDUCED_LIMBS};

/// The residues of some integers modulo one prime.
pub struct Image {
    pub prime: Modulus,
    pub residues: Vec<u64>,
}

/// Some distinct primes, with their product.
pub struct PrimeTree {
    count: usize,
    product: BigUint,
    /// The first half of the primes and the rest, unless they are few.
    children: Option<Box<[PrimeTree; 2]>>,
}

impl PrimeTree {
    /// The tree of the primes of some images.
    #[inline]
    pub fn new(naturals: Naturals, images: &[Image]) -> Result<Self> {
        let count = images.len();
        if count <= LEAF_PRIMES {
            let mut limbs = [0; LEAF_PRIMES];
            limbs[0] = 1;
            images.iter().for_each(|image| _ = scale(&mut limbs[..count], image.prime.get(), 0));
            return Ok(Self { count, product: from_limbs(&limbs), children: None });
        }
        let (left, right) = images.split_at(count / 2);
        let children = [Self::new(naturals, left)?, Self::new(naturals, right)?];
        let product = naturals.product(&children[0].product, &children[1].product)?;
        Ok(Self { count, product, children: Some(Box::new(children)) })
    }

    /// Has `visit` take each of the `images`, once the residues of the `operands` have been put there one after
    /// another. Those are not reduced before their turn, so they take the memory of few primes.
    #[inline]
    pub fn reduce(
        &self,
        naturals: Naturals,
        operands: &[&[BigInt]],
        images: &mut [Image],
        visit: &(dyn Fn(&mut Image) -> Result<()> + Sync),
    ) -> Result<()> {
        let bits = operands.iter().map(|f| widest(f)).max().unwrap_or(0);
        let limbs = bits.div_ceil(64) as usize;
        let len: usize = operands.iter().map(|f| f.len()).sum();
        let Some([left, right]) = self.children.as_deref().filter(|_| limbs > REDUCED_LIMBS) else {
            let words = images.len().saturating_mul(len).saturating_mul(16 + limbs / 16);
            return naturals.0.for_each(words, images, &|image| {
                naturals.0.poll()?;
                image.residues = residues(operands, len, limbs, image.prime)?;
                visit(image)
            });
        };
        let mut remainders = Vec::new();
        if bits > self.product.bits() {
            let divisor = &naturals.divisor(&self.product, bits - self.product.bits())?;
            remainders = with_capacity(len)?;
            for x in operands.iter().copied().flatten() {
                let [_, rest] = naturals.divide(x.magnitude(), divisor)?;
                remainders.push(BigInt::from_biguint(x.sign(), rest));
            }
        }
        let operands = if remainders.is_empty() { operands } else { &[&remainders[..]] };
        let (first, rest) = images.split_at_mut(left.count);
        left.reduce(naturals, operands, first, visit)?;
        right.reduce(naturals, operands, rest, visit)
    }

    /// How many bits the product has.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.product.bits()
    }

    /// The integers nearest 0 that have the residues in these `places` of the images.
    #[inline]
    pub fn combine(
        &self,
        naturals: Naturals,
        images: &[Image],
        places: &[usize],
    ) -> Result<Vec<BigInt>> {
        if let [Image { prime, residues }] = images {
            let p = prime.get();
            let nearest = |x: u64| with_sign(x > p / 2, x.min(p - x).into());
            return collected(places.iter().map(|&place| nearest(residues[place])));
        }
        let half = &self.product >> 1;
        let modulus = &limbs_of(&self.product)?;
        let reciprocal = Reciprocal::of(modulus);
        let mut limbs = with_capacity(modulus.len() + 1)?;
        let sums = self.sums(naturals, images, places, &1_u8.into())?;
        collected(sums.into_iter().map(|sum| {
            limbs.clear();
            limbs.extend(sum.iter_u64_digits());
            let x = from_limbs(reciprocal.remainder(&mut limbs, modulus));
            if x > half { with_sign(true, &self.product - x) } else { x.into() }
        }))
    }

    /// Σ yᵢ·(product/pᵢ) for each place, where yᵢ is the residue over the product of all the other primes. Those
    /// `outside` this tree have that product modulo its own.
    #[inline]
    fn sums(
        &self,
        naturals: Naturals,
        images: &[Image],
        places: &[usize],
        outside: &BigUint,
    ) -> Result<Vec<BigUint>> {
        let Some([left, right]) = self.children.as_deref() else {
            naturals.0.poll()?;
            return self.sums_of_leaf(images, places, outside);
        };
        let half = |own: &Self, other: &Self, images| {
            let [_, outside] =
                naturals.div_rem(&naturals.product(outside, &other.product)?, &own.product)?;
            let mut sums = own.sums(naturals, images, places, &outside)?;
            for sum in &mut sums {
                *sum = naturals.product(sum, &other.product)?;
            }
            Ok::<_, crate::Error>(sums)
        };
        let (first, rest) = images.split_at(left.count);
        let mut sums = half(left, right, first)?;
        zip(&mut sums, half(right, left, rest)?).for_each(|(sum, term)| *sum += term);
        Ok(sums)
    }

    #[inline]
    fn sums_of_leaf(
        &self,
        images: &[Image],
        places: &[usize],
        outside: &BigUint,
    ) -> Result<Vec<BigUint>> {
        let width = limb_count(&self.product);
        let mut cofactors: Vec<u64> = zeroed(width * images.len())?;
        let mut units = [0; LEAF_PRIMES];
        for (Image { prime: p, .. }, (cofactor, unit)) in
            zip(images, zip(cofactors.chunks_mut(width), &mut units))
        {
            Reciprocal::of(&[p.get()]).divide(&mut limbs_of(&self.product)?, &[p.get()], cofactor);
            let others = p
                .mul(residue(cofactor.iter().copied(), *p), residue(outside.iter_u64_digits(), *p));
            *unit = p.inverse(others).expect("the primes differ");
        }
        collected(places.iter().map(|&place| {
            let sum = &mut [0; LEAF_PRIMES + 1][..=width];
            for (image, (cofactor, &unit)) in zip(images, zip(cofactors.chunks(width), &units)) {
                let numerator = image.prime.mul(image.residues[place], unit);
                accumulate_multiple::<false>(sum, cofactor.iter().copied(), numerator);
            }
            from_limbs(sum)
        }))
    }
}

#[inline]
fn residue(limbs: impl DoubleEndedIterator<Item = u64>, p: Modulus) -> u64 {
    limbs.rev().fold(0, |high, limb| p.reduce(u128::from(high) << 64 | u128::from(limb)))
}

/// The residues of `len` integers of at most so many `limbs`. Unlike Horner's rule, a sum by the powers of 2^64 has no
/// step that waits for the last.
#[inline]
fn residues(operands: &[&[BigInt]], len: usize, limbs: usize, p: Modulus) -> Result<Vec<u64>> {
    let mut powers: Vec<u64> = with_capacity(limbs + 2)?;
    powers.extend([1, p.reduce(1 << 64)]);
    for i in 2..limbs {
        powers.push(p.mul(powers[i / 2], powers[i - i / 2]));
    }
    let mut residues = with_capacity(len)?;
    for f in operands {
        residues.extend(f.iter().map(|x| {
            let terms = zip(x.iter_u64_digits(), &powers);
            let magnitude = match small(x) {
                Some(word) => p.reduce_word(word.unsigned_abs()),
                None => terms.fold(TripleWord::default(), |sum, (x, &y)| sum.plus(x, y)).reduced(p),
            };
            core::hint::select_unpredictable(
                x.sign() == Sign::Minus,
                p.sub(0, magnitude),
                magnitude,
            )
        }));
    }
    Ok(residues)
}
