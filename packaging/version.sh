#!/bin/sh
# Prints the release, such as 0.1.0. It needs no cargo, which `sudo make install` seldom finds.
set -eu
sed -n 's/^version = "\(.*\)"$/\1/p' "$(dirname "$0")/../Cargo.toml"
