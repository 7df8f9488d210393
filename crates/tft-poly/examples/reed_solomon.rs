//! Encodes a file as the shares of a Reed–Solomon code, loses some, and recovers it from the others.
//!
//! The file is cut into stripes. Each stripe is the coefficients of a polynomial, and each share
//! holds its values at some points of the share's own. Any `needed` shares have enough to interpolate.

use std::error::Error;
use std::process::ExitCode;

use tft_poly::{BinaryField, evaluate, interpolate};

const USAGE: &str = "usage: reed_solomon FILE [NEEDED TOTAL LOST]
Encodes FILE as TOTAL shares, of which any NEEDED recover it, and loses LOST of them at random.
The defaults are 10, 14 and 4.";

/// The modulus of GF(2^32). Any four bytes are an element, so a share has no bit to spare.
const MODULUS: u128 = 0x1_0000_008d;

/// The bytes of an element.
const SYMBOL: usize = 4;

const MAX_SHARES: usize = 1 << 16;

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Code {
    field: BinaryField,
    needed: usize,
    total: usize,
    /// How many values each share has of a stripe.
    run: usize,
}

struct Share {
    number: usize,
    values: Vec<u64>,
}

impl Code {
    fn new(needed: usize, total: usize) -> Outcome<Self> {
        if needed == 0 || needed > total || total > MAX_SHARES {
            return Err(format!(
                "{needed} of {total} shares: take 1 ≤ NEEDED ≤ TOTAL ≤ {MAX_SHARES}"
            )
            .into());
        }
        Ok(Self {
            field: BinaryField::new(MODULUS)?,
            needed,
            total,
            run: 2048_usize.div_ceil(total),
        })
    }

    fn points(&self, numbers: impl Iterator<Item = usize>) -> Vec<u64> {
        numbers.flat_map(|i| i * self.run..(i + 1) * self.run).map(|point| point as u64).collect()
    }

    fn encode(&self, file: &[u8]) -> Outcome<Vec<Share>> {
        // The length goes first, to tell the file from the last stripe's padding.
        let message = [&(file.len() as u64).to_le_bytes(), file].concat();
        let symbol = |bytes: &[u8]| {
            bytes.iter().rev().fold(0, |symbol, &byte| symbol << 8 | u64::from(byte))
        };
        let mut shares: Vec<_> =
            (0..self.total).map(|number| Share { number, values: Vec::new() }).collect();
        let points = self.points(0..self.total);
        for stripe in message.chunks(SYMBOL * self.needed * self.run) {
            let symbols: Vec<_> = stripe.chunks(SYMBOL).map(symbol).collect();
            let values = evaluate(&self.field, &symbols, &points)?;
            for (share, own) in shares.iter_mut().zip(values.chunks(self.run)) {
                share.values.extend(own);
            }
        }
        Ok(shares)
    }

    fn recover(&self, shares: &[Share]) -> Outcome<Vec<u8>> {
        let too_few =
            || format!("too few shares are left: {}, of the {} needed", shares.len(), self.needed);
        let shares = shares.get(..self.needed).ok_or_else(too_few)?;
        let points = self.points(shares.iter().map(|share| share.number));
        let mut message = Vec::new();
        for start in (0..shares[0].values.len()).step_by(self.run) {
            let values: Vec<_> = shares
                .iter()
                .flat_map(|share| &share.values[start..][..self.run])
                .copied()
                .collect();
            let symbols = interpolate(&self.field, &points, &values)?;
            message.extend(
                symbols.iter().flat_map(|symbol| symbol.to_le_bytes().into_iter().take(SYMBOL)),
            );
        }
        let (len, padded) = message.split_first_chunk().ok_or("the shares are empty")?;
        Ok(padded
            .get(..u64::from_le_bytes(*len).try_into()?)
            .ok_or("the shares are cut short")?
            .to_vec())
    }
}

fn run(arguments: &[String]) -> Outcome<()> {
    let count = |text: &String| {
        text.parse::<usize>().map_err(|_| format!("`{text}` is not a number of shares"))
    };
    let (path, [needed, total, lost]) = match arguments {
        [path] if !matches!(path.as_str(), "-h" | "--help") => (path, [10, 14, 4]),
        [path, needed, total, lost] => (path, [count(needed)?, count(total)?, count(lost)?]),
        _ => return Err(USAGE.into()),
    };
    let code = Code::new(needed, total)?;
    let left = total.checked_sub(lost).ok_or(format!("cannot lose {lost} of {total} shares"))?;
    let file = std::fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let mut shares = code.encode(&file)?;
    println!("{} bytes make {total} shares of {} values each.", file.len(), shares[0].values.len());

    fastrand::Rng::with_seed(file.len() as u64).shuffle(&mut shares);
    shares.truncate(left);
    if code.recover(&shares)? != file {
        return Err("the recovered file differs".into());
    }
    println!("With {lost} of them lost, the file is recovered exactly.");
    Ok(())
}

fn main() -> ExitCode {
    run(&std::env::args().skip(1).collect::<Vec<_>>()).map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_enough_shares_recover_the_file_and_fewer_do_not() {
        let mut random = fastrand::Rng::with_seed(1);
        for (needed, total) in [(1, 1), (3, 5), (10, 14), (2500, 3000)] {
            for len in [0, 1, 2, 4402, 30_000] {
                // Zeros at its end are part of a file.
                let file: Vec<_> =
                    (0..len).map(|i| if i + 2 < len { random.u8(..) } else { 0 }).collect();
                let code = Code::new(needed, total).unwrap();
                let mut shares = code.encode(&file).unwrap();
                random.shuffle(&mut shares);
                assert_eq!(code.recover(&shares[..needed]).unwrap(), file);
                let refusal = code.recover(&shares[..needed - 1]).unwrap_err().to_string();
                assert_eq!(
                    refusal,
                    format!("too few shares are left: {}, of the {needed} needed", needed - 1)
                );
            }
        }
    }
}
