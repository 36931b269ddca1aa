#!/bin/bash
# What the authors of schemas and keywords use: vocable test, the trace, and the naming of false facts.
# shellcheck disable=SC2016 # "$ref" and its kin are JSON.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"
custom=(--with "$VOCABLE_BUILD/tests/cli/.libs/custom.so")

# tests STATUS WORDS SCHEMA DATA VALID [OPTION]...
tests() {
    printf '[{"description":"g","schema":%s,\n"tests":[{"description":"t","data":%s,"valid":%s}]}]' \
        "$3" "$4" "$5" >'my tests/t.json'
    expect "$1" "$2" test "${@:6}" 'my tests'
}

mkdir 'my tests'
echo '{"minimum":1}' >port.json
tests 0 '1 test: 1 passed' '{"$ref":"../port.json"}' 0 false
tests 1 't.json:2:36: error: /0/tests/0/data: g: t: expected invalid, found valid' true 0 false
tests 1 '"minimum" fails at "": expected at least 1' '{"minimum":1}' 0 true
tests 1 '<failure' '{"minimum":1}' 0 true --output junit
tests 2 't.json:1:41: error: /0/schema/minimum' '{"minimum":"1"}' 0 true
tests 2 '/0/tests/0/valid: expected true or false, found string' true 0 '"yes"'
tests 2 't.json:2:' true '{' true
tests 2 'keyword "x-lax"' '{"items":{"x-lax":1}}' '[1]' false "${custom[@]}"
tests 2 'keyword "x-strict"' '{"x-strict":1}' '"long"' false "${custom[@]}"
tests 2 'keyword "x-lax"' '{"anyOf":[{"x-lax":1},true]}' 1 true "${custom[@]}"
tests 2 'on the path "parsed without the pass TYPES": the facts of the keyword "x-strict"' \
    '{"x-strict":1}' '"long"' true "${custom[@]}"
tests 2 'on the path "streamed": the verdict is invalid, but on the ordinary path it is valid: "x-wide"' \
    '{"x-wide":1}' '[[1,2,3]]' true "${custom[@]}"
tests 2 'on the path "parsed without the pass ITEMS"' \
    '{"x-each":true,"unevaluatedItems":false}' '[1]' true "${custom[@]}"
tests 2 'on the path "streamed and explained": nothing more warns; but on the ordinary path "deprecated" warns at "/1/a"' \
    '{"x-if-wide":{"properties":{"a":{"deprecated":true}}}}' "[[$(seq -s, 600)],{\"a\":1}]" true "${custom[@]}" --set deprecated=warn
tests 0 '1 passed' '{"x-lax":1}' '"a"' true "${custom[@]}"
tests 1 'expected valid' '{"x-credit-card":true}' '"not-a-card"' true --with business
same 'a secret' 0 "$(vocable test --with business 'my tests' 2>&1 | grep -c not-a-card)"
expect 2 'expected an array of groups' test port.json
expect 2 '/0: a group needs the member "tests"' test - <<<'[{"schema":{}}]'
expect 2 '/0/tests/0: a test needs the member "data"' test - <<<'[{"schema":{},"tests":[{}]}]'
expect 2 'No such file' test absent.json
expect 2 'test needs a FILE' test

echo '{"formats": {"sku": {"schema": {"pattern": "^[A-Z]{3}$"}, "example": "ABC"}}}' >formats.json
same 'a configured format is listed' 'sku ABC' \
    "$(vocable list formats --config formats.json | grep '^sku' | xargs)"
tests 0 '1 passed' '{"items":{"format":"sku"}}' '["ABC","x"]' false --config formats.json --assert-format

# A verdict and an explanation that disagree, on an instance too large for the library to notice.
echo '{"items":{"x-lax":1}}' >lax.json
echo '{"items":{"x-strict":1}}' >strict.json
echo '[1]' >small.json
echo "[$(printf '"a",%.0s' {1..50000})1]" >large.json
for format in text json trace basic detailed verbose sarif junit github; do
    for instance in small.json large.json; do
        expect 2 'keyword "x-lax"' validate "${custom[@]}" --output "$format" lax.json "$instance"
    done
done
for format in trace basic detailed verbose; do
    expect 2 'keyword "x-strict"' validate "${custom[@]}" --output "$format" strict.json <<<'["long"]'
done

echo '{"type":"object","properties":{"age":{"$ref":"#/$defs/age"}},"$defs":{"age":{"minimum":0}}}' >s.json
echo '{"age":-1}' >a.json
same 'a trace' 'a.json: invalid
  fail # at ""
    pass #/type at ""
    fail #/properties at ""
      fail #/properties/age at "/age"
        fail #/properties/age/$ref -> s.json#/$defs/age at "/age"
          fail #/properties/age/$ref/minimum at "/age": expected at least 0, found -1
1 instance: 1 invalid' "$(vocable validate --output trace s.json a.json)"
echo '{"additionalProperties":{"x-credit-card":true,"maxLength":1}}' >card.json
shown=$(vocable validate --with business --output trace card.json <<<'{"\u001b":"not-a-card"}')
[[ $shown == *'at "/\u001b"'* && $shown != *not-a-card* ]] || fail "unsafe text in: $shown"
echo '{"anyOf":[{"items":{"$ref":"#"},"type":"array","minItems":2},
    {"items":{"$ref":"#"},"type":["array","null"]}]}' >union.json
for leaf in null:0 1:1; do
    echo "$(printf '[%.0s' {1..60})${leaf%:*}$(printf ']%.0s' {1..60})" >deep.json
    vocable validate --output trace union.json deep.json >steps
    same 'the status of a recursive union' "${leaf#*:}" "$?"
    if ! grep -q 'listed elsewhere' steps || [ "$(wc -l <steps)" -gt 2000 ]; then
        fail "the trace of a recursive union has $(wc -l <steps) lines"
    fi
done

# The hint for a limit can be pasted.
echo "$(printf '[%.0s' {1..3000})$(printf ']%.0s' {1..3000})" >deep.json
read -ra hint < <(vocable validate port.json deep.json 2>&1 | grep -o -- '--limit .*')
expect 0 '1 valid' validate port.json deep.json "${hint[@]}"
finish
