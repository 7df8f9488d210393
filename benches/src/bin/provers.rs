//! `cargo xtask bench provers`: low-degree extensions with a blow-up of 2, and proofs, against Plonky3's.

use std::process::Command;

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::PrimeField64;
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use tft_benches::inputs::{log_uniform, random, words};
use tft_benches::process::{peak_resident_bytes, resident_bytes};
use tft_benches::race::{Answer, Contender, Times, race};
use tft_benches::report::{Outcome, Plot, Table, length_label, splice};
use tft_benches::section::{Section, measure_all};
use tft_benches::stark::Stark;
use tft_plonky3::{Tft, Word, WordField};
use tft_poly::{Ring, bit_reverse_rows, extend_columns, par_extend_columns};

trait Field: WordField<Ring: Ring<Elem: Into<u64>>> + PrimeField64 {}

impl Field for BabyBear {}
impl Field for KoalaBear {}
impl Field for Goldilocks {}

/// A matrix has at most this many bytes before it is extended, so that a race takes under a minute.
const MAX_BYTES: usize = 256 << 20;

fn trace<F: Field>(len: usize) -> impl Iterator<Item = F> {
    words(1).take(len).map(F::from_u64)
}

/// Each run takes what the last one left in the first rows. Other numbers of rows than a power of
/// two are in our order already.
fn ours<F: Field>(rows: usize, width: usize, threads: usize) -> Contender<'static> {
    let ring = F::ring();
    let shift = F::GENERATOR.value();
    let mut x: Vec<Word<F>> = Vec::with_capacity(2 * rows * width);
    x.extend(trace::<F>(rows * width).map(F::value));
    x.resize(2 * rows * width, ring.zero());
    let pool = (threads > 1)
        .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("they start"));
    let run = move |x: &mut Vec<Word<F>>| {
        if threads == 0 && rows.is_power_of_two() {
            bit_reverse_rows(&mut x[..rows * width], width).expect("whole rows");
        }
        let outcome = match &pool {
            Some(pool) => pool.install(|| par_extend_columns(&ring, x, width, rows, &shift)),
            None => extend_columns(&ring, x, width, rows, &shift),
        };
        outcome.expect("the field has the roots");
    };
    let answer =
        move |x: &Vec<_>| if rows.is_power_of_two() { Answer::words(x) } else { Answer::Unchecked };
    Contender::new("tft", x, run, answer)
}

/// One of Plonky3's transforms. Its vector has room for the extension, and is handed back for the next run. `unwrap` takes the
/// result as it lies, and tells whether that is in natural order.
fn plonky3<F: Field, D: TwoAdicSubgroupDft<F> + 'static>(
    name: &'static str,
    [rows, width]: [usize; 2],
    unwrap: fn(D::Evaluations) -> (Vec<F>, bool),
) -> Contender<'static> {
    let dft = D::default();
    let len = rows.next_power_of_two() * width;
    let mut x = Vec::with_capacity(2 * len);
    x.extend(trace::<F>(len));
    let run = move |state: &mut (Vec<F>, bool)| {
        state.0.truncate(len);
        let matrix = RowMajorMatrix::new(std::mem::take(&mut state.0), width);
        *state = unwrap(dft.coset_lde_batch(matrix, 1, F::GENERATOR));
    };
    let answer = move |(x, is_natural): &(Vec<F>, bool)| {
        let matrix = RowMajorMatrix::new(x.clone(), width);
        let values =
            if *is_natural { matrix.bit_reverse_rows().to_row_major_matrix() } else { matrix }
                .values;
        Answer::Words(values.iter().map(F::as_canonical_u64).collect())
    };
    Contender::new(name, (x, true), run, answer)
}

const NAMES: [&str; 3] = ["tft", "DitParallel", "SmallBatch"];

fn contender<F: Field>(which: usize, rows: usize, width: usize) -> Contender<'static> {
    match which {
        0 => ours::<F>(rows, width, 0),
        1 => plonky3::<F, Radix2DitParallel<F>>(NAMES[1], [rows, width], |view| {
            (view.inner.values, false)
        }),
        _ => plonky3::<F, Radix2DFTSmallBatch<F>>(NAMES[2], [rows, width], |matrix| {
            (matrix.values, true)
        }),
    }
}

fn against_plonky3<F: Field>(rows: usize, width: usize) -> (String, Times) {
    (
        format!("{} × {width}", length_label(rows)),
        race((0..3).map(|which| contender::<F>(which, rows, width)).collect()),
    )
}

/// Some widths are fixed, and the others random. Each has a random power of two of rows.
fn any_shape<F: Field>(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let fixed = [1, 2, 3, 4, 5, 8, 9, 16, 33, 64, 255, 256];
    let width = fixed.get(point).copied().unwrap_or_else(|| log_uniform(random, 1..=256));
    let most = (MAX_BYTES / size_of::<F>() / width).ilog2();
    against_plonky3::<F>(1 << random.u32(12..=20).min(most), width)
}

const PADDED: [(usize, usize); 4] = [(72_090, 16), (98_304, 16), (288_358, 100), (393_216, 100)];

fn two_threads<F: Field>(rows: usize, width: usize) -> (String, Times) {
    let contenders =
        vec![ours::<F>(rows, width, 2).named("two"), ours::<F>(rows, width, 1).named("one")];
    (format!("{} × {width}, {} bits", length_label(rows), F::bits()), race(contenders))
}

const PROOFS: [(usize, usize); 3] = [(1 << 14, 128), (1 << 16, 32), (1 << 18, 8)];

fn prover(which: usize, rows: usize, width: usize) -> Contender<'static> {
    fn with<D: TwoAdicSubgroupDft<BabyBear> + 'static>(
        name: &'static str,
        rows: usize,
        width: usize,
    ) -> Contender<'static> {
        let stark = Stark::<D>::new(width);
        Contender::returning(
            name,
            move || stark.prove(rows).expect("the trace is right"),
            |proof| Answer::words(proof),
        )
    }
    let provers = [with::<Tft<_>>, with::<Radix2DitParallel<_>>, with::<Radix2DFTSmallBatch<_>>];
    provers[which](NAMES[which], rows, width)
}

fn sections() -> Vec<Section> {
    vec![
        Section::of_points(
            "lde-babybear",
            "extending columns, BabyBear",
            20,
            any_shape::<BabyBear>,
        ),
        Section::of_points(
            "lde-goldilocks",
            "extending columns, Goldilocks",
            20,
            any_shape::<Goldilocks>,
        ),
        Section::of_points("lde-koalabear", "extending columns, KoalaBear", 4, |point| {
            any_shape::<KoalaBear>(3 * point)
        }),
        Section::of_points(
            "lde-padded",
            "BabyBear, 1.1 and 1.5 times a power of two of rows",
            4,
            |point| against_plonky3::<BabyBear>(PADDED[point].0, PADDED[point].1),
        ),
        Section::of_points(
            "lde-threads",
            "extending columns, two threads against one",
            2,
            |point| [two_threads::<BabyBear>, two_threads::<Goldilocks>][point](1 << 18, 64),
        ),
        Section::of_points("proof", "a whole proof, BabyBear", PROOFS.len(), |point| {
            let (rows, width) = PROOFS[point];
            (
                format!("{} × {width}", length_label(rows)),
                race((0..3).map(|which| prover(which, rows, width)).collect()),
            )
        }),
    ]
}

/// Two octaves of rows, with both sides of each power of two.
fn plot() -> Outcome {
    let octaves =
        (15..17).flat_map(|k| [(1 << k) + 1, 10 << (k - 3), 12 << (k - 3), 14 << (k - 3), 2 << k]);
    let named = octaves.chain([(1 << 17) + 1, 5 << 15]).flat_map(|rows| {
        let (_, times) = against_plonky3::<BabyBear>(rows, 32);
        times.into_iter().map(move |(name, seconds)| (name.to_owned(), rows, seconds))
    });
    Plot::of_races("Extending 32 columns over BabyBear", "rows, in thousands", named)
        .save("columns.svg")
}

/// What memory is measured for: its name, its contenders and its shape.
type Job = (&'static str, fn(usize, usize, usize) -> Contender<'static>, (usize, usize));

fn jobs() -> Vec<Job> {
    let extensions = PADDED.map(|shape| ("extending", contender::<BabyBear> as _, shape));
    extensions.into_iter().chain(PROOFS.map(|shape| ("proving", prover as _, shape))).collect()
}

/// The growth in a fresh process's peak, with the matrix and the twiddles.
fn memory() -> Outcome<Table> {
    let mut table = Table::new(["BabyBear, MiB"].into_iter().chain(NAMES));
    for (point, (job, _, (rows, width))) in jobs().into_iter().enumerate() {
        let peak = |which: usize| -> Outcome<String> {
            let child = Command::new(std::env::current_exe()?)
                .args(["--peak", &which.to_string(), &point.to_string()])
                .output()?;
            Ok(format!(
                "{:.0}",
                String::from_utf8(child.stdout)?.trim().parse::<f64>()? / f64::from(1 << 20)
            ))
        };
        table.push([
            format!("{job} {} × {width}", length_label(rows)),
            peak(0)?,
            peak(1)?,
            peak(2)?,
        ]);
    }
    Ok(table)
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, which, point] = &arguments[..]
        && flag == "--peak"
    {
        let before = resident_bytes();
        let (_, contender, (rows, width)) = jobs()[point.parse::<usize>()?];
        contender(which.parse()?, rows, width).time(1);
        let (after, before) = peak_resident_bytes().zip(before).ok_or("peak memory needs Linux")?;
        println!("{}", after - before);
        return Ok(());
    }
    let filter = arguments.first().map_or("", String::as_str);
    let (summary, details) = measure_all(&[("Against Plonky3", sections())], filter);
    if filter.is_empty() {
        let memory = memory()?;
        println!("{memory}");
        splice("provers.md", "summary", &summary)?;
        splice("provers.md", "memory", &memory.to_string())?;
        splice("measurements.md", "provers", &details)?;
        plot()?;
    }
    Ok(())
}
