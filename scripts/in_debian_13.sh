#!/bin/sh
# Run a command on a copy of this checkout in a Debian 13 chroot, which has QGIS 3.40.
set -eu
[ "$(id -u)" = 0 ] || exec sudo --preserve-env=DEBIAN_13 sh "$0" "$@"
root=${DEBIAN_13:-/var/tmp/gwr-toolbox-debian13}
if [ ! -x "$root/usr/bin/make" ]; then
    sh scripts/install_packages.sh debootstrap
    debootstrap --variant=minbase --include=make trixie "$root"
fi
cp /etc/resolv.conf /etc/hosts "$root/etc/"
rm -rf "$root/checkout"
mkdir "$root/checkout"
git ls-files -z --cached --others --exclude-standard | tar --create --null --ignore-failed-read --files-from=- |
    tar --extract --directory="$root/checkout"
# The QGIS tests need only libpysal's example data from the other environment.
tar --create build/venv/installed build/venv/lib/*/site-packages/libpysal/examples |
    tar --extract --directory="$root/checkout"
touch "$root/checkout/build/venv/installed"
# The mount lives in a namespace of its own, so nothing is left mounted afterwards.
exec unshare --mount sh -c 'mount --rbind /proc "$0/proc" && exec chroot "$0" env -i -C /checkout \
    HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"' "$root" "$@"
