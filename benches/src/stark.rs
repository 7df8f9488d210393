//! A whole proof by p3-uni-stark over BabyBear, with any transform.

use p3_air::{Air, AirBuilder, BaseAir, WindowAccess};
use p3_baby_bear::{BabyBear, Poseidon2BabyBear, default_babybear_poseidon2_16};
use p3_challenger::DuplexChallenger;
use p3_commit::ExtensionMmcs;
use p3_dft::TwoAdicSubgroupDft;
use p3_field::extension::BinomialExtensionField;
use p3_field::{Field, PrimeCharacteristicRing};
use p3_fri::{FriParameters, TwoAdicFriPcs};
use p3_matrix::dense::RowMajorMatrix;
use p3_merkle_tree::MerkleTreeMmcs;
use p3_symmetric::{PaddingFreeSponge, TruncatedPermutation};
use p3_uni_stark::StarkConfig;

use crate::report::Outcome;

type Permutation = Poseidon2BabyBear<16>;
type Packed = <BabyBear as Field>::Packing;
type Sponge = PaddingFreeSponge<Permutation, 16, 8, 8>;
type Compression = TruncatedPermutation<Permutation, 2, 8, 16>;
type Trees = MerkleTreeMmcs<Packed, Packed, Sponge, Compression, 2, 8>;
type Challenge = BinomialExtensionField<BabyBear, 4>;
type Pcs<D> = TwoAdicFriPcs<BabyBear, D, Trees, ExtensionMmcs<BabyBear, Challenge, Trees>>;
type Config<D> = StarkConfig<Pcs<D>, Challenge, DuplexChallenger<BabyBear, Permutation, 16, 8>>;

/// Column j starts at j, and steps from x to x² + 1.
struct Orbits {
    width: usize,
}

impl<F> BaseAir<F> for Orbits {
    fn width(&self) -> usize {
        self.width
    }
}

impl<B: AirBuilder> Air<B> for Orbits {
    fn eval(&self, builder: &mut B) {
        let main = builder.main();
        for (j, (&x, &next)) in main.current_slice().iter().zip(main.next_slice()).enumerate() {
            builder.when_first_row().assert_eq(x, B::Expr::from_usize(j));
            builder.when_transition().assert_eq(x * x + B::Expr::ONE, next);
        }
    }
}

pub struct Stark<D> {
    config: Config<D>,
    air: Orbits,
}

impl<D: TwoAdicSubgroupDft<BabyBear>> Stark<D> {
    /// With a blow-up of 2 and 100 queries.
    pub fn new(width: usize) -> Self {
        let permutation = default_babybear_poseidon2_16();
        let trees =
            Trees::new(Sponge::new(permutation.clone()), Compression::new(permutation.clone()), 0);
        // Threads race to grind, so a proof with grinding would differ from run to run.
        let fri = FriParameters {
            query_proof_of_work_bits: 0,
            ..FriParameters::new_benchmark(ExtensionMmcs::new(trees.clone()))
        };
        let pcs = Pcs::new(D::default(), trees, fri);
        Self { config: Config::new(pcs, DuplexChallenger::new(permutation)), air: Orbits { width } }
    }

    /// The proof's bytes.
    pub fn prove(&self, rows: usize) -> Outcome<Vec<u8>> {
        let width = self.air.width;
        let mut trace = Vec::with_capacity(rows * width);
        trace.extend((0..width).map(BabyBear::from_usize));
        (width..rows * width).for_each(|i| trace.push(trace[i - width].square() + BabyBear::ONE));
        let proof =
            p3_uni_stark::prove(&self.config, &self.air, RowMajorMatrix::new(trace, width), &[]);
        Ok(postcard::to_allocvec(&proof.map_err(|error| format!("{error:?}"))?)?)
    }

    pub fn verify(&self, proof: &[u8]) -> Outcome {
        let verdict =
            p3_uni_stark::verify(&self.config, &self.air, &postcard::from_bytes(proof)?, &[]);
        Ok(verdict.map_err(|error| format!("{error:?}"))?)
    }
}
