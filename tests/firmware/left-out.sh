#!/usr/bin/env bash
# Usage: left-out.sh DIRECTORY
#
# Firmware must not pay flash for code that it cannot reach. Each kind of code is first looked for
# in the image with everything, so that a new name for it cannot make the check pass.
set -euo pipefail
directory=$1

fail() { echo "$*" >&2 && exit 1; }

# LLVM merges closures that have the same code, under the name of either.
names() { arm-none-eabi-nm --demangle "$directory/$1.image" | grep -v '{closure'; }

# expect_left_out IMAGE PATTERN
expect_left_out() {
  everything=$(names whole-patterns)
  linked=$(names "$1")
  grep -qE "$2" <<<"$everything" || fail "no symbol of whole-patterns.image matches $2"
  if grep -E "$2" <<<"$linked"; then fail "$1.image holds code that matches $2"; fi
}

expect_left_out stepping 'question|inquiry'
expect_left_out line '_question|inquiry'
expect_left_out no-line '(::|pds_)line(::|_)'
expect_left_out whole '::patterns::'
