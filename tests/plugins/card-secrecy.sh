#!/bin/bash
# No message, excerpt, pointer or report of any format shows a whole card number.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

# Any 13 digits of the number in a row would be too many, however they are spaced.
card=4539578763621486
spaced='4539 5787 6362 1486'
exposed='4539578763621|5395787636214|3957876362148|9578763621486'
rule='"x-credit-card": true'

# keeps_secret WHAT STATUS SCHEMA-MEMBERS FILE TEXT
keeps_secret() {
    local output status
    printf '{%s}\n' "$3" >schema.json
    printf '%s\n' "$5" >"$4"
    for output in text json flag basic detailed verbose sarif junit github; do
        vocable validate --config "$VOCABLE_SOURCE/examples/order/vocable.json" \
            --dialect Acme --output "$output" schema.json "$4" >shown 2>&1
        status=$?
        if [ "$status" != "$2" ] || tr -d ' ._-' <shown | grep -Eq "$exposed"; then
            fail "$1, as $output, gave status $status and: $(cat shown)"
        fi
    done
}

member="\"properties\": {\"card\": {$rule}, \"total\": {\"type\": \"number\"}}"

keeps_secret 'a valid card' 0 "$member" a.json "{\"card\": \"$card\"}"
keeps_secret 'a wrong check digit' 1 "$rule" a.json '"4539-5787-6362-1487"'
keeps_secret 'a wrong provider' 1 '"x-credit-card": {"provider": "amex"}' a.json "\"$card\""
keeps_secret 'a failing sibling keyword' 1 \
    "$rule, \"pattern\": \"^5\", \"enum\": [\"a\"], \"maxLength\": 4" a.json "\"$spaced\""
keeps_secret 'a neighbour on the same line' 1 "$member" a.json \
    "{\"card\": \"$card\", \"total\": \"x\"}"
keeps_secret 'a failing parent' 1 "$member, \"const\": 1" a.json "{\"card\": \"$spaced\"}"
keeps_secret 'a misspelt member' 1 "$member, \"additionalProperties\": false" a.json \
    "{\"crad\": \"$card\"}"
keeps_secret 'a card in the wrong member' 1 "$member" a.json "{\"total\": \"$spaced\"}"
keeps_secret "a card as a member's name" 1 "$member, \"additionalProperties\": false" a.json \
    "{\"$card\": 1}"
keeps_secret "a card as a valid member's name" 0 \
    "\"propertyNames\": {$rule}, \"additionalProperties\": {\"title\": \"t\"}" a.json \
    "{\"$card\": 1}"
keeps_secret 'a number instead of a string' 1 "$rule, \"type\": \"string\", \"maximum\": 1" \
    a.json "$card"
keeps_secret 'a card inside an array' 1 "$rule, \"type\": \"string\"" a.json "[\"$card\"]"
keeps_secret 'a repeated card' 1 "\"items\": {$rule}, \"uniqueItems\": true" a.json \
    "[\"$card\", \"$card\"]"
keeps_secret 'branches of oneOf' 1 \
    "\"oneOf\": [{\"x-iban\": true}, {\"const\": 1}, {$rule, \"maxLength\": 4}]" a.json "\"$card\""
keeps_secret 'a branch that is not reached' 1 \
    "\"anyOf\": [true, {$rule}], \"x-currency\": true" a.json "\"$card\""
keeps_secret 'escapes in the text' 1 "$member" a.json \
    "{\"card\": \"\\u0034${card:1}\", \"total\": \"x\"}"
keeps_secret 'a long line that is clipped' 1 "$member" a.json \
    "{\"note\": \"$(printf "$card, %.0s" {1..20})\", \"total\": \"x\", \"card\": \"$card\"}"
keeps_secret 'JSON Lines' 1 "$member" a.jsonl "{\"card\": \"$card\", \"total\": \"x\"}"
keeps_secret 'a comment in JSONC' 1 "$member" a.jsonc "{\"total\": \"x\"} // was $card"
keeps_secret 'malformed JSON' 2 "$member" a.json "{\"card\": \"$card\" \"total\": 1}"
keeps_secret 'an unquoted card in JSON' 2 "$member" a.json "{\"card\": ${spaced// /-}}"
keeps_secret 'malformed JSON Lines' 2 "$member" a.jsonl "{\"card\": \"$card}"

if has_yaml; then
    keeps_secret 'YAML' 1 "$member" a.yaml "{card: $spaced, total: x} # $card"
    keeps_secret 'a number in YAML' 1 "\"properties\": {\"card\": {$rule, \"type\": \"string\"}}" \
        a.yaml "card: $card"
    keeps_secret 'malformed YAML' 2 "$member" a.yaml "card: [$card"
    # No redactor knows the number with underscores, so only concealing it can hide it.
    keeps_secret 'an alias of a card' 1 "$member" a.yaml "{total: &c ${spaced// /_}, card: *c}"
    keeps_secret 'an odd unknown alias' 2 "$member" a.yaml "card: *${spaced// /_}"
    keeps_secret 'an unknown alias in YAML' 2 "$member" a.yaml "card: *$card"
fi

finish
