#!/bin/bash
# The pages on plugins and dialects show only code that is tested.

exec python3 "$VOCABLE_SOURCE/tests/plugins/documentation.py"
