//! A texture set that is read can be spread, or says why not.

#![no_main]

use reprise::TextureSet;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(set) = TextureSet::from_json(file) {
        drop(set.thumbnail(0));
    }
});
