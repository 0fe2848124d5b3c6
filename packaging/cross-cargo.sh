#!/usr/bin/env bash
# Usage: CARGO_BUILD_TARGET=TARGET cross-cargo.sh CARGO_ARGUMENT...
#
# A cargo that gets its target first. Where rustup neither has nor can fetch the target, or with
# PDS_BUILD_STD=1, Debian's compiler builds `core` from source.
set -euo pipefail
target=${CARGO_BUILD_TARGET:?name the target}
# A build that an IDE starts may lack rustup's folder.
PATH=$PATH:${HOME:-}/.cargo/bin
command -v cargo >/dev/null || { echo "$0: pds needs Rust 1.88 or later" >&2 && exit 1; }

has_target() { [[ -d $(rustc --print target-libdir --target "$target") ]]; }
# Builds may run side by side, and two rustups may not.
add_target() { command -v rustup >/dev/null && flock "$0" rustup --quiet target add "$target" >&2; }

if [[ -z ${PDS_BUILD_STD:-} ]] && { has_target || add_target; }; then
  exec cargo "$@"
fi
echo "$0: building core for $target with Debian's compiler, which may give other sizes" >&2
"$(dirname "$0")/../.ci/need-apt" rustc-web cargo-web rust-web-src
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 exec /usr/bin/cargo -Zbuild-std=core "$@"
