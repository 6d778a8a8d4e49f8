//! Generates the C header from `src/ffi`.
//!
//! The header goes to `OUT_DIR`, since a build must not change its sources. A test fails when
//! `include/reprise.h` differs from it, and `make header` brings that copy up to date.

use std::env;
use std::error::Error;
use std::path::{Path, PathBuf};

const SHARED_DATA: &str = "../shared/data";

fn main() -> Result<(), Box<dyn Error>> {
    for input in ["cbindgen.toml", "src/ffi", "src/stroke"] {
        println!("cargo::rerun-if-changed={input}");
    }
    println!("cargo::rerun-if-env-changed=REPRISE_HEADER_COPY");

    let header = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/lib.rs")
        .generate()?;
    header.write_to_file(PathBuf::from(env::var("OUT_DIR")?).join("reprise.h"));
    if let Some(copy) = env::var_os("REPRISE_HEADER_COPY") {
        header.write_to_file(copy);
    }

    // The tests on real scans and paintings are skipped where the sample data is not at hand.
    println!("cargo::rustc-check-cfg=cfg(has_shared_data)");
    if Path::new(SHARED_DATA).is_dir() {
        println!("cargo::rerun-if-changed={SHARED_DATA}");
        println!("cargo::rustc-cfg=has_shared_data");
    }

    // Without a name of its own, programs would record the path that they were linked from.
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libreprise.so");
    }
    Ok(())
}
