#!/usr/bin/env bash
# Runs the tests of the Python package against the library that was just built.
set -euo pipefail

skip() {
    echo "The Python package is not tested: $*."
    exit 77
}

python=$VOCABLE_BUILD/python/environment/bin/python
[[ $VOCABLE_COMPILER != *-fsanitize* ]] || skip "Python itself is built without the sanitizers"
[ -x "$python" ] || skip "it needs pytest and pyarrow, which scripts/test installs"

"$VOCABLE_SOURCE/tests/python/build.sh" "$python" "$VOCABLE_BUILD" -O0
PYTHONPATH=$VOCABLE_BUILD/python PYTHONPYCACHEPREFIX=$VOCABLE_BUILD/python/cache \
    "$python" -m pytest -q -ra -p no:cacheprovider "$VOCABLE_SOURCE/tests/python" |
    sed -E 's/^([0-9]+) passed.* in [0-9.]+s.*/\1 passed, 0 failed/'
