#!/usr/bin/env bash
# Runs scan.py with the command that was just built.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

python3 -B "$VOCABLE_SOURCE/tests/cli/scan.py"
