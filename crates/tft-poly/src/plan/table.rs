//! Written by `cargo xtask fit`. Each kernel's constants are in the order of their fields.

use super::costs::{Costs, KernelCosts, OtherCosts};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static PORTABLE: Costs = Costs {
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([64.8, 0.297, 0.0866, 4.77, 1.85, 1.28, 34.3, 0.761, 6.42, 1.77]), // 30 bits
        KernelCosts::new([56.6, 0.61, 0.0998, 7.45, 0.854, 0.964, 40.9, 1.14, 8.83, 9.22]), // 31 bits
        KernelCosts::new([58.5, 0.543, 0.102, 8.76, 0.856, 0.891, 29.4, 1.13, 7.82, 6.24]), // 32 bits
        KernelCosts::new([66.4, 0.819, 0.0806, 3.17, 1.95, 1.24, 57.1, 1.01, 9.29, 4.64]), // 50 bits
        KernelCosts::new([72.3, 0.801, 0.0801, 4.31, 0.724, 1.02, 25.5, 1.01, 9.25, 8.03]), // 62 bits
        KernelCosts::new([39.9, 0.985, 0.121, 4.59, 1.12, 1.15, 27.5, 1.24, 8.91, 7.96]), // Goldilocks
        KernelCosts::new([33.8, 0.796, 0.12, 9.08, 1.05, 1.3, 39.4, 1.17, 10.7, 7.95]), // 64 bits
        KernelCosts::new([69.7, 0.292, 0.0783, 3.84, 0.518, 0.564, 31.3, 0.986, 8.18, 3.99]), // complex f32
        KernelCosts::new([85.0, 0.548, 0.0889, 2.98, 0.605, 1.14, 58.9, 0.96, 10.9, 4.76]), // complex f64
        KernelCosts::new([4520.0, 24.5, 0.1, 27.9, 25.6, 59.4, 35.5, 34.0, 3.02, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 35.8, modular_term: 0.754, modular_output: 6.89, wrapping_term: 0.857,
        checked_term: 1.69, lanes: 138.0, lane_term_32: 0.197, lane_term_64: 0.42,
        lane_spill: 0.128, lane_output: 0.573, prime: 408.0, residue: 0.564,
        narrow_digit: 0.433, wide_digit: 0.518, half_word_sum: 1.42, word_sum: 2.73,
        wrapping_sum: 0.474, limb_sum: 1.56, limb_term: 1.1, bigint: 38.0,
        bigint_term: 1.56, bigint_limb: 1.1, allocation: 34.4, coefficient: 6.38,
        coefficient_limb: 16.4, packed_limb: 5.54, big_piece: 0.35, big_weight: 4.22,
        prime_tables: 4460.0, sparse_term: 24.7, ring_sum: 6.19, ring_limb: 0.654,
        field_product: 222.0, field_term: 6.49, division_row: 5.43, fermat_product: 259.0,
        fermat_twist: 27.5, reals: 3800.0, real_pass: 0.314, real_term: 0.275,
        real_row: 5.22,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX2: Costs = Costs {
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([183.0, 0.0992, 0.024, 1.01, 0.232, 0.251, 80.1, 0.136, 1.85, 1.21]), // 30 bits
        KernelCosts::new([95.7, 0.104, 0.0243, 1.16, 0.199, 0.246, 104.0, 0.141, 1.12, 2.18]), // 31 bits
        KernelCosts::new([132.0, 0.228, 0.0345, 2.34, 0.301, 0.318, 116.0, 0.297, 2.42, 3.16]), // 32 bits
        KernelCosts::new([156.0, 0.247, 0.0394, 0.683, 0.635, 0.526, 101.0, 0.349, 4.11, 3.09]), // 50 bits
        KernelCosts::new([82.4, 0.449, 0.0902, 6.56, 0.884, 0.967, 62.8, 0.606, 6.18, 7.92]), // 62 bits
        KernelCosts::new([35.0, 0.568, 0.0902, 5.81, 0.784, 0.826, 40.1, 0.879, 8.28, 8.87]), // Goldilocks
        KernelCosts::new([47.4, 0.962, 0.121, 9.55, 1.07, 1.75, 51.8, 1.27, 12.6, 6.77]), // 64 bits
        KernelCosts::new([176.0, 0.132, 0.0266, 0.496, 0.215, 0.343, 102.0, 0.27, 3.17, 1.76]), // complex f32
        KernelCosts::new([130.0, 0.288, 0.0567, 0.722, 0.405, 0.719, 90.5, 0.375, 5.62, 2.62]), // complex f64
        KernelCosts::new([4590.0, 29.6, 0.1, 28.6, 24.7, 68.3, 42.6, 37.0, 4.16, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 37.9, modular_term: 0.818, modular_output: 7.28, wrapping_term: 1.02,
        checked_term: 1.9, lanes: 187.0, lane_term_32: 0.0465, lane_term_64: 0.0845,
        lane_spill: 0.224, lane_output: 0.31, prime: 384.0, residue: 0.462,
        narrow_digit: 0.23, wide_digit: 0.761, half_word_sum: 0.582, word_sum: 1.08,
        wrapping_sum: 0.136, limb_sum: 1.32, limb_term: 1.16, bigint: 53.8,
        bigint_term: 1.72, bigint_limb: 1.55, allocation: 40.5, coefficient: 9.92,
        coefficient_limb: 10.5, packed_limb: 8.7, big_piece: 0.019, big_weight: 1.73,
        prime_tables: 1580.0, sparse_term: 20.3, ring_sum: 5.2, ring_limb: 0.994,
        field_product: 245.0, field_term: 8.82, division_row: 4.86, fermat_product: 277.0,
        fermat_twist: 28.2, reals: 3500.0, real_pass: 0.34, real_term: 0.156,
        real_row: 9.7,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX512: Costs = Costs {
    origin: "AVX2, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([183.0, 0.0843, 0.0204, 0.858, 0.197, 0.213, 80.1, 0.116, 1.57, 1.03]), // 30 bits
        KernelCosts::new([95.7, 0.0884, 0.0207, 0.986, 0.169, 0.209, 104.0, 0.12, 0.952, 1.85]), // 31 bits
        KernelCosts::new([132.0, 0.194, 0.0293, 1.99, 0.256, 0.27, 116.0, 0.252, 2.06, 2.69]), // 32 bits
        KernelCosts::new([156.0, 0.198, 0.0315, 0.546, 0.508, 0.421, 101.0, 0.279, 3.29, 2.47]), // 50 bits
        KernelCosts::new([82.4, 0.278, 0.0559, 4.07, 0.548, 0.6, 62.8, 0.376, 3.83, 4.91]), // 62 bits
        KernelCosts::new([35.0, 0.398, 0.0631, 4.07, 0.549, 0.578, 40.1, 0.615, 5.8, 6.21]), // Goldilocks
        KernelCosts::new([33.8, 0.398, 0.06, 4.54, 0.525, 0.65, 39.4, 0.585, 5.35, 3.98]), // 64 bits
        KernelCosts::new([176.0, 0.0858, 0.0173, 0.322, 0.14, 0.223, 102.0, 0.176, 2.06, 1.14]), // complex f32
        KernelCosts::new([130.0, 0.187, 0.0369, 0.469, 0.263, 0.467, 90.5, 0.244, 3.65, 1.7]), // complex f64
        KernelCosts::new([4590.0, 29.6, 0.1, 28.6, 24.7, 68.3, 42.6, 37.0, 4.16, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 37.9, modular_term: 0.818, modular_output: 7.28, wrapping_term: 1.02,
        checked_term: 1.9, lanes: 187.0, lane_term_32: 0.0395, lane_term_64: 0.0718,
        lane_spill: 0.19, lane_output: 0.264, prime: 384.0, residue: 0.393,
        narrow_digit: 0.196, wide_digit: 0.647, half_word_sum: 0.495, word_sum: 0.918,
        wrapping_sum: 0.116, limb_sum: 1.32, limb_term: 1.16, bigint: 53.8,
        bigint_term: 1.72, bigint_limb: 1.55, allocation: 40.5, coefficient: 9.92,
        coefficient_limb: 10.5, packed_limb: 8.7, big_piece: 0.0161, big_weight: 1.73,
        prime_tables: 1580.0, sparse_term: 20.3, ring_sum: 5.2, ring_limb: 0.994,
        field_product: 245.0, field_term: 8.82, division_row: 4.86, fermat_product: 277.0,
        fermat_twist: 28.2, reals: 3500.0, real_pass: 0.34, real_term: 0.133,
        real_row: 9.7,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX512_IFMA: Costs = Costs {
    origin: "AVX2, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([183.0, 0.0843, 0.0204, 0.858, 0.197, 0.213, 80.1, 0.116, 1.57, 1.03]), // 30 bits
        KernelCosts::new([95.7, 0.0884, 0.0207, 0.986, 0.169, 0.209, 104.0, 0.12, 0.952, 1.85]), // 31 bits
        KernelCosts::new([132.0, 0.194, 0.0293, 1.99, 0.256, 0.27, 116.0, 0.252, 2.06, 2.69]), // 32 bits
        KernelCosts::new([156.0, 0.128, 0.0205, 0.355, 0.33, 0.274, 101.0, 0.181, 2.14, 1.61]), // 50 bits
        KernelCosts::new([82.4, 0.278, 0.0559, 4.07, 0.548, 0.6, 62.8, 0.376, 3.83, 4.91]), // 62 bits
        KernelCosts::new([35.0, 0.398, 0.0631, 4.07, 0.549, 0.578, 40.1, 0.615, 5.8, 6.21]), // Goldilocks
        KernelCosts::new([33.8, 0.398, 0.06, 4.54, 0.525, 0.65, 39.4, 0.585, 5.35, 3.98]), // 64 bits
        KernelCosts::new([176.0, 0.0858, 0.0173, 0.322, 0.14, 0.223, 102.0, 0.176, 2.06, 1.14]), // complex f32
        KernelCosts::new([130.0, 0.187, 0.0369, 0.469, 0.263, 0.467, 90.5, 0.244, 3.65, 1.7]), // complex f64
        KernelCosts::new([4590.0, 29.6, 0.1, 28.6, 24.7, 68.3, 42.6, 37.0, 4.16, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 37.9, modular_term: 0.818, modular_output: 7.28, wrapping_term: 1.02,
        checked_term: 1.9, lanes: 187.0, lane_term_32: 0.0395, lane_term_64: 0.0718,
        lane_spill: 0.19, lane_output: 0.264, prime: 384.0, residue: 0.393,
        narrow_digit: 0.196, wide_digit: 0.647, half_word_sum: 0.495, word_sum: 0.918,
        wrapping_sum: 0.116, limb_sum: 1.32, limb_term: 1.16, bigint: 53.8,
        bigint_term: 1.72, bigint_limb: 1.55, allocation: 40.5, coefficient: 9.92,
        coefficient_limb: 10.5, packed_limb: 8.7, big_piece: 0.0161, big_weight: 1.73,
        prime_tables: 1580.0, sparse_term: 20.3, ring_sum: 5.2, ring_limb: 0.994,
        field_product: 245.0, field_term: 8.82, division_row: 4.86, fermat_product: 277.0,
        fermat_twist: 28.2, reals: 3500.0, real_pass: 0.34, real_term: 0.133,
        real_row: 9.7,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static NEON: Costs = Costs {
    origin: "AVX2, scaled by the width of the vectors",
    kernels: [
        KernelCosts::new([183.0, 0.179, 0.0432, 1.82, 0.418, 0.452, 80.1, 0.245, 3.33, 2.18]), // 30 bits
        KernelCosts::new([95.7, 0.187, 0.0437, 2.09, 0.358, 0.443, 104.0, 0.254, 2.02, 3.92]), // 31 bits
        KernelCosts::new([132.0, 0.41, 0.0621, 4.21, 0.542, 0.572, 116.0, 0.535, 4.36, 5.69]), // 32 bits
        KernelCosts::new([156.0, 0.445, 0.0709, 1.23, 1.14, 0.947, 101.0, 0.628, 7.4, 5.56]), // 50 bits
        KernelCosts::new([72.3, 0.801, 0.0801, 4.31, 0.724, 1.02, 25.5, 1.01, 9.25, 8.03]), // 62 bits
        KernelCosts::new([39.9, 0.985, 0.121, 4.59, 1.12, 1.15, 27.5, 1.24, 8.91, 7.96]), // Goldilocks
        KernelCosts::new([33.8, 0.796, 0.12, 9.08, 1.05, 1.3, 39.4, 1.17, 10.7, 7.95]), // 64 bits
        KernelCosts::new([176.0, 0.238, 0.0479, 0.893, 0.387, 0.617, 102.0, 0.486, 5.71, 3.17]), // complex f32
        KernelCosts::new([130.0, 0.518, 0.102, 1.3, 0.729, 1.29, 90.5, 0.675, 10.1, 4.72]), // complex f64
        KernelCosts::new([4590.0, 29.6, 0.1, 28.6, 24.7, 68.3, 42.6, 37.0, 4.16, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 37.9, modular_term: 0.818, modular_output: 7.28, wrapping_term: 1.02,
        checked_term: 1.9, lanes: 187.0, lane_term_32: 0.0837, lane_term_64: 0.152,
        lane_spill: 0.403, lane_output: 0.558, prime: 384.0, residue: 0.832,
        narrow_digit: 0.414, wide_digit: 1.37, half_word_sum: 1.05, word_sum: 1.94,
        wrapping_sum: 0.245, limb_sum: 1.32, limb_term: 1.16, bigint: 53.8,
        bigint_term: 1.72, bigint_limb: 1.55, allocation: 40.5, coefficient: 9.92,
        coefficient_limb: 10.5, packed_limb: 8.7, big_piece: 0.0342, big_weight: 1.73,
        prime_tables: 1580.0, sparse_term: 20.3, ring_sum: 5.2, ring_limb: 0.994,
        field_product: 245.0, field_term: 8.82, division_row: 4.86, fermat_product: 277.0,
        fermat_twist: 28.2, reals: 3500.0, real_pass: 0.34, real_term: 0.281,
        real_row: 9.7,
    },
};
