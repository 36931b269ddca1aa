#!/usr/bin/env bash
# The formats for programs: golden output, and text that must survive each escaping.
# shellcheck disable=SC2016 # JSON Schema's keywords start with a dollar sign.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

echo '{"title": "T", "additionalProperties": {"type": "integer"}}' >schema.json
printf '{"a": 1}\n\n{"a": "x", "b": null}\n{"a"\n' >records.jsonl
echo '{"titel": "T"}' >untidy.json
for format in flag basic detailed verbose sarif junit github json; do
    show validate --output "$format" schema.json records.jsonl absent.json
done
for format in sarif junit github; do
    show check --output "$format" untidy.json
done
show validate --output sarif schema.json - <<<'{}'
match_golden formats

mkdir sarif
env -C sarif python3 "$VOCABLE_SOURCE/tests/cli/sarif.py" || fail 'SARIF does not suit GitHub'

name=$'a b,c:d%e<&"\n.json'
printf '%s' '{"<&\"]]>%0A\n::error::\u0000\u009b[x](y){0}": "é"}' >"$name"
for format in basic sarif junit github; do
    vocable validate --output "$format" schema.json "$name" >"report.$format"
done
python3 - "$name" <<'PYTHON' || fail 'a report does not keep text as text'
import json, sys, urllib.parse, xml.etree.ElementTree as xml

name = sys.argv[1]
pointer = '/<&"]]>%0A\n::error::\0\x9b[x](y){0}'

assert json.load(open("report.basic"))["errors"][0]["instanceLocation"] == pointer

result, = json.load(open("report.sarif"))["runs"][0]["results"]
uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
assert urllib.parse.unquote(uri) == name and ":" not in uri
assert result["properties"]["instanceLocation"] == pointer
assert r"[x\](y){{0}}" in result["message"]["text"]

case, = xml.parse("report.junit").getroot().iter("testcase")
assert case.get("name") == name.replace("\n", r"\n")
assert case[0].get("message").startswith(r'/<&"]]>%0A\n::error::\u0000\u009B')

line, = open("report.github").read().splitlines()
assert line.startswith('::error file=a b%2Cc%3Ad%25e<&"%0A.json,line=1,') and "%250A" in line
PYTHON

# GitHub's runner obeys "##[" anywhere: in results, in errors of each kind, and in their excerpts.
echo '{"##[error]a": "##[error]b"}' >'##[error].json'
echo '{"##[error]a": }' >malformed.json
echo '{"$ref": "urn:##[error]"}' >unresolved.json
defuses() {
    local shown
    shown=$("$@" 2>&1)
    [[ $shown == *'##'* && $shown != *'##['* ]] || fail "$*: $shown"
}
defuses vocable validate --output github schema.json '##[error].json' malformed.json
defuses vocable validate --output github --stats unresolved.json malformed.json
defuses vocable validate '--##[error]'
for format in text json basic sarif junit; do
    defuses env GITHUB_ACTIONS=true vocable validate --output "$format" schema.json \
        '##[error].json' malformed.json
done
expect 1 '{"##[error]a": "##[error]b"}' validate schema.json '##[error].json'

echo '{"a": "x"}' >a.json
expect 1 '::error file=a.json,' validate --output github schema.json .//a.json

# Each level doubles the annotations, so they pass the limit on work. The verdict stands.
{
    printf '{"$ref": "#/$defs/0", "$defs": {'
    for level in {0..59}; do
        next="{\"\$ref\": \"#/\$defs/$((level + 1))\"}"
        printf '"%s": {"allOf": [%s, %s]}, ' "$level" "$next" "$next"
    done
    echo '"60": {"title": "T", "type": "object"}}}'
} >doubling.json
echo 1 >one.json
for format in basic detailed verbose; do
    expect 0 '{"valid":true,"error":"a.json: valid, but the annotations could not' \
        validate --limit work=1M --output "$format" doubling.json a.json
    expect 1 '{"valid":false,' validate --limit work=1M --output "$format" doubling.json one.json
done

finish
