#!/bin/bash
# Patterns written for Go mean what they do in Go.
set -eu

if ! command -v go >/dev/null; then
    echo "this test needs Go: install the package golang-go"
    [ -z "${CI:-}" ] || exit 1
    exit 77
fi
# Go needs a cache, and a package's build has no home folder to keep one in.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$(go env GOCACHE | grep '^/')" 2>/dev/null || export GOCACHE=$scratch
CGO_ENABLED=0 go run "$VOCABLE_SOURCE/tests/regex/oracle.go" "$VOCABLE_SOURCE/tests/regex/oracle-re2.go" \
    "$VOCABLE_BUILD/tests/regex/driver"
