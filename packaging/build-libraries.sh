#!/bin/sh
# Usage: build-libraries.sh DIRECTORY
#
# Builds the static and the shared library, for Linux or for Windows with MinGW. Make and CMake both
# call this. A library is rewritten only when it changes, so programs are not linked for nothing.
#
# Cargo only compiles. The C compiler links, with CC, CFLAGS and LDFLAGS read as make reads them, so
# an SDK's sysroot and options hold. With -static among them there is no shared library. To
# cross-compile, also set CARGO_BUILD_TARGET.
set -eu

fail() { echo "$0: $*" >&2 && exit 1; }
compiler() { eval "${CC:-cc} ${CFLAGS:-}" '"$@"'; }
linker() { eval "compiler ${LDFLAGS:-}" '"$@"'; }
compilers_own() { echo "'$(compiler -print-prog-name="$1")'"; }

[ $# -eq 1 ] || fail "name the directory for the libraries"
command -v "${CARGO:-cargo}" >/dev/null || fail "cargo is not on PATH; pds needs Rust 1.88 or later"
out=$(realpath -m "$1")
packaging=$(dirname "$0")
version=$("$packaging/version.sh")
soname=libpds.so.${version%%.*}
macros=$(compiler -dM -E -x c /dev/null)
export LD="${LD:-$(compilers_own ld)}" OBJCOPY="${OBJCOPY:-$(compilers_own objcopy)}"
export AR="${AR:-$(compilers_own ar)}" NM="${NM:-$(compilers_own nm)}"

mkdir -p "$out"
# Cargo looks for its settings, such as a folder of vendored crates, from where it runs.
(cd "$packaging/.." && "${CARGO:-cargo}" rustc --package pds-ffi --lib --release --locked \
    --crate-type staticlib --target-dir "$out/cargo")
built=$out/cargo/${CARGO_BUILD_TARGET:-}/release
"$packaging/localize-archive.sh" "$built/libpds.a" "$built/localized.a" ||
    fail "cargo built for ${CARGO_BUILD_TARGET:-this machine}, and the C compiler is for" \
        "$(compiler -dumpmachine). If those differ, set CARGO_BUILD_TARGET and CC to match."
install -C -m 644 "$built/localized.a" "$out/libpds.a"
echo "$macros" | sed -n 's/^#define __SIZEOF_POINTER__ //p' >"$out/pointer-bytes"

link_shared() {
    linker -shared -Wl,--whole-archive "$out/libpds.a" -Wl,--no-whole-archive,--gc-sections "$@"
}

case " ${CC:-} ${CFLAGS:-} ${LDFLAGS:-} $macros" in
*" -static "*)
    rm -f "$out"/libpds.so* "$out"/*.dll*
    ;;
*"#define _WIN32 "*)
    link_shared -o "$built/pds.dll" -Wl,--no-insert-timestamp \
        -Xlinker --out-implib="$built/libpds.dll.a"
    install -C -m 755 "$built/pds.dll" "$out"
    install -C -m 644 "$built/libpds.dll.a" "$out"
    rm -f "$out"/libpds.so*
    ;;
*)
    link_shared -o "$built/linked.so" "-Wl,-soname,$soname,-z,defs,-z,relro,-z,now,-z,noexecstack"
    install -C -m 755 "$built/linked.so" "$out/libpds.so.$version"
    ln -sf "libpds.so.$version" "$out/$soname"
    ln -sf "$soname" "$out/libpds.so"
    rm -f "$out"/*.dll*
    ;;
esac
