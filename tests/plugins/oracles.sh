#!/bin/bash
# Compares the business vocabulary with python-stdnum and iso-codes, as Debian packages them.

if ! /usr/bin/python3 -c 'import stdnum' || [ ! -r /usr/share/iso-codes/json/iso_4217.json ]; then
    echo "Missing oracles: install python3-stdnum and iso-codes."
    [ -n "${CI:-}" ] && exit 1
    exit 77
fi
exec /usr/bin/python3 "$VOCABLE_SOURCE/tests/plugins/oracles.py"
