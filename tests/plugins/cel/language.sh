#!/bin/bash
# The language against the specification's cases, and against Python's decimal and zoneinfo.

exec python3 -B -m unittest discover -v -s "$VOCABLE_SOURCE/tests/plugins/cel"
