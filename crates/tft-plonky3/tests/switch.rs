//! This test is alone in its process, so only the transform can have started rayon's pool.

use p3_baby_bear::BabyBear;
use p3_dft::TwoAdicSubgroupDft;
use tft_plonky3::Tft;

#[test]
fn threads_follow_the_switch_of_plonky3() {
    let values = Tft::default().dft(vec![BabyBear::new(1); 1 << 20]);
    assert_eq!(values[0], BabyBear::new(1 << 20));
    let has_started = rayon::ThreadPoolBuilder::new().build_global().is_err();
    assert_eq!(has_started, p3_maybe_rayon::PARALLEL_ENABLED);
}
