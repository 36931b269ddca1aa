#!/bin/sh
# Run by `make check`. The command exits with 0 for a valid instance and 1 for an invalid one.

expect() {
    printf '%s\n' "$2" | "${VOCABLE:-vocable}" validate --config vocable.json --quiet schema.json
    status=$?
    if [ "$status" != "$1" ]; then
        echo "FAIL: $2 gave status $status, not $1"
        exit 1
    fi
}

expect 0 '"SKU-1042"'
expect 1 '"1042"'
expect 1 '"SKU"'
expect 0 '1042' # not a string, so outside the keyword's scope
echo PASS
