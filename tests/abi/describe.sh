#!/bin/sh
# Usage: describe.sh HEADER LIBRARY OUT.so
#
# Builds a library whose debug information is the interface as a C program sees it: a pointer to
# each exported function, which brings in the structs, and an enumerator for each integer constant.
# The debug information of libpds.so itself is full of private Rust types and lacks the constants.
set -eu

# These may change from release to release without harm to a program that is already built.
free='PDS_VERSION_MINOR|PDS_VERSION_PATCH|PDS_DEFAULT_WORK_LIMIT|PDS_HOST_SEARCH_BYTES'
{
    nm -D --defined-only "$2" | awk '{ print "__typeof__(" $3 ") *function_" $3 ";" }'
    echo 'enum constants {'
    grep -E '^#define PDS_[A-Z0-9_]+ -?[0-9]+$' "$1" | grep -Ewv "$free" |
        awk '{ print "  value_" $2 " = " $2 "," }'
    echo '} constants;'
} | ${CC:-cc} -g -shared -fPIC -include "$1" -x c - -o "$3"
