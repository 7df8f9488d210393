//! Transforms a file of 64-bit words in place, through a memory map.
//!
//! `mapped_file forward FILE` and `mapped_file inverse FILE` work modulo 2^64 − 2^32 + 1, on words
//! in the machine's byte order. With no argument, it makes a temporary file and does both.

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::ExitCode;

use memmap2::MmapMut;
use tft_poly::{Fp64, TransformError, itft, tft};

const P: u64 = 0xffff_ffff_0000_0001;

type Transform = fn(&Fp64, &mut [u64]) -> Result<(), TransformError>;

fn transform_file(path: &Path, transform: Transform) -> Result<(), Box<dyn Error>> {
    let file = File::options().read(true).write(true).open(path)?;
    file.try_lock()?;
    // SAFETY: the lock keeps out other runs, and no other program may change the file meanwhile.
    let mut map = unsafe { MmapMut::map_mut(&file)? };
    let bytes = map.len();
    let words = bytemuck::try_cast_slice_mut(&mut map)
        .map_err(|_| format!("{bytes} bytes are not whole 8-byte words"))?;
    // The inverse would give back only the residue of such a word.
    if let Some(i) = words.iter().position(|&word| word >= P) {
        return Err(format!("word {i} is not below the modulus {P}").into());
    }
    transform(&Fp64::new(P)?, words)?;
    Ok(map.flush()?)
}

fn demonstrate() -> Result<(), Box<dyn Error>> {
    let path = std::env::temp_dir().join(format!("tft-mapped-{}", std::process::id()));
    let original: Vec<u8> = (1..=1_000_001_u64).flat_map(u64::to_ne_bytes).collect();
    fs::write(&path, &original)?;
    transform_file(&path, tft)?;
    println!(
        "1 + 2 + ... + 1000001 = {}",
        bytemuck::pod_read_unaligned::<u64>(&fs::read(&path)?[..8])
    );
    transform_file(&path, itft)?;
    println!("the inverse restores the file: {}", fs::read(&path)? == original);
    Ok(fs::remove_file(path)?)
}

fn main() -> ExitCode {
    let outcome = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => demonstrate(),
        [direction, path] if direction == "forward" || direction == "inverse" => {
            let transform: Transform = if direction == "forward" { tft } else { itft };
            transform_file(path.as_ref(), transform)
                .map_err(|error| format!("{}: {error}", path.display()).into())
        }
        _ => Err("usage: mapped_file [forward FILE | inverse FILE]".into()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
