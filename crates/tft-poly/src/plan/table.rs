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
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([136.0, 0.0729, 0.0423, 0.747, 0.263, 0.184, 82.7, 0.0976, 1.02, 0.97]), // 30 bits
        KernelCosts::new([149.0, 0.101, 0.0237, 0.543, 0.211, 0.251, 120.0, 0.134, 0.634, 1.4]), // 31 bits
        KernelCosts::new([130.0, 0.181, 0.0358, 0.908, 0.458, 0.319, 107.0, 0.23, 1.83, 3.06]), // 32 bits
        KernelCosts::new([116.0, 0.18, 0.0324, 0.552, 0.631, 0.377, 109.0, 0.23, 2.24, 2.61]), // 50 bits
        KernelCosts::new([127.0, 0.362, 0.0919, 2.92, 0.992, 0.767, 82.9, 0.568, 4.15, 4.96]), // 62 bits
        KernelCosts::new([114.0, 0.416, 0.0913, 3.25, 1.03, 0.701, 94.9, 0.777, 5.62, 5.8]), // Goldilocks
        KernelCosts::new([52.8, 0.662, 0.125, 6.72, 1.37, 2.42, 86.4, 0.996, 7.87, 4.69]), // 64 bits
        KernelCosts::new([105.0, 0.118, 0.0258, 0.222, 0.169, 0.295, 88.1, 0.115, 1.31, 1.49]), // complex f32
        KernelCosts::new([163.0, 0.206, 0.0725, 0.226, 0.279, 0.742, 104.0, 0.219, 3.38, 2.51]), // complex f64
        KernelCosts::new([1370.0, 17.9, 0.1, 19.4, 67.4, 60.1, 57.5, 28.2, 2.16, 0.0999]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 61.9, modular_term: 0.718, modular_output: 3.31, wrapping_term: 0.861,
        checked_term: 1.22, lanes: 136.0, lane_term_32: 0.034, lane_term_64: 0.0606,
        lane_spill: 0.578, lane_output: 0.516, prime: 272.0, reading: 0.327,
        narrow_numerator: 0.0791, wide_numerator: 1.56, half_word_sum: 0.547, word_sum: 0.515,
        wrapping_sum: 0.0533, limb_sum: 0.764, limb_term: 0.617, bigint: 46.3,
        bigint_term: 1.37, bigint_limb: 0.714, allocation: 23.5, coefficient: 5.58,
        coefficient_limb: 9.92, packed_limb: 2.4, big_piece: 0.00437, big_weight: 0.626,
        prime_tables: 1220.0, sparse_term: 32.8, ring_sum: 4.43, ring_limb: 0.675,
        field_product: 61.4, field_term: 3.76, division_row: 6.32, fermat_product: 206.0,
        fermat_twist: 21.8, reals: 165.0, real_pass: 0.168, real_term: 0.114,
        real_row: 5.32, digits: 301.0, digit: 0.269, split_node: 89.1,
        split_level: 0.0866, split_far_level: 0.132, split_fold: 0.0577, split_term: 0.07,
        narrow_gather: 0.456, wide_gather: 0.369, limb_digit: 0.797, limb_carry: 0.875,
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
