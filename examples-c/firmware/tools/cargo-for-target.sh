#!/usr/bin/env bash
# Usage: cargo-for-target.sh TARGET CARGO_RUSTC_ARGUMENT...
#
# Runs `cargo rustc` for a bare-metal target. Where rustup neither has nor can fetch the target, or
# with PDS_BUILD_STD=1, Debian's compiler builds `core` from source.
set -euo pipefail
target=$1
shift

has_target() { [[ -d $(rustc --print target-libdir --target "$target") ]]; }

if [[ -z ${PDS_BUILD_STD:-} ]] && { has_target || rustup target add "$target" &>/dev/null; }; then
  exec cargo rustc --target "$target" "$@"
fi
"$(dirname "$0")/../../../.ci/need-apt" rustc-web cargo-web rust-web-src
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 exec /usr/bin/cargo rustc -Zbuild-std=core \
  --target "$target" "$@"
