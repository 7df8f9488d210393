//! tft-plonky3 in a real proof.

use p3_baby_bear::BabyBear;
use p3_dft::Radix2DitParallel;
use tft_benches::report::Outcome;
use tft_benches::stark::Stark;
use tft_plonky3::Tft;

#[test]
fn the_proof_verifies_and_is_that_of_plonky3s_own_transform() -> Outcome {
    for (rows, width) in [(8, 1), (256, 5), (1 << 12, 19)] {
        let ours = Stark::<Tft<BabyBear>>::new(width);
        let mut proof = ours.prove(rows)?;
        ours.verify(&proof)?;
        assert!(proof == Stark::<Radix2DitParallel<BabyBear>>::new(width).prove(rows)?);
        proof[2] ^= 1;
        assert!(ours.verify(&proof).is_err());
    }
    Ok(())
}
