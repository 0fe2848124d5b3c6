#!/bin/sh
# Usage: build-wheels.sh PYTHON DIRECTORY
#
# Builds the wheels on x86-64 Linux. PYTHON must have `build` and `auditwheel`.
set -eu

if [ $# -ne 2 ]; then
    echo "usage: $0 PYTHON DIRECTORY" >&2
    exit 2
fi
python=$1 out=$2
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/.ci/need-apt" gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-mingw-w64-x86-64-win32

# audit PLATFORM: removes the wheel and fails, unless its library is fit for that platform.
audit() {
    file=$out/pds_scheduler-$("$root/packaging/version.sh")-py3-none-$1.whl
    report=$("$python" -m auditwheel show "$file" | tr '\n' ' ')
    case $report in *"consistent with the following platform tag: \"$1\""*) return ;; esac
    echo "$0: the library is not fit for $1: $report" >&2
    rm -f "$file"
    exit 1
}

# wheel RUST_TARGET C_COMPILER LIBRARY PLATFORM
wheel() {
    built=$root/build/cross/$1
    CARGO=$root/packaging/cross-cargo.sh CARGO_BUILD_TARGET=$1 CC=$2 LDFLAGS=-s \
        "$root/packaging/build-libraries.sh" "$built"
    PDS_WHEEL_LIBRARY=$built/$3 PDS_WHEEL_PLATFORM=$4 \
        "$python" -m build --wheel --outdir "$out" "$root"
    case $4 in manylinux*) audit "$4" ;; esac
}

wheel x86_64-unknown-linux-gnu x86_64-linux-gnu-gcc libpds.so manylinux_2_17_x86_64
wheel aarch64-unknown-linux-gnu aarch64-linux-gnu-gcc libpds.so manylinux_2_17_aarch64
wheel x86_64-pc-windows-gnu x86_64-w64-mingw32-gcc pds.dll win_amd64
