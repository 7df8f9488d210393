//! Written by `cargo xtask fit`. Each kernel's constants are in the order of their fields.

#![allow(clippy::approx_constant)]

use super::costs::{Costs, KernelCosts, OtherCosts};

#[rustfmt::skip]
pub static PORTABLE: Costs = Costs {
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([57.0, 0.281, 0.0833, 4.57, 1.54, 1.13, 30.6, 0.592, 6.31, 2.38]), // 30 bits
        KernelCosts::new([73.0, 0.492, 0.101, 7.73, 0.867, 0.954, 64.2, 0.606, 3.75, 8.91]), // 31 bits
        KernelCosts::new([57.9, 0.425, 0.1, 9.1, 0.849, 0.956, 45.5, 0.532, 6.92, 6.55]), // 32 bits
        KernelCosts::new([61.3, 0.822, 0.0817, 2.28, 1.95, 0.896, 46.3, 0.858, 6.72, 4.73]), // 50 bits
        KernelCosts::new([51.5, 0.769, 0.08, 4.4, 0.741, 0.894, 26.7, 0.801, 7.09, 8.37]), // 62 bits
        KernelCosts::new([42.5, 0.827, 0.12, 5.28, 1.14, 1.16, 40.3, 0.934, 9.14, 8.92]), // Goldilocks
        KernelCosts::new([47.5, 0.805, 0.12, 8.4, 0.98, 1.13, 35.4, 1.01, 11.2, 6.59]), // 64 bits
        KernelCosts::new([58.2, 0.271, 0.0779, 3.91, 0.501, 0.578, 35.0, 0.639, 5.88, 3.99]), // complex f32
        KernelCosts::new([89.6, 0.489, 0.0849, 2.84, 0.596, 1.21, 69.5, 0.65, 8.32, 5.03]), // complex f64
        KernelCosts::new([3340.0, 27.6, 0.1, 28.3, 24.3, 101.0, 25.4, 39.4, 4.03, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 29.4, modular_term: 0.718, modular_output: 5.64, wrapping_term: 0.879,
        checked_term: 1.35, lanes: 117.0, lane_term_32: 0.165, lane_term_64: 0.37,
        lane_spill: 0.205, lane_output: 0.507, prime: 307.0, reading: 0.502,
        narrow_numerator: 0.42, wide_numerator: 0.525, half_word_sum: 1.38, word_sum: 3.15,
        wrapping_sum: 0.267, limb_sum: 1.18, limb_term: 1.02, bigint: 30.9,
        bigint_term: 1.33, bigint_limb: 0.801, allocation: 29.3, coefficient: 4.19,
        coefficient_limb: 17.0, packed_limb: 3.83, big_piece: 0.211, big_weight: 3.17,
        prime_tables: 5710.0, sparse_term: 27.5, ring_sum: 4.15, ring_limb: 0.886,
        field_product: 170.0, field_term: 8.0, division_row: 3.22, fermat_product: 248.0,
        fermat_twist: 22.0, reals: 221.0, real_pass: 0.287, real_term: 0.275,
        real_row: 5.99, digits: 650.0, digit: 1.0, split_node: 90.0,
        split_level: 0.24, split_far_level: 0.2, split_fold: 0.25, split_term: 0.4,
        narrow_gather: 0.6, wide_gather: 1.0, limb_digit: 1.3, limb_carry: 1.3,
    },
};

#[rustfmt::skip]
pub static AVX2: Costs = Costs {
    origin: "fitted on AMD EPYC (family 23, model 49)",
    kernels: [
        KernelCosts::new([168.0, 0.148, 0.0531, 1.14, 0.437, 0.278, 127.0, 0.172, 1.77, 1.09]), // 30 bits
        KernelCosts::new([164.0, 0.195, 0.0238, 0.703, 0.217, 0.291, 168.0, 0.22, 1.09, 1.55]), // 31 bits
        KernelCosts::new([160.0, 0.297, 0.0355, 1.25, 0.45, 0.348, 165.0, 0.329, 2.78, 3.66]), // 32 bits
        KernelCosts::new([159.0, 0.309, 0.0348, 0.923, 0.923, 0.605, 146.0, 0.373, 4.11, 3.13]), // 50 bits
        KernelCosts::new([135.0, 0.629, 0.0917, 4.09, 1.07, 1.07, 102.0, 0.851, 6.98, 7.12]), // 62 bits
        KernelCosts::new([129.0, 0.657, 0.0909, 4.72, 1.02, 0.804, 107.0, 1.1, 9.04, 7.19]), // Goldilocks
        KernelCosts::new([74.9, 0.872, 0.124, 10.6, 1.32, 3.31, 117.0, 1.36, 11.6, 5.37]), // 64 bits
        KernelCosts::new([171.0, 0.187, 0.0265, 0.292, 0.186, 0.351, 124.0, 0.194, 2.45, 2.04]), // complex f32
        KernelCosts::new([199.0, 0.302, 0.0684, 0.305, 0.288, 1.09, 151.0, 0.368, 4.87, 3.09]), // complex f64
        KernelCosts::new([1890.0, 21.4, 0.1, 21.6, 79.3, 85.0, 72.2, 35.9, 3.5, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 59.7, modular_term: 0.917, modular_output: 7.7, wrapping_term: 1.01,
        checked_term: 1.81, lanes: 220.0, lane_term_32: 0.0828, lane_term_64: 0.0963,
        lane_spill: 0.334, lane_output: 0.632, prime: 391.0, reading: 0.557,
        narrow_numerator: 0.151, wide_numerator: 0.695, half_word_sum: 0.799, word_sum: 1.51,
        wrapping_sum: 0.0921, limb_sum: 1.99, limb_term: 1.17, bigint: 60.4,
        bigint_term: 1.88, bigint_limb: 0.961, allocation: 39.4, coefficient: 8.22,
        coefficient_limb: 16.4, packed_limb: 4.45, big_piece: 0.00579, big_weight: 0.892,
        prime_tables: 2440.0, sparse_term: 50.2, ring_sum: 6.32, ring_limb: 1.1,
        field_product: 221.0, field_term: 12.9, division_row: 12.2, fermat_product: 374.0,
        fermat_twist: 37.5, reals: 61.3, real_pass: 0.249, real_term: 0.184,
        real_row: 9.0, digits: 474.0, digit: 0.513, split_node: 128.0,
        split_level: 0.133, split_far_level: 0.188, split_fold: 0.148, split_term: 0.0697,
        narrow_gather: 0.712, wide_gather: 0.572, limb_digit: 1.01, limb_carry: 1.31,
    },
};

#[rustfmt::skip]
pub static AVX512: Costs = Costs {
    origin: "AVX2 on Zen 3, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([164.0, 0.0778, 0.022, 0.711, 0.21, 0.212, 74.1, 0.106, 1.27, 1.2]), // 30 bits
        KernelCosts::new([132.0, 0.0952, 0.0204, 0.892, 0.17, 0.197, 103.0, 0.126, 1.03, 1.85]), // 31 bits
        KernelCosts::new([50.8, 0.187, 0.0296, 1.68, 0.283, 0.276, 92.8, 0.213, 2.24, 2.62]), // 32 bits
        KernelCosts::new([137.0, 0.17, 0.0324, 0.579, 0.561, 0.371, 90.6, 0.246, 3.17, 2.32]), // 50 bits
        KernelCosts::new([62.2, 0.238, 0.0559, 3.53, 0.554, 0.645, 47.1, 0.371, 3.65, 5.03]), // 62 bits
        KernelCosts::new([33.0, 0.381, 0.0632, 3.21, 0.58, 0.545, 38.0, 0.444, 5.17, 5.88]), // Goldilocks
        KernelCosts::new([34.1, 0.353, 0.06, 4.1, 0.47, 0.535, 27.7, 0.505, 4.28, 3.9]), // 64 bits
        KernelCosts::new([120.0, 0.0793, 0.0174, 0.332, 0.145, 0.206, 82.1, 0.179, 1.16, 1.18]), // complex f32
        KernelCosts::new([107.0, 0.184, 0.0366, 0.608, 0.244, 0.551, 61.2, 0.27, 2.98, 1.9]), // complex f64
        KernelCosts::new([4500.0, 23.3, 0.1, 28.1, 26.3, 64.6, 25.6, 32.9, 3.84, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 30.3, modular_term: 0.743, modular_output: 6.79, wrapping_term: 0.854,
        checked_term: 1.51, lanes: 143.0, lane_term_32: 0.034, lane_term_64: 0.0666,
        lane_spill: 0.182, lane_output: 0.374, prime: 291.0, reading: 0.294,
        narrow_numerator: 0.19, wide_numerator: 0.555, half_word_sum: 0.388, word_sum: 0.791,
        wrapping_sum: 0.183, limb_sum: 1.62, limb_term: 1.18, bigint: 39.3,
        bigint_term: 1.58, bigint_limb: 1.42, allocation: 31.9, coefficient: 7.87,
        coefficient_limb: 8.64, packed_limb: 6.28, big_piece: 0.0154, big_weight: 1.54,
        prime_tables: 1860.0, sparse_term: 19.4, ring_sum: 3.89, ring_limb: 0.858,
        field_product: 187.0, field_term: 8.09, division_row: 4.38, fermat_product: 232.0,
        fermat_twist: 28.4, reals: 400.0, real_pass: 0.253, real_term: 0.12,
        real_row: 9.87, digits: 600.0, digit: 0.4, split_node: 70.0,
        split_level: 0.082, split_far_level: 0.2, split_fold: 0.13, split_term: 0.14,
        narrow_gather: 0.2, wide_gather: 0.33, limb_digit: 0.9, limb_carry: 1.3,
    },
};

#[rustfmt::skip]
pub static AVX512_IFMA: Costs = Costs {
    origin: "AVX2 on Zen 3, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([164.0, 0.0778, 0.022, 0.711, 0.21, 0.212, 74.1, 0.106, 1.27, 1.2]), // 30 bits
        KernelCosts::new([132.0, 0.0952, 0.0204, 0.892, 0.17, 0.197, 103.0, 0.126, 1.03, 1.85]), // 31 bits
        KernelCosts::new([50.8, 0.187, 0.0296, 1.68, 0.283, 0.276, 92.8, 0.213, 2.24, 2.62]), // 32 bits
        KernelCosts::new([137.0, 0.111, 0.0211, 0.376, 0.365, 0.241, 90.6, 0.16, 2.06, 1.51]), // 50 bits
        KernelCosts::new([62.2, 0.238, 0.0559, 3.53, 0.554, 0.645, 47.1, 0.371, 3.65, 5.03]), // 62 bits
        KernelCosts::new([33.0, 0.381, 0.0632, 3.21, 0.58, 0.545, 38.0, 0.444, 5.17, 5.88]), // Goldilocks
        KernelCosts::new([34.1, 0.353, 0.06, 4.1, 0.47, 0.535, 27.7, 0.505, 4.28, 3.9]), // 64 bits
        KernelCosts::new([120.0, 0.0793, 0.0174, 0.332, 0.145, 0.206, 82.1, 0.179, 1.16, 1.18]), // complex f32
        KernelCosts::new([107.0, 0.184, 0.0366, 0.608, 0.244, 0.551, 61.2, 0.27, 2.98, 1.9]), // complex f64
        KernelCosts::new([4500.0, 23.3, 0.1, 28.1, 26.3, 64.6, 25.6, 32.9, 3.84, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 30.3, modular_term: 0.743, modular_output: 6.79, wrapping_term: 0.854,
        checked_term: 1.51, lanes: 143.0, lane_term_32: 0.034, lane_term_64: 0.0666,
        lane_spill: 0.182, lane_output: 0.374, prime: 291.0, reading: 0.294,
        narrow_numerator: 0.19, wide_numerator: 0.555, half_word_sum: 0.388, word_sum: 0.791,
        wrapping_sum: 0.183, limb_sum: 1.62, limb_term: 1.18, bigint: 39.3,
        bigint_term: 1.58, bigint_limb: 1.42, allocation: 31.9, coefficient: 7.87,
        coefficient_limb: 8.64, packed_limb: 6.28, big_piece: 0.0154, big_weight: 1.54,
        prime_tables: 1860.0, sparse_term: 19.4, ring_sum: 3.89, ring_limb: 0.858,
        field_product: 187.0, field_term: 8.09, division_row: 4.38, fermat_product: 232.0,
        fermat_twist: 28.4, reals: 400.0, real_pass: 0.253, real_term: 0.12,
        real_row: 9.87, digits: 600.0, digit: 0.4, split_node: 70.0,
        split_level: 0.082, split_far_level: 0.2, split_fold: 0.13, split_term: 0.14,
        narrow_gather: 0.2, wide_gather: 0.33, limb_digit: 0.9, limb_carry: 1.3,
    },
};

#[rustfmt::skip]
pub static NEON: Costs = Costs {
    origin: "AVX2 on Zen 3, scaled by the width of the vectors",
    kernels: [
        KernelCosts::new([164.0, 0.165, 0.0466, 1.51, 0.445, 0.448, 74.1, 0.225, 2.7, 2.54]), // 30 bits
        KernelCosts::new([132.0, 0.202, 0.0432, 1.89, 0.36, 0.418, 103.0, 0.266, 2.18, 3.92]), // 31 bits
        KernelCosts::new([50.8, 0.396, 0.0626, 3.56, 0.599, 0.585, 92.8, 0.452, 4.73, 5.54]), // 32 bits
        KernelCosts::new([137.0, 0.383, 0.0729, 1.3, 1.26, 0.835, 90.6, 0.553, 7.13, 5.22]), // 50 bits
        KernelCosts::new([40.5, 0.634, 0.0801, 4.76, 0.678, 0.769, 25.1, 0.809, 5.73, 8.32]), // 62 bits
        KernelCosts::new([32.9, 0.745, 0.12, 6.24, 1.02, 1.05, 31.3, 0.992, 8.2, 10.3]), // Goldilocks
        KernelCosts::new([34.1, 0.706, 0.12, 8.2, 0.94, 1.07, 27.7, 1.01, 8.56, 7.79]), // 64 bits
        KernelCosts::new([120.0, 0.22, 0.0481, 0.92, 0.401, 0.571, 82.1, 0.495, 3.22, 3.28]), // complex f32
        KernelCosts::new([107.0, 0.509, 0.101, 1.68, 0.677, 1.53, 61.2, 0.747, 8.26, 5.27]), // complex f64
        KernelCosts::new([4500.0, 23.3, 0.1, 28.1, 26.3, 64.6, 25.6, 32.9, 3.84, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 30.3, modular_term: 0.743, modular_output: 6.79, wrapping_term: 0.854,
        checked_term: 1.51, lanes: 143.0, lane_term_32: 0.072, lane_term_64: 0.141,
        lane_spill: 0.385, lane_output: 0.792, prime: 291.0, reading: 0.623,
        narrow_numerator: 0.401, wide_numerator: 1.18, half_word_sum: 0.823, word_sum: 1.68,
        wrapping_sum: 0.387, limb_sum: 1.62, limb_term: 1.18, bigint: 39.3,
        bigint_term: 1.58, bigint_limb: 1.42, allocation: 31.9, coefficient: 7.87,
        coefficient_limb: 8.64, packed_limb: 6.28, big_piece: 0.0326, big_weight: 1.54,
        prime_tables: 1860.0, sparse_term: 19.4, ring_sum: 3.89, ring_limb: 0.858,
        field_product: 187.0, field_term: 8.09, division_row: 4.38, fermat_product: 232.0,
        fermat_twist: 28.4, reals: 400.0, real_pass: 0.253, real_term: 0.254,
        real_row: 9.87, digits: 650.0, digit: 0.7, split_node: 80.0,
        split_level: 0.2, split_far_level: 0.2, split_fold: 0.2, split_term: 0.3,
        narrow_gather: 0.45, wide_gather: 0.8, limb_digit: 1.1, limb_carry: 1.3,
    },
};
