//! Refuses a FLINT that lacks its fastest code, as it would not be the peer, and finds gf2x.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=GF2X_PREFIX");
    if let Ok(prefix) = std::env::var("GF2X_PREFIX") {
        println!("cargo::rustc-link-search={prefix}/lib");
    }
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
