#!/usr/bin/env bash
# Times the command on a schema that refers to 32 documents, each of which takes a loopback server
# 100 ms: first with one connection, then with the default. Fails unless that is 4 times as fast.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../scripts/common.sh"

install_packages build test
build_all all
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The server ends with this script, when its standard input closes.
coproc python3 "$root/tests/plugins/http/server.py" "$work"
read -r port _ <&"${COPROC[0]}"

references=true
for number in {1..32}; do
    printf '{"delay": 0.1}\n{"type": "integer"}\n' >"$work/$number.json"
    references+=", {\"\$ref\": \"http://127.0.0.1:$port/$number.json\"}"
done
echo "{\"allOf\": [$references]}" >"$work/schema.json"

export VOCABLE_PLUGIN_PATH=$build/modules/.libs VOCABLE_HTTP_CACHE=off no_proxy='*'

# Prints the milliseconds of the best of three runs.
measure() {
    local start
    for _ in 1 2 3; do
        start=$(date +%s%3N)
        "$build/vocable" validate --allow-http --quiet "$work/schema.json" <<<1 || exit
        echo $(($(date +%s%3N) - start))
    done | sort -n | sed -n 1p
}

serial=$(VOCABLE_HTTP_CONNECTIONS=1 measure)
concurrent=$(measure)
echo "one connection: $serial ms"
echo "default:        $concurrent ms, $((100 * concurrent / serial))% of that"
[ $((4 * concurrent)) -lt "$serial" ]
