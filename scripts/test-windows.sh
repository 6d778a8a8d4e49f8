#!/usr/bin/env bash
# Runs the C test and the plugin's own Python tests under Wine, against the library in the zip for all
# systems, with Windows' Python and PyQt. Run `make dist-all` first. It needs micromamba.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$PWD/target/windows
library=$PWD/target/cross/libraries/reprise.dll
zig=(.venv/bin/python -m ziglang cc -target x86_64-windows-gnu)
export WINEPREFIX=$work/wine WINEDEBUG=-all

if [[ ! -e $work/python/.whole ]]; then
    # That of Krita 5.2.
    micromamba create --quiet --yes --prefix "$work/python" --platform win-64 --channel conda-forge python=3.10
    # On Linux, micromamba puts pip into a second folder that Windows would take for Lib.
    rm -rf "$work/python/lib"
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --platform win_amd64 \
        --python-version 3.10 --only-binary :all: --target "$work/python/Lib/site-packages" \
        $(grep -E '^(numpy|pillow|PyQt5|pytest|scikit-image|scipy|polib|Markdown)==' -h requirements-dev.txt requirements-dist.txt) \
        PyQt5-Qt5==5.15.2 colorama exceptiongroup tomli
    touch "$work/python/.whole"
fi

# Rust draws random bytes from a library of Windows 10 that Wine 8 lacks. This passes the call on.
cat >"$work/random.c" <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
C
wineboot --init 2>/dev/null
winecfg -v win10
"${zig[@]}" -shared "$work/random.c" -ladvapi32 -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"

cp "$library" "$work"
"${zig[@]}" -Iinclude tests/c/client.c target/cross/x86_64-pc-windows-gnullvm/release/libreprise.dll.a -o "$work/client.exe"
wine "$work/client.exe"

python3 -m scripts.model >/dev/null
export WINEPATH="$work/python;$work/python/Library/bin" REPRISE_LIBRARY=$library
# Python comes with Microsoft's C runtime. Wine's own lacks calls that numpy makes.
export WINEDLLOVERRIDES=ucrtbase=n,b
# Through a pipe, since Python under Wine cannot start on every kind of output.
{
    wine "$work/python/python.exe" scripts/load_zip.py dist/reprise-*-all*.zip
    wine "$work/python/python.exe" -m pytest -p no:cacheprovider -m "not linux" tests/unit tests/plugin "$@"
} </dev/null 2>&1 | cat
