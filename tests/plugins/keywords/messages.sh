#!/bin/bash
# errorMessage gives what ajv-errors gave. scripts/cross-check-messages asks ajv-errors again.

here=$VOCABLE_SOURCE/tests/plugins/keywords
exec python3 "$here/messages.py" "$VOCABLE_BUILD/vocable" "$here/messages.json"
