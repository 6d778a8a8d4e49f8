//! A picture is read or refused.

#![no_main]

use reprise::Picture;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    drop(Picture::decode(file));
});
