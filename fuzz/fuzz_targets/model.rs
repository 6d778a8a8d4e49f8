//! A model is read or refused.

#![no_main]

use reprise::PhotoModel;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    drop(PhotoModel::decode(file));
});
