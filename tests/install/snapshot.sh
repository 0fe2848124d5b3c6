#!/bin/sh
# Usage: snapshot.sh DIRECTORY
#
# Commits the working tree, as it is now, to a new git repository with the branch main.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
git init --quiet --initial-branch main "$1"
cd "$1"
git --work-tree "$checkout" add --all
git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit --quiet -m Snapshot
git reset --quiet --hard
