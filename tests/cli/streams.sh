#!/usr/bin/env bash
# JSON Lines at scale: order on any number of threads, pipes, and output that is lost.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

command -v parallel >/dev/null || skip 'This test needs GNU parallel: install the package parallel.'

echo '{"properties": {"n": {"not": {"multipleOf": 7}}}}' >schema.json
awk 'BEGIN {
    for (n = 1; n <= 30000; n++) {
        if (n % 1000 == 0) print "{broken"
        else if (n % 501 == 0) print ""
        else printf "{\"n\": %d, \"padding\": \"%0" n % 90 "d\"}\n", n, 0
    }
}' >big.jsonl
awk 'NF { print (NR % 1000 && NR % 7 ? "true" : "false") }' big.jsonl >verdicts
verdicts() {
    sed -E 's/^\{"valid":([a-z]+).*/\1/'
}
filter=(vocable validate --syntax jsonl --output flag schema.json)

"${filter[@]}" big.jsonl 2>/dev/null | verdicts | cmp - verdicts || fail 'a file'
iconv -t UTF-16 big.jsonl | "${filter[@]}" 2>/dev/null | verdicts | cmp - verdicts || fail 'a pipe'
HOME=$work parallel --will-cite --keep-order --pipepart --block 500k -a big.jsonl "${filter[@]}" \
    2>/dev/null | verdicts | cmp - verdicts || fail 'GNU parallel'
expect 2 'big.jsonl:29995:1' validate --syntax jsonl <(echo '{"maxProperties": 1}') big.jsonl

mkdir many
for i in {100..160}; do
    echo "{\"n\": $i}" >"many/$i.json"
done
for format in text sarif junit; do
    for jobs in 1 2 64; do
        vocable validate --jobs "$jobs" --output "$format" schema.json many big.jsonl many \
            >"jobs-$jobs" 2>&1
        cmp jobs-1 "jobs-$jobs" || fail "$format differs with $jobs jobs"
    done
done

{ printf '{"n": 7, "s": "%01000000d"}\n' 0 && echo '{"n": 14}'; } >long.jsonl
expect 1 'long.jsonl:2:7' validate schema.json long.jsonl
expect 2 '1 invalid, 1 not judged' validate --limit document-size=1K schema.json long.jsonl
expect 0 '0 instances' validate --syntax jsonl schema.json /dev/null

# Each answer must come while the input is still open.
coproc "${filter[@]}"
for record in 1 '{"n": 7}' '{"n": 8}'; do
    echo "$record" >&"${COPROC[1]}"
    read -r -t 60 answer <&"${COPROC[0]}" || fail "no answer for $record"
    answers+=$answer
done
same 'a slow pipe' '{"valid":true}{"valid":false}{"valid":true}' "$answers"
input=${COPROC[1]}
exec {input}>&-
wait

yes '{"n": 1}' 2>/dev/null | "${filter[@]}" 2>errors | head -1 >/dev/null
same 'the status for a closed pipe' 2 "${PIPESTATUS[1]}"
same 'the words for a closed pipe' '' "$(cat errors)"
for format in text flag junit; do
    vocable validate --output "$format" schema.json many/100.json >/dev/full 2>errors
    same "the status of $format for a full disk" 2 $?
    grep -q 'No space left' errors || fail "$format does not tell of a full disk"
    vocable validate --output "$format" schema.json many/100.json >&- 2>/dev/null
    same "the status of $format for closed output" 2 $?
done

non_blocking='import os, sys; os.set_blocking(0, False); os.execvp(sys.argv[1], sys.argv[1:])'
same 'input that does not block' '{"valid":true}' \
    "$({ sleep 0.2 && echo 1; } | python3 -c "$non_blocking" "${filter[@]}")"

finish
