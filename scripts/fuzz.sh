#!/usr/bin/env bash
# Fuzzes each reader of files, starting from the fixtures: fuzz.sh [SECONDS [READER...]]
set -euo pipefail
cd "$(dirname "$0")/.."

command -v cargo-fuzz >/dev/null || cargo install --locked cargo-fuzz
cp Cargo.lock fuzz/
readers=("${@:2}")
((${#readers[@]})) || readers=(drawing history pencil style textures svg picture model)
for reader in "${readers[@]}"; do
    mkdir -p "fuzz/corpus/$reader"
    case $reader in
    model) ;;
    picture) cp tests/faults/*.{png,jpg,tif} fuzz/corpus/picture ;;
    svg) cp tests/fixtures/svg-* tests/faults/*.svg fuzz/corpus/svg ;;
    *) cp tests/fixtures/"$reader"-* "fuzz/corpus/$reader" ;;
    esac
    # The readers have no unsafe code, and without a sanitizer the stable compiler serves.
    cargo fuzz run --sanitizer none --codegen-units 16 "$reader" -- -max_total_time="${1:-600}" -timeout=30 -rss_limit_mb=4096
done
