#!/bin/sh
# Usage: build-libraries.sh DIRECTORY
#
# Builds libpds.a and libpds.so, with its versioned names, for Linux. Make and CMake both call
# this. A library is rewritten only when it changes, so programs are not linked again for nothing.
# To cross-compile, set CARGO_BUILD_TARGET, CC and the variables of localize-archive.sh.
set -eu

if [ $# -ne 1 ]; then
    echo "usage: $0 DIRECTORY" >&2
    exit 2
fi
if ! command -v "${CARGO:-cargo}" >/dev/null; then
    echo "$0: cargo is not on PATH; pds needs Rust 1.88 or later" >&2
    exit 1
fi
packaging=$(dirname "$0")
version=$("$packaging/version.sh")
soname=libpds.so.${version%%.*}
mkdir -p "$1"

"${CARGO:-cargo}" rustc --manifest-path "$packaging/../ffi/Cargo.toml" --lib --release --locked \
    --target-dir "$1/cargo" -- -C "link-arg=-Wl,-soname,$soname" \
    ${CARGO_BUILD_TARGET:+-C "linker=${CC:-cc}"}
built=$1/cargo/${CARGO_BUILD_TARGET:-}/release
"$packaging/localize-archive.sh" "$built/libpds.a" "$built/localized.a"

install -C -m 644 "$built/localized.a" "$1/libpds.a"
install -C -m 755 "$built/libpds.so" "$1/libpds.so.$version"
ln -sf "libpds.so.$version" "$1/$soname"
ln -sf "$soname" "$1/libpds.so"
