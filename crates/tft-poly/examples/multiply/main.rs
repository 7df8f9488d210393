//! Multiplies two polynomials modulo any number up to 2^64.

mod input;

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::time::Instant;

use peak_alloc::PeakAlloc;
use tft_poly::{Coefficients, Fp32, InstructionSet, Modulo, mul};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const USAGE: &str = "\
usage: multiply [--modulus M] [FILE]

Reads `N M`, then N values, then M values, from FILE (or from standard input if FILE is `-`),
and prints the N + M - 1 coefficients of the product. With no FILE, times a large product.
The modulus is from 1 to 2^64, in decimal or as 2^k, and is 998244353 by default.";

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("multiply: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Outcome {
    let mut modulus = 998_244_353;
    let mut file = None;
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match &*argument.to_string_lossy() {
            "-h" | "--help" => return Ok(writeln!(io::stdout(), "{USAGE}")?),
            "--modulus" => {
                modulus = parse_modulus(
                    &arguments.next().ok_or("--modulus needs a value")?.to_string_lossy(),
                )?
            }
            word if let Some(value) = word.strip_prefix("--modulus=") => {
                modulus = parse_modulus(value)?
            }
            word if file.is_none() && (word == "-" || !word.starts_with('-')) => {
                file = Some(argument.clone())
            }
            word => return Err(format!("unexpected argument `{word}`\n\n{USAGE}").into()),
        }
    }

    let mut bytes = Vec::new();
    let operands = match &file {
        None => None,
        Some(path) => {
            let read = if path == "-" {
                io::stdin().read_to_end(&mut bytes)
            } else {
                std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
            };
            read.map_err(|error| format!("cannot read {}: {error}", path.display()))?;
            Some(input::parse(&bytes, modulus)?)
        }
    };
    // `Modulo` takes every modulus, but a small prime is faster on 32-bit words.
    if let Some(field) = u32::try_from(modulus).ok().and_then(|p| Fp32::new(p).ok()) {
        return multiply(&field, modulus, field.instruction_set(), operands);
    }
    let ring = u64::try_from(modulus).map_or(Ok(Modulo::wrapping()), Modulo::new)?;
    multiply(&ring, modulus, InstructionSet::best(), operands)
}

fn parse_modulus(text: &str) -> Result<u128, String> {
    let value = match text.strip_prefix("2^") {
        Some(exponent) => exponent.parse().ok().and_then(|k| 1_u128.checked_shl(k)),
        None => text.parse().ok(),
    };
    value
        .filter(|m| (1..=1 << 64).contains(m))
        .ok_or(format!("the modulus must be an integer from 1 to 2^64, not `{text}`"))
}

fn multiply<R, W>(
    ring: &R,
    modulus: u128,
    instructions: InstructionSet,
    operands: Option<[Vec<u64>; 2]>,
) -> Outcome
where
    R: Coefficients<Value = W>,
    W: Copy + Into<u64> + TryFrom<u64>,
{
    let is_demonstration = operands.is_none();
    let operands =
        operands.unwrap_or_else(|| [2_100_000, 2_100_001].map(|len| scattered(len, modulus)));
    let [a, b] =
        operands.map(|values| values.into_iter().flat_map(W::try_from).collect::<Vec<_>>());

    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    let start = Instant::now();
    let product = mul(ring, &a, &b)?;
    let time = start.elapsed();
    let memory = (HEAP.peak_usage() - before) as f64;

    let mut out = BufWriter::new(io::stdout().lock());
    if is_demonstration {
        verify(&a, &b, &product, modulus)?;
        writeln!(
            out,
            "product          {} × {} coefficients modulo {modulus}, verified",
            a.len(),
            b.len()
        )?;
        writeln!(out, "time             {time:.1?}")?;
        let outputs = memory / size_of_val(&product[..]) as f64;
        writeln!(
            out,
            "peak memory      {:.1} MB, {outputs:.2} times the product alone",
            memory / 1e6
        )?;
        writeln!(out, "instruction set  {instructions}")?;
    } else {
        for (i, &value) in product.iter().enumerate() {
            write!(out, "{}{}", if i == 0 { "" } else { " " }, value.into())?;
        }
        writeln!(out)?;
    }
    Ok(out.flush()?)
}

/// Residues with no pattern to them.
fn scattered(len: usize, modulus: u128) -> Vec<u64> {
    let mut random = fastrand::Rng::with_seed(len as u64);
    (0..len).map(|_| random.u128(..modulus) as u64).collect()
}

/// Checks that a(x)·b(x) = product(x) at a few points, by plain division.
fn verify<W: Copy + Into<u64>>(
    a: &[W],
    b: &[W],
    product: &[W],
    modulus: u128,
) -> Result<(), String> {
    for x in scattered(3, modulus).into_iter().chain([1]).map(u128::from) {
        let at = |f: &[W]| f.iter().rev().fold(0, |y, &c| (y * x + u128::from(c.into())) % modulus);
        if at(a) * at(b) % modulus != at(product) {
            return Err(format!("the product is wrong at x = {x}"));
        }
    }
    Ok(())
}
