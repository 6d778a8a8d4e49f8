#!/usr/bin/env bash
# Other Kritas than the system's, each in a Debian root of its own. Needs root.
#
#   krita-root.sh build VERSION              makes the root, unless it is there
#   krita-root.sh run VERSION [ARGUMENT...]  runs its Krita
set -euo pipefail

version=${2:?5.2, 5.3 or 6.0}
root=/var/cache/reprise/krita-$version

build() {
    [[ ! -e $root/.whole ]] || return 0
    local suite=forky others=() packages=(krita python3-pyqt5)
    case $version in
    5.2) suite=trixie ;;
    5.3) ;;
    6.0)
        others=(sid experimental)
        packages=(krita/experimental krita-data/experimental python3-pyqt6 qt6-svg-plugins)
        ;;
    *) echo "Krita $version has no recipe here" >&2 && exit 1 ;;
    esac
    echo "Building a Debian $suite root for Krita $version in $root"
    apt-get update -qq || true
    command -v debootstrap >/dev/null || apt-get install -y -qq debootstrap
    local mirror
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)

    # Mounts live only in the namespaces below, so there are none here to descend into.
    rm -rf --one-file-system "$root"
    mkdir -p "$root"
    # An older debootstrap knows no later suite by name; they all have the script of sid.
    unshare -m debootstrap --variant=minbase "$suite" "$root" "$mirror" sid >/dev/null
    for other in "${others[@]}"; do
        echo "deb $mirror $other main" >>"$root/etc/apt/sources.list"
    done
    apt-config dump | grep '^Acquire::Check-Valid-Until' >"$root/etc/apt/apt.conf.d/dates" || true
    echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/quick"
    enter apt-get update -qq
    DEBIAN_FRONTEND=noninteractive enter apt-get install -y -qq --no-install-recommends \
        "${packages[@]}" libgl1-mesa-dri fonts-dejavu-core >/dev/null
    enter apt-get clean
    touch "$root/.whole"
}

# enter COMMAND...
enter() {
    # shellcheck disable=SC2016
    unshare -m sh -ec 'for shared in /proc /dev /tmp; do mount --rbind $shared "$0$shared"; done
        exec chroot "$0" "$@"' "$root" "$@"
}

case $1 in
build) build ;;
run) enter krita "${@:3}" ;;
esac
