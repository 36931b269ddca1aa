#!/usr/bin/env bash
# YAML by the 1.2 core schema, for instances and schemas.
# shellcheck disable=SC2016 # JSON Schema's keywords start with a dollar sign.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

if ! has_yaml; then
    echo 'vocable was built without the yaml plugin.'
    exit 77
fi
echo true >any.json

# means YAML JSON
means() {
    echo "{\"const\": $2}" >const.json
    printf '%b' "$1" >case.yaml
    vocable validate const.json case.yaml >shown 2>&1 || fail "$1 is not $2: $(cat shown)"
}

# refused YAML WORDS
refused() {
    printf '%b' "$1" >case.yaml
    expect 2 "$2" validate any.json case.yaml
}

means '' null
means '# only a comment\n' null
means '[~, null, Null, NULL, nULL, ""]' '[null, null, null, null, "nULL", ""]'
means '[true, False, TRUE, on, no, y, "true"]' '[true, false, true, "on", "no", "y", "true"]'
means '- 12:30\n- 2001-12-14\n- 1_000\n- 0b1\n- 1.2.3' '["12:30", "2001-12-14", "1_000", "0b1", "1.2.3"]'
means '[+1, -0, 010, 1., .5, -.5e1, 1e3, 1e, ., +]' '[1, 0, 10, 1, 0.5, -5, 1000, "1e", ".", "+"]'
means '[0x1F, 0o17, 0x0, 0o8, 0x, -0x1]' '[31, 15, 0, "0o8", "0x", "-0x1"]'
means '0xFFFFFFFFFFFFFFFFFFFF' 1208925819614629174706175
means '[123456789012345678901234567890.10, 1e400]' '[123456789012345678901234567890.1, 10e399]'
means '{1: a, true: b, ~: c, 1.50: d, .inf: e}' '{"1":"a", "true":"b", "~":"c", "1.50":"d", ".inf":"e"}'
means '[!!str 1, ! 2, !!int "3", !!float 4, !!null "", !!binary aGk=]' '["1", "2", 3, 4, null, "aGk="]'
means '[!Ref name, !Count 2, !reference [a]]' '["name", 2, ["a"]]'
means 'a: |\n  x\n  ---\nb: "\\0\\e\\u2028\\\\"' '{"a": "x\n---\n", "b": "\u0000\u001b\u2028\\"}'
means 'a: &x [1]\nb: *x\nc: &x k\n*x : *x' '{"a": [1], "b": [1], "c": "k", "k": "k"}'
means '- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 3, <<: [*a, *b]}' \
    '[{"x": 1, "y": 1}, {"y": 2, "z": 2}, {"x": 3, "y": 1, "z": 2}]'
means '{<<: {}, "<<": <<}' '{"<<": "<<"}'
means '%YAML 1.2\n---\n1\n...\n# after\n' 1
means 'a: 1\rb: 2\r' '{"a": 1, "b": 2}'

refused 'a: 1\nb: 2\n"a": 3' 'case.yaml:3:1: error: duplicate key "a": it is also on line 1'
refused 'a: -.inf' 'case.yaml:1:4: error: JSON has no number for -.inf'
refused '.NaN' 'no number'
refused '!!int x' 'does not fit its tag'
refused '? [a]\n: b' 'must be a scalar'
refused 'a: *b' 'no anchor &b'
refused '&a [*a]' 'inside the value'
refused '<<: 1' 'merges a mapping'
refused 'a:\n\tb: 1' 'case.yaml:2:1: error: not YAML: a tab'
refused 'a: [1,\n  2\n' 'case.yaml:1:4: error: not YAML: this [ is not closed'
refused 'a: "x\n' 'case.yaml:1:4: error: not YAML: this " is not closed'
refused 'a:\xc2\xa01\nb: 2' 'line 1 has a no-break space'
refused 'é: \x01' 'case.yaml:1:4: error: YAML does not allow the character U+0001'
refused "$(printf '[%.0s' {1..100000})" '--limit nesting=8192'

# bomb FIRST FORMAT: each anchor uses the one before it nine times.
bomb() {
    echo "a0: &a0 $1"
    for i in {1..20}; do
        echo "a$i: &a$i ${2/@/$(printf "*a$((i - 1)), %.0s" {1..9})}"
    done
}
refused "$(bomb laugh '[@]')" 'aliases expand'
refused "$(bomb '{}' '{<<: [@]}')" 'aliases expand'
{ echo '- &a [[1]]' && echo '- [[*a]]'; } >case.yaml
expect 2 'case.yaml:2:5' validate --limit nesting=4 any.json case.yaml

printf 'type: object\nproperties:\n  é:\n    $ref: part.yml\n' >schema.yaml
printf 'items: {type: integer}\n' >part.yml
printf 'é: [1]\n---\nx: &x ["日本", 2.5]\né: *x\n---\n{a: 1, a: 2}\n---\n[\n--- 3\n' >stream.yaml
show validate schema.yaml stream.yaml
show validate --output flag schema.yaml stream.yaml
printf 'properties:\n  a:\n    minimum: low\n' >refused.yaml
show validate refused.yaml stream.yaml
printf 'type: object\nproperties:\n  a:\n    maxLenght: 1\n' >untidy.yaml
show check untidy.yaml
show check stream.yaml
match_golden yaml

finish
