#!/usr/bin/env bash
# Compares the built-in meta-schemas with those of Debian's python3-jsonschema.

if ! /usr/bin/python3 -c 'import jsonschema'; then
    echo "Missing oracle: install python3-jsonschema."
    [ -n "${CI:-}" ] && exit 1
    exit 77
fi
cd "$VOCABLE_SOURCE" && exec /usr/bin/python3 tests/conformance/meta-schemas.py dialects/meta-schemas
