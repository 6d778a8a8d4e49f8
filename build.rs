//! Generates the C header from `src/ffi`.
//!
//! The header goes to `OUT_DIR`, since a build must not change its sources. A test fails when
//! `include/reprise.h` differs from it, and `make header` brings that copy up to date.

use std::env;
use std::error::Error;
use std::path::PathBuf;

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

    // Without a name of its own, programs would record the path that they were linked from.
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libreprise.so");
    }
    Ok(())
}
