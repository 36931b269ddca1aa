#!/usr/bin/env bash
# Runs the cases in cases/ with the command that was just built. cases.py describes their format.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

python3 "$VOCABLE_SOURCE/tests/cli/cases.py"
