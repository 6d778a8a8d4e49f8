#!/usr/bin/env bash
# Installs what is missing for the job that its argument names, and says so first.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()

have() { command -v "$1" >/dev/null; }

# need COMMAND PACKAGE...
need() { have "$1" || missing+=("${@:2}"); }

# For packages that bring no command. Only Debian and its kin can be asked.
need_package() {
    have dpkg-query || return 0
    dpkg-query -W -f='${Status}' "$1" 2>/dev/null | grep -q 'ok installed' || missing+=("$1")
}

need_krita() {
    need krita krita
    # Debian's Krita only recommends the binding that its Python plugins need.
    if ! have krita || [[ $(command -v krita) == /usr/bin/krita ]]; then
        need_package python3-pyqt5
    fi
}

need_screen() {
    need Xvfb xvfb
    need xdotool xdotool
    need openbox openbox
    need_package libgl1-mesa-dri
    need_package fonts-dejavu-core
}

install_missing() {
    ((${#missing[@]})) || return 0
    if ! have apt-get; then
        echo "Install your system's equivalents of these Debian packages: ${missing[*]}" >&2
        exit 1
    fi
    echo "Installing with apt-get: ${missing[*]}"
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    # One unreachable source need not stop the others from serving.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
    missing=()
}

install_rust() {
    if ! have cargo; then
        # Debian 12 has no rustup, but keeps a recent Rust under these names.
        if grep -qs 'VERSION_CODENAME=bookworm' /etc/os-release; then
            missing+=(cargo-web rustfmt-web rust-web-clippy)
        else
            missing+=(rustup ca-certificates)
        fi
        install_missing
    fi
    if have rustup && ! cargo --version >/dev/null 2>&1; then
        echo "Installing the stable Rust toolchain with rustup"
        rustup default stable
    fi
}

# The standard libraries of Windows and of both kinds of Mac.
install_targets() {
    local own=$PWD/target/cross/rust version=1.94.0 macs=(aarch64-apple-darwin x86_64-apple-darwin)
    [[ ! -x $own/bin/cargo ]] || return 0
    echo "Installing Rust's libraries for Windows and macOS"
    if have rustup && rustup target add x86_64-pc-windows-gnullvm "${macs[@]}"; then
        return
    elif ! have micromamba; then
        echo "That needs a Rust from rustup, or else micromamba. Install one of them." >&2
        exit 1
    fi
    local packages=(rust rust-src rust-std-x86_64-unknown-linux-gnu "${macs[@]/#/rust-std-}")
    micromamba create --quiet --yes --no-deps --prefix "$own" --channel conda-forge "${packages[@]/%/=$version}"
}

# install_python_tools REQUIREMENTS
install_python_tools() {
    cmp -s "$1" ".venv/$1" && return
    python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
    install_missing
    echo "Installing into .venv: $(grep -v '^#' "$1" | xargs)"
    python3 -m venv .venv
    .venv/bin/python -m pip install --quiet --disable-pip-version-check -r "$1"
    cp "$1" .venv/
}

need cc gcc libc6-dev
need python3 python3
case ${1:?build, dist, dist-all, zips, run, test or bench} in
run)
    need_krita
    [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]] || need_screen
    ;;
zips)
    need wine wine wine64
    ;;
test | bench)
    need_krita
    need_screen
    need c++ g++
    need cmake cmake
    need pkg-config pkgconf
    need valgrind valgrind
    [[ $1 == test ]] || { need_package time && need rsvg-convert librsvg2-bin; }
    ;;
esac
install_missing
install_rust
[[ $1 != dist* ]] || install_python_tools requirements-dist.txt
[[ $1 != dist-all ]] || install_targets
[[ $1 != zips ]] || install_python_tools requirements-zips.txt
[[ $1 != test && $1 != bench ]] || install_python_tools requirements-dev.txt
[[ $1 != bench ]] || install_python_tools requirements-bench.txt
