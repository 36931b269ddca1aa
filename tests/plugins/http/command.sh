#!/usr/bin/env bash
# The command reaches a server only with --allow-http or when the plugin is configured.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The server ends with this script, when its standard input closes.
coproc python3 "$VOCABLE_SOURCE/tests/plugins/http/server.py" "$work"
read -r port _ <&"${COPROC[0]}"
url=http://127.0.0.1:$port/integer.json
unset VOCABLE_HTTP_HOSTS
export VOCABLE_HTTP_CACHE=off no_proxy='*'

printf '{}\n{"type": "integer"}\n' >integer.json
echo "{\"\$ref\": \"$url\"}" >schema.json
echo '{"plugins": ["http"]}' >vocable.json
mkdir mapped
echo '{"type": "string"}' >mapped/integer.json

# expect STATUS REQUESTS WORDS ARGUMENT... validates the string "a".
expect() {
    local status=0 output requests
    : >log
    output=$("$VOCABLE_BUILD/vocable" validate "${@:4}" <<<'"a"' 2>&1) || status=$?
    requests=$(wc -w <log)
    if [ "$status" != "$1" ] || [ "$requests" != "$2" ] || [[ $output != *"$3"* ]]; then
        echo "${*:4}: expected status $1, $2 requests and \"$3\"; found $status, $requests: $output"
        exit 1
    fi
}

expect 2 0 --allow-http schema.json
expect 2 0 --allow-http "$url"
expect 1 1 integer --allow-http schema.json
expect 1 1 integer --allow-http "$url"
expect 1 1 integer --config vocable.json schema.json
expect 1 1 "$url" --allow-http --stats schema.json
expect 0 0 '' --allow-http --map "http://127.0.0.1:$port/=mapped" schema.json
VOCABLE_HTTP_HOSTS=localhost expect 2 0 http-hosts --allow-http schema.json
