//! Written by `cargo xtask fit`. Each kernel's constants are in the order of their fields.

use super::costs::{Costs, KernelCosts, OtherCosts};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static PORTABLE: Costs = Costs {
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([49.7, 0.257, 0.0842, 4.4, 1.36, 1.14, 25.6, 0.671, 5.28, 3.11]), // 30 bits
        KernelCosts::new([44.0, 0.455, 0.1, 7.0, 0.811, 0.869, 42.5, 0.873, 4.12, 10.9]), // 31 bits
        KernelCosts::new([51.7, 0.427, 0.1, 8.36, 0.796, 0.823, 28.3, 0.958, 7.33, 7.82]), // 32 bits
        KernelCosts::new([54.2, 0.718, 0.0811, 2.79, 1.29, 1.07, 39.4, 0.859, 6.59, 5.71]), // 50 bits
        KernelCosts::new([40.5, 0.634, 0.0801, 4.76, 0.678, 0.769, 25.1, 0.809, 5.73, 8.32]), // 62 bits
        KernelCosts::new([32.9, 0.745, 0.12, 6.24, 1.02, 1.05, 31.3, 0.992, 8.2, 10.3]), // Goldilocks
        KernelCosts::new([34.1, 0.706, 0.12, 8.2, 0.94, 1.07, 27.7, 1.01, 8.56, 7.79]), // 64 bits
        KernelCosts::new([48.2, 0.231, 0.0795, 3.74, 0.537, 0.549, 28.8, 0.895, 5.51, 4.46]), // complex f32
        KernelCosts::new([68.9, 0.433, 0.0824, 3.4, 0.611, 0.948, 46.9, 0.893, 8.27, 5.44]), // complex f64
        KernelCosts::new([4520.0, 20.5, 0.1, 29.0, 21.2, 51.0, 22.4, 28.5, 2.97, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 27.8, modular_term: 0.701, modular_output: 5.08, wrapping_term: 0.732,
        checked_term: 1.2, lanes: 144.0, lane_term_32: 0.17, lane_term_64: 0.44,
        lane_spill: 0.122, lane_output: 0.623, prime: 329.0, residue: 0.348,
        narrow_digit: 0.368, wide_digit: 0.603, half_word_sum: 1.09, word_sum: 2.28,
        wrapping_sum: 0.291, limb_sum: 1.38, limb_term: 0.988, bigint: 27.9,
        bigint_term: 1.25, bigint_limb: 0.741, allocation: 24.6, coefficient: 4.42,
        coefficient_limb: 13.5, packed_limb: 3.94, big_piece: 0.277, big_weight: 4.14,
        prime_tables: 3330.0, sparse_term: 29.6, ring_sum: 4.47, ring_limb: 0.812,
        field_product: 160.0, field_term: 6.65, division_row: 6.26, fermat_product: 211.0,
        fermat_twist: 19.2, reals: 3160.0, real_pass: 0.346, real_term: 0.246,
        real_row: 5.11,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX2: Costs = Costs {
    origin: "fitted on AMD EPYC (family 25, model 1)",
    kernels: [
        KernelCosts::new([127.0, 0.0801, 0.0232, 0.854, 0.242, 0.228, 68.4, 0.112, 1.35, 1.28]), // 30 bits
        KernelCosts::new([93.1, 0.0866, 0.0241, 1.23, 0.195, 0.223, 79.1, 0.111, 1.21, 2.12]), // 31 bits
        KernelCosts::new([43.9, 0.193, 0.0347, 1.86, 0.299, 0.302, 87.9, 0.251, 2.21, 3.23]), // 32 bits
        KernelCosts::new([112.0, 0.19, 0.0407, 0.795, 0.608, 0.503, 90.8, 0.285, 3.03, 2.87]), // 50 bits
        KernelCosts::new([40.8, 0.37, 0.0902, 5.61, 0.846, 0.89, 39.6, 0.571, 4.53, 8.99]), // 62 bits
        KernelCosts::new([30.2, 0.468, 0.09, 5.27, 0.75, 0.761, 35.8, 0.646, 7.19, 9.45]), // Goldilocks
        KernelCosts::new([35.8, 0.81, 0.121, 7.48, 0.998, 1.39, 34.5, 1.03, 9.73, 5.89]), // 64 bits
        KernelCosts::new([113.0, 0.114, 0.0264, 0.599, 0.211, 0.266, 72.5, 0.248, 2.13, 1.98]), // complex f32
        KernelCosts::new([99.8, 0.238, 0.0542, 1.03, 0.402, 0.69, 86.8, 0.34, 4.31, 2.74]), // complex f64
        KernelCosts::new([4790.0, 22.1, 0.1, 29.1, 21.6, 46.4, 21.5, 29.6, 3.12, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 27.7, modular_term: 0.725, modular_output: 5.31, wrapping_term: 0.837,
        checked_term: 1.26, lanes: 161.0, lane_term_32: 0.0384, lane_term_64: 0.0701,
        lane_spill: 0.193, lane_output: 0.276, prime: 295.0, residue: 0.348,
        narrow_digit: 0.242, wide_digit: 0.518, half_word_sum: 0.417, word_sum: 0.934,
        wrapping_sum: 0.105, limb_sum: 1.17, limb_term: 1.03, bigint: 29.5,
        bigint_term: 1.4, bigint_limb: 0.868, allocation: 23.7, coefficient: 4.8,
        coefficient_limb: 10.0, packed_limb: 6.7, big_piece: 0.0159, big_weight: 1.9,
        prime_tables: 1310.0, sparse_term: 32.9, ring_sum: 4.63, ring_limb: 0.853,
        field_product: 155.0, field_term: 8.0, division_row: 5.67, fermat_product: 207.0,
        fermat_twist: 21.9, reals: 3010.0, real_pass: 0.276, real_term: 0.145,
        real_row: 7.82,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX512: Costs = Costs {
    origin: "AVX2, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([127.0, 0.0681, 0.0197, 0.726, 0.206, 0.194, 68.4, 0.0952, 1.15, 1.09]), // 30 bits
        KernelCosts::new([93.1, 0.0736, 0.0205, 1.05, 0.166, 0.19, 79.1, 0.0944, 1.03, 1.8]), // 31 bits
        KernelCosts::new([43.9, 0.164, 0.0295, 1.58, 0.254, 0.257, 87.9, 0.213, 1.88, 2.75]), // 32 bits
        KernelCosts::new([112.0, 0.152, 0.0326, 0.636, 0.486, 0.402, 90.8, 0.228, 2.42, 2.3]), // 50 bits
        KernelCosts::new([40.8, 0.229, 0.0559, 3.48, 0.525, 0.552, 39.6, 0.354, 2.81, 5.57]), // 62 bits
        KernelCosts::new([30.2, 0.328, 0.063, 3.69, 0.525, 0.533, 35.8, 0.452, 5.03, 6.61]), // Goldilocks
        KernelCosts::new([34.1, 0.353, 0.06, 4.1, 0.47, 0.535, 27.7, 0.505, 4.28, 3.9]), // 64 bits
        KernelCosts::new([113.0, 0.0741, 0.0172, 0.389, 0.137, 0.173, 72.5, 0.161, 1.38, 1.29]), // complex f32
        KernelCosts::new([99.8, 0.155, 0.0352, 0.67, 0.261, 0.448, 86.8, 0.221, 2.8, 1.78]), // complex f64
        KernelCosts::new([4790.0, 22.1, 0.1, 29.1, 21.6, 46.4, 21.5, 29.6, 3.12, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 27.7, modular_term: 0.725, modular_output: 5.31, wrapping_term: 0.837,
        checked_term: 1.26, lanes: 161.0, lane_term_32: 0.0326, lane_term_64: 0.0596,
        lane_spill: 0.164, lane_output: 0.235, prime: 295.0, residue: 0.296,
        narrow_digit: 0.206, wide_digit: 0.44, half_word_sum: 0.354, word_sum: 0.794,
        wrapping_sum: 0.0892, limb_sum: 1.17, limb_term: 1.03, bigint: 29.5,
        bigint_term: 1.4, bigint_limb: 0.868, allocation: 23.7, coefficient: 4.8,
        coefficient_limb: 10.0, packed_limb: 6.7, big_piece: 0.0135, big_weight: 1.9,
        prime_tables: 1310.0, sparse_term: 32.9, ring_sum: 4.63, ring_limb: 0.853,
        field_product: 155.0, field_term: 8.0, division_row: 5.67, fermat_product: 207.0,
        fermat_twist: 21.9, reals: 3010.0, real_pass: 0.276, real_term: 0.123,
        real_row: 7.82,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static AVX512_IFMA: Costs = Costs {
    origin: "AVX2, scaled by timings on Zen 4",
    kernels: [
        KernelCosts::new([127.0, 0.0681, 0.0197, 0.726, 0.206, 0.194, 68.4, 0.0952, 1.15, 1.09]), // 30 bits
        KernelCosts::new([93.1, 0.0736, 0.0205, 1.05, 0.166, 0.19, 79.1, 0.0944, 1.03, 1.8]), // 31 bits
        KernelCosts::new([43.9, 0.164, 0.0295, 1.58, 0.254, 0.257, 87.9, 0.213, 1.88, 2.75]), // 32 bits
        KernelCosts::new([112.0, 0.0988, 0.0212, 0.413, 0.316, 0.262, 90.8, 0.148, 1.58, 1.49]), // 50 bits
        KernelCosts::new([40.8, 0.229, 0.0559, 3.48, 0.525, 0.552, 39.6, 0.354, 2.81, 5.57]), // 62 bits
        KernelCosts::new([30.2, 0.328, 0.063, 3.69, 0.525, 0.533, 35.8, 0.452, 5.03, 6.61]), // Goldilocks
        KernelCosts::new([34.1, 0.353, 0.06, 4.1, 0.47, 0.535, 27.7, 0.505, 4.28, 3.9]), // 64 bits
        KernelCosts::new([113.0, 0.0741, 0.0172, 0.389, 0.137, 0.173, 72.5, 0.161, 1.38, 1.29]), // complex f32
        KernelCosts::new([99.8, 0.155, 0.0352, 0.67, 0.261, 0.448, 86.8, 0.221, 2.8, 1.78]), // complex f64
        KernelCosts::new([4790.0, 22.1, 0.1, 29.1, 21.6, 46.4, 21.5, 29.6, 3.12, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 27.7, modular_term: 0.725, modular_output: 5.31, wrapping_term: 0.837,
        checked_term: 1.26, lanes: 161.0, lane_term_32: 0.0326, lane_term_64: 0.0596,
        lane_spill: 0.164, lane_output: 0.235, prime: 295.0, residue: 0.296,
        narrow_digit: 0.206, wide_digit: 0.44, half_word_sum: 0.354, word_sum: 0.794,
        wrapping_sum: 0.0892, limb_sum: 1.17, limb_term: 1.03, bigint: 29.5,
        bigint_term: 1.4, bigint_limb: 0.868, allocation: 23.7, coefficient: 4.8,
        coefficient_limb: 10.0, packed_limb: 6.7, big_piece: 0.0135, big_weight: 1.9,
        prime_tables: 1310.0, sparse_term: 32.9, ring_sum: 4.63, ring_limb: 0.853,
        field_product: 155.0, field_term: 8.0, division_row: 5.67, fermat_product: 207.0,
        fermat_twist: 21.9, reals: 3010.0, real_pass: 0.276, real_term: 0.123,
        real_row: 7.82,
    },
};

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub static NEON: Costs = Costs {
    origin: "AVX2, scaled by the width of the vectors",
    kernels: [
        KernelCosts::new([127.0, 0.144, 0.0418, 1.54, 0.436, 0.41, 68.4, 0.202, 2.43, 2.3]), // 30 bits
        KernelCosts::new([93.1, 0.156, 0.0434, 2.21, 0.351, 0.401, 79.1, 0.2, 2.18, 3.82]), // 31 bits
        KernelCosts::new([43.9, 0.347, 0.0625, 3.35, 0.538, 0.544, 87.9, 0.452, 3.98, 5.81]), // 32 bits
        KernelCosts::new([112.0, 0.342, 0.0733, 1.43, 1.09, 0.905, 90.8, 0.513, 5.45, 5.17]), // 50 bits
        KernelCosts::new([40.5, 0.634, 0.0801, 4.76, 0.678, 0.769, 25.1, 0.809, 5.73, 8.32]), // 62 bits
        KernelCosts::new([32.9, 0.745, 0.12, 6.24, 1.02, 1.05, 31.3, 0.992, 8.2, 10.3]), // Goldilocks
        KernelCosts::new([34.1, 0.706, 0.12, 8.2, 0.94, 1.07, 27.7, 1.01, 8.56, 7.79]), // 64 bits
        KernelCosts::new([113.0, 0.205, 0.0475, 1.08, 0.38, 0.479, 72.5, 0.446, 3.83, 3.56]), // complex f32
        KernelCosts::new([99.8, 0.428, 0.0976, 1.85, 0.724, 1.24, 86.8, 0.612, 7.76, 4.93]), // complex f64
        KernelCosts::new([4790.0, 22.1, 0.1, 29.1, 21.6, 46.4, 21.5, 29.6, 3.12, 0.1]), // a caller's ring
    ],
    other: OtherCosts {
        direct: 27.7, modular_term: 0.725, modular_output: 5.31, wrapping_term: 0.837,
        checked_term: 1.26, lanes: 161.0, lane_term_32: 0.0691, lane_term_64: 0.126,
        lane_spill: 0.347, lane_output: 0.497, prime: 295.0, residue: 0.626,
        narrow_digit: 0.436, wide_digit: 0.932, half_word_sum: 0.751, word_sum: 1.68,
        wrapping_sum: 0.189, limb_sum: 1.17, limb_term: 1.03, bigint: 29.5,
        bigint_term: 1.4, bigint_limb: 0.868, allocation: 23.7, coefficient: 4.8,
        coefficient_limb: 10.0, packed_limb: 6.7, big_piece: 0.0286, big_weight: 1.9,
        prime_tables: 1310.0, sparse_term: 32.9, ring_sum: 4.63, ring_limb: 0.853,
        field_product: 155.0, field_term: 8.0, division_row: 5.67, fermat_product: 207.0,
        fermat_twist: 21.9, reals: 3010.0, real_pass: 0.276, real_term: 0.261,
        real_row: 7.82,
    },
};
