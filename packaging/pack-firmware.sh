#!/bin/sh
# Usage: pack-firmware.sh VARIANT DIRECTORY CARGO_DIRECTORY
#
# Packs all that a firmware project without Rust needs as DIRECTORY/pds-VERSION-firmware.tar.gz.
# The targets are those of the table in docs/guide/platforms.md, which goes into the package's README.
set -eu

if [ $# -ne 3 ]; then
    echo "usage: $0 VARIANT DIRECTORY CARGO_DIRECTORY" >&2
    exit 2
fi
variant=$1 out=$2 cargo_directory=$3
packaging=$(dirname "$0")
root=$packaging/..
version=$("$packaging/version.sh")
name=pds-$version-firmware
[ "$variant" = standard ] || name=$name-$variant

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
package=$work/$name

table=$(sed -n '/^| processor |/,/^$/p' "$root/docs/guide/platforms.md")
targets=$(echo "$table" | grep -oE '[a-z0-9.-]+-none-[a-z]+' | sort -u)
for target in ${targets:?docs/guide/platforms.md has no table of processors}; do
    "$packaging/build-archive.sh" "$target" "$variant" "$package/lib/$target/libpds.a" \
        "$cargo_directory"
done

install -D -m 644 -t "$package/include" "$root/include/pds.h" "$root/include/pds.hpp"
install -m 644 -t "$package" "$root"/LICENSE-*
cmake=$package/lib/cmake/pds
install -D -m 644 -t "$cmake" "$packaging/pds-targets.cmake" "$packaging/pds-bare-metal.cmake"
fill_in() { sed -e "s|@VERSION@|$version|" -e "s|@POINTER_BYTES@|4|" "$packaging/$1.cmake.in"; }
fill_in pds-firmware-config >"$cmake/pds-config.cmake"
fill_in pds-config-version >"$cmake/pds-config-version.cmake"

cat >"$package/README.md" <<END
# pds $version for firmware, $variant variant

Add \`include\` to your include path, link \`lib/ARCHIVE/libpds.a\`, and pass \`--gc-sections\` to the
linker. With CMake, set \`pds_DIR\` to \`lib/cmake/pds\`, call \`find_package(pds REQUIRED)\` and link
\`pds::pds\`. It chooses the archive by your compiler's flags, unless \`PDS_RUST_TARGET\` names one.

$table

Ship the notices in \`LICENSE-THIRD-PARTY\` with your firmware, and one of the other two licences.
END

mkdir -p "$out"
tar --create --gzip --sort=name --owner=0 --group=0 --file "$out/$name.tar.gz" -C "$work" "$name"
echo "packed $out/$name.tar.gz"
