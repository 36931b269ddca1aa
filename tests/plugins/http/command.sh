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

mkdir etc
echo '{"plugins": ["http"], "settings": {"http-cache": "kept"}}' >etc/vocable.json
(unset VOCABLE_HTTP_CACHE && expect 1 1 integer --config etc/vocable.json schema.json) || exit 1
if [ ! -d etc/kept ] || [ -e kept ]; then
    echo "the cache must lie beside the configuration file that names it"
    exit 1
fi

# keeps_secret STATUS ARGUMENT... checks that the output shows the URL, and never its password.
keeps_secret() {
    local status=0 output
    output=$("$VOCABLE_BUILD/vocable" "${@:2}" <<<'"a"' 2>&1) || status=$?
    if [ "$status" != "$1" ] || [[ $output == *hunter* || $output != *ann:* ]]; then
        echo "${*:2}: expected status $1 and a hidden password; found $status: $output"
        exit 1
    fi
}

export VOCABLE_HTTP_CACHE=$work/cache
private=http://ann:hunter2@127.0.0.1:$port
cat >outer.json <<'END'
{}
{"title": "t", "$ref": "integer.json", "$defs": {"a": {"$ref": "absent"}}}
END
printf '{}\n{"type": ' >broken.json
printf '{}\n{"%sref": "#"}' '$' >cycle.json
for format in json basic detailed verbose sarif; do
    keeps_secret 1 validate --allow-http --stats --output "$format" "$private/outer.json"
done
for format in text json sarif junit github; do
    keeps_secret 0 check --allow-http --output "$format" "$private/outer.json"
    keeps_secret 2 check --allow-http --output "$format" "$private/broken.json"
done
keeps_secret 2 validate "$private/outer.json"
keeps_secret 2 validate mapped/integer.json "$private/outer.json"
keeps_secret 2 validate --map "$private/" mapped/integer.json
for target in "$private/"{absent,broken.json,cycle.json,integer.json#/no,integer.json#no} \
    "http://ann:my/hunter2@127.0.0.1:$port/" "http://ann:hunter#2@127.0.0.1:$port/"; do
    for keyword in ref schema; do
        echo "{\"\$$keyword\": \"$target\"}" >schema.json
        keeps_secret 2 validate --stats schema.json
    done
    echo "{\"\$ref\": \"${target//\//\\/}\"}" >schema.json
    keeps_secret 2 validate --stats --allow-http schema.json
done
keeps_secret 0 validate --stats --map "$private/=mapped" "$private/integer.json"
keeps_secret 0 validate --stats --map "${private/hunter2/***}/=mapped" "$private/integer.json"
if ! grep -rq 'ann:\*\*\*@' cache || grep -r hunter cache; then
    echo "the cache must hold the documents, and no password"
    exit 1
fi
