#!/bin/bash
# vocable test passes the official suite by itself.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

suite=${VOCABLE_TEST_DATA:-$VOCABLE_SOURCE/../shared/data}/json-schema-test-suite
[ -d "$suite" ] || skip "no suite at $suite; set VOCABLE_TEST_DATA"
for draft in draft3 draft4 draft6 draft7 draft2019-09 draft2020-12; do
    files=("$suite/tests/$draft"/*.json)
    count=$(python3 -c 'import json, sys
print(sum(len(group["tests"]) for name in sys.argv[1:] for group in json.load(open(name, "rb"))))' "${files[@]}")
    expect 0 "$count tests: $count passed" test --dialect "${draft/draft20/20}" \
        --map "http://localhost:1234/=$suite/remotes" "${files[@]}"
done
finish
