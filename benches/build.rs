//! Refuses a FLINT that lacks its fastest code: it would not be the peer.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if let Ok(headers) = std::env::var("DEP_FLINT_INCLUDE_DIR") {
        let config =
            std::fs::read_to_string(format!("{headers}/flint/flint-config.h")).unwrap_or_default();
        if !config.contains("#define FLINT_HAVE_FFT_SMALL 1") {
            println!(
                "cargo::error=this FLINT has no `fft_small`: build it with CFLAGS=\"-O3 -march=haswell\""
            );
        }
    }
}
