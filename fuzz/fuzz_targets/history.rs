//! A stroke history that is read can be written and read again.

#![no_main]

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use reprise::Engine;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // Packed here too, since chance would never pass the checksum.
    let mut packed = ZlibEncoder::new(b"RPRH\x01".to_vec(), Compression::none());
    packed.write_all(file).unwrap();
    for file in [file, &packed.finish().unwrap()] {
        if let Ok(engine) = Engine::from_bytes(file) {
            Engine::from_bytes(&engine.to_bytes()).unwrap();
        }
    }
});
