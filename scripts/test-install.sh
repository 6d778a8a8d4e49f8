#!/usr/bin/env bash
# Checks that `cargo install` gives a working command, from the last commit and from the package.
set -euo pipefail
cd "$(dirname "$0")/.."

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$checkout/target/install

cargo package --locked --no-verify --allow-dirty
tar -xf "$CARGO_TARGET_DIR"/package/reprise-*.crate -C "$scratch"
cp tests/fixtures/{drawing-1.json,svg-shapes.svg} "$scratch"
cd "$scratch"
cargo install --locked --root from-git --git "file://$checkout" reprise
cargo install --locked --root from-package --path reprise-*/
for root in from-git from-package; do
    "$root/bin/reprise" suggest drawing-1.json | grep -q suggestions
    "$root/bin/reprise" pencil svg-shapes.svg -o "$root/pencil.png"
    "$root/bin/reprise" ink drawing-1.json -o "$root/ink.png"
done
echo "Both installs work."
