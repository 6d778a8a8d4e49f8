//! The committed C header is the one that the source generates.

#[test]
fn the_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/reprise.h"));
    assert!(include_str!("../include/reprise.h") == generated, "run `make header`");
}
