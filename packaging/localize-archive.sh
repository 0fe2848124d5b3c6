#!/bin/sh
# Usage: localize-archive.sh IN.a OUT.a
#
# Rewrites a Rust static library so that it exports only pds_*. As rustc leaves it, the archive
# would replace the program's memcpy and maths routines and clash with any other Rust archive.
# LD, OBJCOPY, AR and NM name the target's binutils. They are read as make reads them, so they may
# carry flags and quotes.
set -eu

if [ $# -ne 2 ]; then
    echo "usage: $0 IN.a OUT.a" >&2
    exit 2
fi
# run COMMAND ARGUMENT...
run() { command=$1 && shift && eval "$command" '"$@"'; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# nm complains about each member without symbols, so its messages matter only if it finds nothing.
roots=$(run "${NM:-nm}" -P -g --defined-only "$1" 2>"$work/log" |
    awk '/^pds_[a-z0-9_]* T / { print "-u", $1 }')
if [ -z "$roots" ]; then
    cat "$work/log" >&2
    echo "$0: $1 defines no pds_* function" >&2
    exit 1
fi

# Section groups are dissolved, or the final link would merge them with another archive's.
# shellcheck disable=SC2086 # Two words an export.
run "${LD:-ld}" -r --gc-sections --force-group-allocation $roots -o "$work/pds.o" "$1"
run "${OBJCOPY:-objcopy}" -w -G 'pds_*' -R .llvmbc -R .llvmcmd "$work/pds.o"
run "${AR:-ar}" rcsD "$work/libpds.a" "$work/pds.o"
cp "$work/libpds.a" "$2"
