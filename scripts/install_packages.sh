#!/bin/sh
# Install whichever of the named Debian packages are missing.
set -eu
missing=""
for package in "$@"; do
    dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0
as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
# Another checkout may be installing too.
exec 9</var/lib/dpkg
flock 9
# One unreachable source of another vendor shouldn't stop an install from Debian's own.
$as_root apt-get update -qq || true
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends $missing
