#!/usr/bin/env bash
# A program and a plugin, compiled against the headers of the first release, run on this build.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# expect STATUS WORDS COMMAND...
expect() {
    local status=0 output
    output=$("${@:3}" 2>&1) || status=$?
    if [ "$status" != "$1" ] || [[ $output != *"$2"* ]]; then
        printf 'expected status %s and "%s" from: %s\nfound %s: %s\n' "$1" "$2" "${*:3}" \
            "$status" "$output"
        exit 1
    fi
}

echo '{"items": {"type": "string", "x-prefix": "SKU-"}}' >schema.json
echo '["SKU-1"]' >good.json
echo '["SKU-1", 2]' >number.json
echo '["SKU-1", "2"]' >unprefixed.json

program=$VOCABLE_BUILD/tests/release/frozen-program
expect 0 '' "$program" schema.json good.json
expect 1 'number.json:1:11: /1: ' "$program" schema.json number.json
expect 2 usage "$program"

cat >vocable.json <<JSON
{
  "plugins": ["$VOCABLE_BUILD/tests/release/.libs/frozen-plugin.so"],
  "dialects": [{"name": "frozen", "uri": "urn:example:frozen", "extends": "2020-12",
                "vocabularies": {"https://example.com/vocabs/template/v1": true}}],
  "defaultDialect": "frozen"
}
JSON
validate=("$VOCABLE_BUILD/vocable" validate --config vocable.json schema.json)
expect 0 '' "${validate[@]}" good.json
expect 1 'expected the prefix "SKU-"' "${validate[@]}" unprefixed.json
