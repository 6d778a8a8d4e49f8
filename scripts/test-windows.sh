#!/usr/bin/env bash
# Cross-builds the Windows library on Debian 12, and runs the C test under Wine. Needs root.
#
# Debian has no standard library for Windows to go with its recent Rust, so it is built from source.
set -euo pipefail
cd "$(dirname "$0")/.."

target=x86_64-pc-windows-gnu
work=$PWD/target/windows
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    cargo-web rustc-web rust-web-src gcc-mingw-w64-x86-64-win32 wine wine64 >/dev/null

export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$work
mkdir -p "$work/startup"
# Every link needs these two objects, which cargo does not build.
for object in rsbegin rsend; do
    $RUSTC --target $target --emit obj -O -o "$work/startup/$object.o" \
        "/usr/lib/rustlib/src/rust/library/rtstartup/$object.rs"
done
install -D "$work"/startup/*.o -t "/usr/lib/rustlib/$target/lib"
/usr/bin/cargo build -Z build-std --locked --release --lib --no-default-features --target $target

cd "$work/$target/release"
x86_64-w64-mingw32-gcc -I"$OLDPWD/include" "$OLDPWD/tests/c/client.c" reprise.dll -o client.exe
# Rust draws random bytes from a library of Windows 10 that Wine 8 lacks. This passes the call on.
x86_64-w64-mingw32-gcc -shared -xc - -o bcryptprimitives.dll -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
C
WINEPREFIX=$work/wine WINEDEBUG=-all wine client.exe
echo "The C test passes under Wine."
