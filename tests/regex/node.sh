#!/bin/bash
# Patterns agree with Node's.
set -eu

if ! command -v node >/dev/null; then
    echo "this test needs Node: install the package nodejs"
    [ -z "${CI:-}" ] || exit 1
    exit 77
fi
node "$VOCABLE_SOURCE/tests/regex/oracle.js" "$VOCABLE_BUILD/tests/regex/driver"
