#!/usr/bin/env bash
# The text for people, and the warnings of check, against golden output.
# shellcheck disable=SC2016 # JSON Schema's keywords start with a dollar sign.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

cat >schema.json <<'JSON'
{
  "type": "object",
  "required": ["name"],
  "additionalProperties": false,
  "not": {"required": ["old", "size"]},
  "properties": {
    "name": {"type": "string"},
    "old": true,
    "size": {"enum": ["small", "large"]},
    "tags": {"items": {"type": "string"}},
    "shape": {"oneOf": [
      {"properties": {"kind": {"const": "circle"}, "radius": {"minimum": 0}}, "required": ["kind"]},
      {"properties": {"kind": {"const": "square"}}, "required": ["kind", "side"]}
    ]}
  }
}
JSON

cat >several.json <<'JSON'
{
  "size": "smal",
  "shape": {"kind": "circle", "radius": -1},
  "tgas": [],
  "name": 7
}
JSON
show validate schema.json several.json

printf '{"name": "a", "old": 1, "size": "small"}\n\n{"name": }\n{"name": null}' >lines.jsonl
show validate schema.json lines.jsonl

printf '{\n\t"name": "日本語 e\xcc\x81",\t"tags": [1]\n}\n' >wide.json
show validate schema.json wide.json

long=$(printf 'x%.0s' {1..3000})
echo "{\"name\": \"$long\", \"tags\": [false, \"$long\"]}" >long.json
show validate schema.json long.json

printf '{"name": "a", "\\u001b[2J\xc2\x9b\xe2\x80\xae": 1}' >controls.json
mkdir odd
cp controls.json $'odd/\e[31m\n.json'
show validate schema.json odd

echo '{"name": "a", "tags": [1, 2, 3, 4, 5]}' >many.json
show validate --limit failures=2 schema.json many.json

printf '{\n  // why\n  "name": 1,\n}\n' >comments.json
show validate schema.json comments.json
show validate --syntax jsonc schema.json comments.json
printf '{"name": "Zo\xeb"}' >legacy.json
show validate schema.json legacy.json
printf '{}\n{}\n' >two.json
show validate schema.json two.json

printf '{\n  "properties": {"a": {"minimum": "1"}}\n}\n' >refused.json
show validate refused.json several.json
show validate comments.json several.json

cat >untidy.json <<'JSON'
{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "requried": ["a"],
  "properties": {
    "a": {"type": "string", "minimum": 1, "format": "emial"},
    "b": {"$ref": "#/properties/a", "maxLength": 3}
  },
  "definitions": {"unused": {"$ref": "#/nowhere"}}
}
JSON
show check untidy.json
show check schema.json refused.json
show check absent.json schema.json
match_golden text

echo "{\"name\": \"a\", \"tags\": [$(seq -s, 70)]}" >very-many.json
expect 1 'and 20 more failures' validate schema.json very-many.json
same 'a raised cap' 70 "$(vocable validate --limit failures=99 schema.json very-many.json | grep -c error:)"

on_terminal() {
    TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$@" </dev/null
}
[[ $(on_terminal vocable validate schema.json many.json) == *$'\e[1;31m'* ]] ||
    fail 'a terminal gets no colour'
[[ $(NO_COLOR=1 on_terminal vocable validate schema.json many.json) != *$'\e'* ]] ||
    fail 'NO_COLOR is not honoured'
slowly='(echo 1; sleep 1.3; echo 1) | vocable validate --syntax jsonl --output junit schema.json'
[[ $(on_terminal sh -c "$slowly >/dev/null") == *'instances so far'* ]] ||
    fail 'a long run shows no progress'

finish
