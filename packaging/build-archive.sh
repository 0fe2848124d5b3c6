#!/bin/sh
# Usage: build-archive.sh TARGET VARIANT FILE.a CARGO_DIRECTORY
#
# Builds a static library for one of Rust's bare-metal targets. Make and CMake both call this. The
# file is rewritten only when it changes, so firmware is not linked for nothing.
#
# VARIANT is `standard`, `patterns` (with the pattern stages) or `paper` (only the paper's
# algorithm). CARGO names another cargo, and PDS_BINUTILS a folder with the target's `ld` and
# other binutils under their plain names.
set -eu

fail() { echo "$0: $*" >&2 && exit 1; }

[ $# -eq 4 ] || fail "name the target, the variant, the archive and a directory for cargo"
target=$1 variant=$2 archive=$(realpath -m "$3")
# In one directory, cargo would write every variant to the same file.
cargo_directory=$(realpath -m "$4")/$variant
packaging=$(cd "$(dirname "$0")" && pwd)

case $target in
thumb*-none-eabi*)
    tools=arm-none-eabi- emulation=armelf
    export RUSTC_WORKSPACE_WRAPPER="$packaging/strict-align.sh"
    ;;
riscv32*-none-elf) tools=riscv64-unknown-elf- emulation=elf32lriscv ;;
*) fail "$target is no Cortex-M or RV32 target; see docs/guide/platforms.md" ;;
esac

case $variant in
standard) set -- --no-default-features --features 'packing seconds' ;;
patterns) set -- ;;
# The profile's own threshold leaves small helpers as calls, which take more flash than inlining.
paper) set -- --no-default-features -- -Cllvm-args=-inline-threshold=60 ;;
*) fail "the variant must be standard, patterns or paper, not '$variant'" ;;
esac

# Cargo looks for its settings, such as a folder of vendored crates, from where it runs.
(cd "$packaging/.." && CARGO_BUILD_TARGET=$target "${CARGO:-$packaging/cross-cargo.sh}" rustc \
    --quiet --locked --package pds-ffi --profile firmware --crate-type staticlib \
    --target-dir "$cargo_directory" "$@")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [ -n "${PDS_BINUTILS:-}" ]; then PATH=$PDS_BINUTILS:$PATH tools=; fi
cp "$cargo_directory/$target/firmware/libpds.a" "$work/raw.a"
# Hiding Rust's copies of the Arm run-time routines leaves those calls to the firmware's own C
# libraries, so flash holds each routine once.
case $target in thumb*) "${tools}objcopy" -w -L '__aeabi_*' "$work/raw.a" ;; esac
# Binutils 2.40 cannot read the debug information in Rust's prebuilt RISC-V routines. Nothing
# unwinds, and .eh_frame would keep every function from being dropped.
LD="${tools}ld -m $emulation --strip-debug" OBJCOPY="${tools}objcopy -R .eh_frame" \
    AR=${tools}ar NM=${tools}nm "$packaging/localize-archive.sh" "$work/raw.a" "$work/libpds.a"
install -C -D -m 644 "$work/libpds.a" "$archive"
