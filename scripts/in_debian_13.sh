#!/bin/sh
# Run a command on a copy of this checkout in a Debian 13 chroot, which has QGIS 3.40.
# Each call has a copy of its own, so several may run at once. /tmp is the host's.
set -eu
[ "$(id -u)" = 0 ] || exec sudo --preserve-env=DEBIAN_13 sh "$0" "$@"
cd "$(dirname "$0")/.."
root=${DEBIAN_13:-/var/tmp/gwr-toolbox-debian13}
mkdir -p "$root"
(
    flock 9
    if [ ! -e "$root/bootstrapped" ]; then
        sh scripts/install_packages.sh debootstrap
        debootstrap --variant=minbase --include=make trixie "$root"
        touch "$root/bootstrapped"
    fi
    for file in /etc/resolv.conf /etc/hosts; do
        cmp --silent "$file" "$root$file" || cp "$file" "$root$file"
    done
) 9>"$root.lock"

copy=$(mktemp --directory "$root/checkout.XXXXXX")
trap 'rm -rf "$copy"' EXIT
trap 'exit 130' HUP INT TERM
git ls-files -z --cached --others --exclude-standard |
    tar --create --null --ignore-failed-read --files-from=- | tar --extract --directory="$copy"
# The QGIS tests need only libpysal's example data from the other environment.
mkdir -p "$copy/build/venv"
if [ -e build/venv/installed ]; then
    tar --create build/venv/lib/*/site-packages/libpysal/examples | tar --extract --directory="$copy"
fi
touch "$copy/build/venv/installed"

# The mounts live in a namespace of their own, so nothing is left mounted afterwards.
# Virtual screens take turns through lock files in /tmp, so it must be shared.
unshare --mount sh -c 'for folder in proc dev tmp; do mount --rbind "/$folder" "$0/$folder" || exit; done
    exec chroot "$0" env -i "$@"' "$root" --chdir="${copy#"$root"}" \
    HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
