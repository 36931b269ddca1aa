#!/bin/bash
# vocable fill.
# shellcheck disable=SC2016 # "$ref" and its kin are JSON.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"
custom=(--with "$VOCABLE_BUILD/tests/cli/.libs/custom.so")

# fills WHAT STATUS SCHEMA INSTANCE FILLED [OPTION]...
fills() {
    local found
    echo "$3" >schema.json
    found=$(vocable fill "${@:6}" schema.json <<<"$4" 2>errors)
    same "$1" "$2 $5" "$? $found"
}

a='{"properties":{"a":{"default":1}}}'
b='{"properties":{"b":{"default":2}}}'
for draft in draft3 draft4 draft6 draft7 2019-09 2020-12; do
    fills "$draft" 0 "$a" '{"z":0}' '{"z":0,"a":1}' --dialect "$draft"
done
same 'silence while all is well' '' "$(cat errors)"
fills 'null is present' 0 "$a" '{"a":null}' '{"a":null}'
fills 'a scalar' 0 "$a" '"x"' '"x"'
fills 'no defaults' 0 '{}' '{"b": [1, {}]}' '{"b":[1,{}]}'
fills 'exact numbers' 0 '{"properties":{"a":{"default":0.1000000000000000000001}}}' \
    '{"n":123456789012345678901234567890}' \
    '{"n":123456789012345678901234567890,"a":0.1000000000000000000001}'
fills 'the filled instance is judged' 0 "{\"required\":[\"a\"],\"allOf\":[$a]}" '{}' '{"a":1}'
fills 'through references' 0 '{"properties":{"a":{"allOf":[{},{"$ref":"#/$defs/d"}]}},
    "$defs":{"d":{"default":[1]}}}' '{}' '{"a":[1]}'
beside='{"properties":{"a":{"$ref":"#/definitions/d","default":2}},"definitions":{"d":{"default":1}}}'
fills 'beside $ref' 0 "$beside" '{}' '{"a":2}'
fills 'beside $ref in draft 7' 0 "$beside" '{}' '{"a":1}' --dialect draft7
fills 'extends' 0 "{\"extends\":$a}" '{}' '{"a":1}' --dialect draft3
fills 'the nearest default' 0 "{\"allOf\":[{\"properties\":{\"o\":$a}}],
    \"properties\":{\"o\":{\"properties\":{\"a\":{\"default\":5}}}}}" '{"o":{}}' '{"o":{"a":5}}'
fills 'items' 0 "{\"prefixItems\":[$a],\"items\":$b}" '[{},{},3]' '[{"a":1},{"b":2},3]'
fills 'other members' 0 "{\"patternProperties\":{\"^p\":$a},\"additionalProperties\":$b}" \
    '{"p":{},"q":{}}' '{"p":{"a":1},"q":{"b":2}}'
fills 'unevaluated members' 0 "{\"allOf\":[{\"properties\":{\"p\":$a}}],\"unevaluatedProperties\":$b}" \
    '{"p":{},"q":{}}' '{"p":{"a":1},"q":{"b":2}}'
fills 'downwards, by every subschema' 0 "{\"patternProperties\":{\"o\":$b},
    \"allOf\":[{\"properties\":{\"o\":{\"default\":{}}}},{\"additionalProperties\":$a}]}" \
    '{}' '{"o":{"b":2,"a":1}}'
fills 'one default in two places' 0 "{\"\$defs\":{\"d\":{\"default\":[{}]}},\"properties\":{
    \"x\":{\"\$ref\":\"#/\$defs/d\",\"items\":$a},\"y\":{\"\$ref\":\"#/\$defs/d\",\"items\":$b}}}" \
    '{}' '{"x":[{"a":1}],"y":[{"b":2}]}'

condition="{\"properties\":{\"k\":{\"default\":0}},\"if\":{\"required\":[\"k\"]},\"then\":$a,\"else\":$b}"
fills 'then' 0 "$condition" '{"k":1}' '{"k":1,"a":1}'
fills 'a condition sees the instance as given' 0 "$condition" '{}' '{"k":0,"b":2}'
fills 'so does a dependency' 0 "{\"properties\":{\"k\":{\"default\":{}}},
    \"dependentSchemas\":{\"k\":$a,\"j\":$b}}" '{"j":1}' '{"j":1,"k":{},"b":2}'
fills 'branches that hold' 0 "{\"anyOf\":[{\"allOf\":[$a],\"required\":[\"a\"]},$b]}" '{}' '{"b":2}'
fills 'a choice that two fit' 1 "{\"oneOf\":[$a,$b]}" '{}' '{}'
fills 'not' 0 "{\"not\":{\"not\":$a}}" '{}' '{}'
fills 'a branch of an absent member' 0 '{"properties":{"a":{"anyOf":[{"default":1}]}}}' '{}' '{}'
fills 'a dynamic reference' 0 '{"$id":"urn:outer","$ref":"urn:inner","$defs":{
    "t":{"$dynamicAnchor":"t","default":"outer"},
    "i":{"$id":"urn:inner","properties":{"a":{"$dynamicRef":"#t"}},
         "$defs":{"t":{"$dynamicAnchor":"t","default":"inner"}}}}}' '{}' '{"a":"outer"}'
fills 'custom keywords' 0 '{"x-cells":{"required":["a"],"properties":{"a":{"x-fallback":7}}}}' \
    '[{"cell":{}},{"cell":{}}]' '[{"cell":{"a":7}},{"cell":{"a":7}}]' "${custom[@]}"

fills 'recursion that ends' 0 '{"properties":{"kids":{"default":[],"items":{"$ref":"#"}}}}' \
    '{"kids":[{}]}' '{"kids":[{"kids":[]}]}'
fills 'a default inside itself, once' 0 '{"$ref":"#/$defs/d","properties":{"o":{"$ref":"#/$defs/d"}},
    "$defs":{"d":{"properties":{"o":{"default":{}}}}}}' '{}' '{"o":{"o":{}}}'
fills 'recursion that does not end' 2 '{"default":{},"properties":{"l":{"$ref":"#"},"r":{"$ref":"#"}}}' '{}' ''
expect 2 'the defaults never end' fill schema.json <<<'{}'

# chain BODY is 60 definitions, in each of which NEXT refers to the following one.
chain() {
    local i
    printf '{"$ref":"#/$defs/0","$defs":{'
    for i in {0..59}; do
        printf '"%s":%s,' "$i" "${1//NEXT/\{\"\$ref\":\"#/\$defs/$((i + 1))\"\}}"
    done
    printf '"60":%s}}' "$a"
}
fills 'many ways to one subschema' 0 "$(chain '{"allOf":[NEXT,NEXT]}')" '{}' '{"a":1}'
chain '{"default":{},"properties":{"l":NEXT,"r":NEXT}}' >doubling.json
expect 2 '--limit work=' fill --limit work=1M doubling.json <<<'{}'

# Failures point into the file, and standard output has nothing but the instances.
echo '{"properties":{"a":{"default":1,"type":"string"},"n":{"minimum":0}}}' >schema.json
printf '{"a":"x"}\n{"n": -1}\n{\n' >lines.jsonl
for format in text json trace sarif junit github; do
    found=$(vocable fill --output "$format" schema.json lines.jsonl 2>"errors.$format")
    same "$format" $'2 {"a":"x"}\n{"n":-1,"a":1}' "$? $found"
done
expect 2 'lines.jsonl:2:7: error: /n:' fill schema.json lines.jsonl
expect 2 'lines.jsonl:2:1: error: /a:' fill schema.json lines.jsonl
expect 2 'comes from a default' fill schema.json lines.jsonl
same 'quiet' '{"a":1}' "$(vocable fill --quiet schema.json <<<'{}' 2>&1)"
seq 30000 | sed 's/.*/{"n":&}/' >many.jsonl
same 'order on several threads' "$(sed 's/}/,"a":1}/' many.jsonl | cksum)" \
    "$(vocable fill -q -j4 schema.json many.jsonl | cksum)"
same 'under GitHub' '"##\u005berror]"' "$(GITHUB_ACTIONS=1 vocable fill schema.json <<<'"##[error]"')"

printf '{"\xc2\x9b": "\xe2\x80\xaeé\\\\"}' >controls.json
same 'in a pipe' $'{"\xc2\x9b":"\xe2\x80\xaeé\\\\","a":1}' "$(vocable fill -q schema.json controls.json)"
same 'on a terminal' '{"\u009B":"\u202Eé\\","a":1}'$'\r' "$(TERM=dumb python3 -c 'import pty
pty.spawn(["vocable", "fill", "-q", "schema.json", "controls.json"])' </dev/null)"

fills 'a secret is data' 1 '{"properties":{"c":{"x-credit-card":true},"a":{"default":1}}}' \
    '{"c":"not-a-card"}' '{"c":"not-a-card","a":1}' --with business
same 'but is masked in the report' '0 1' "$(grep -c not-a-card errors) $(grep -c '1 | {"c":' errors)"
if has_yaml; then
    fills 'YAML' 0 "{\"properties\":{\"x\":$a,\"y\":$b}}" $'x: &o {}\ny: *o\n---\nz: 1' \
        $'{"x":{"a":1},"y":{"b":2}}\n{"z":1}' --syntax yaml
fi
if has_syntax toml; then
    fills 'TOML' 0 "{\"properties\":{\"x\":$a}}" $'[x]\nk = "v"' '{"x":{"k":"v","a":1}}' --syntax toml
fi
finish
