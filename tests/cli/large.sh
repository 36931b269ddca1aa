#!/usr/bin/env bash
# Documents that are judged while they are read, and inputs that are compressed.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

echo '{"properties": {"rows": {"items": {"properties": {"n": {"type": "integer"}}}}}}' >schema.json
echo '{"properties": {"rows": {"uniqueItems": true}}}' >unique.json
# rows COUNT writes an array under a member, with a slip in every 50,000th row.
rows() {
    awk -v count="$1" 'BEGIN {
        print "{\"rows\": ["
        for (n = 1; n < count; n++)
            printf "  {\"é\": \"%040d\", \"n\": %s},\n", n, n % 50000 ? n : "null"
        print "  {}]}"
    }'
}
rows 200000 >big.json

for format in text json sarif flag; do
    # Filling holds the document, and reports on standard error.
    held=$(vocable fill --output $format schema.json big.json 2>&1 >/dev/null)
    for jobs in 1 3; do
        same "$format on $jobs threads" "$held" \
            "$(vocable validate --jobs $jobs --output $format schema.json big.json)"
    done
done
expect 1 'big.json:150001:58' validate schema.json big.json
expect 1 '<stdin>:150001:58' validate schema.json < <(cat big.json)
expect 1 'big.json:150001:58' validate --syntax jsonc schema.json big.json
expect 2 'the text ends' validate schema.json < <(head -n 199000 big.json)
expect 2 '"document-size" allows 2097152 bytes' validate --limit document-size=2M schema.json big.json
expect 0 'held: big.json:1:10: "uniqueItems" needs' validate --stats unique.json big.json
expect 1 'held: big.json:1:1: --output basic needs' validate --stats --output basic schema.json big.json
same 'held values' '' "$(vocable validate --stats schema.json big.json 2>&1 | grep held:)"

# A rule holds only its own instance, unless it names the root.
rule() {
    printf '{"properties": {"rows": {"items": {"cel": "%s"}}}}' "$1" >rule.json
}
rule 'self.?n.orValue(0) != null'
expect 1 'big.json:150001:3: error: /rows/149999' validate --with cel rule.json big.json
same 'held for a rule' '' "$(vocable validate --with cel --stats rule.json big.json 2>&1 | grep held:)"
rule 'size(self) <= size(root.rows)'
expect 0 'held: big.json:1:1: "cel"' validate --with cel --stats rule.json big.json
# The children that are gone have spent from one allowance, as they would have if held.
ten='[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]'
rule "$ten.all(a, $ten.all(b, $ten.all(c, $ten.all(d, a + b + c + d >= -size(self)))))"
expect 2 '"work"' validate --with cel --limit work=1000000 --limit work-per-value=1 rule.json big.json

printf '{"rows": [{"n": 1}]}\n{"rows": [{"n": "x"}]}\n' >lines.jsonl
printf 'rows:\n- n: x\n' >small.yaml

# check_codec PROGRAM EXTENSION
check_codec() {
    command -v "$1" >/dev/null || skip "This test needs the package $1."
    "$1" -c <lines.jsonl >"lines.jsonl.$2"
    if ! grep -q -- "-DHAVE_$3=1" "$VOCABLE_BUILD/Makefile"; then
        expect 2 "it is compressed with $1" validate schema.json "lines.jsonl.$2"
        return
    fi
    "$1" -1 -c <big.json >"big.json.$2"
    expect 1 "big.json.$2:150001:58" validate schema.json "big.json.$2"
    expect 1 '<stdin>:150001:58' validate schema.json < <(cat "big.json.$2")
    expect 1 "lines.jsonl.$2:2:17" validate schema.json "lines.jsonl.$2"
    expect 1 '<stdin>:4:17' validate --syntax jsonl schema.json \
        < <(cat "lines.jsonl.$2" "lines.jsonl.$2")
    if has_yaml; then
        "$1" -c <small.yaml >"small.yaml.$2"
        expect 1 "small.yaml.$2:2:6" validate schema.json "small.yaml.$2"
    fi
    for name in big.json lines.jsonl; do
        head -c -3 "$name.$2" >"cut-$name.$2"
        expect 2 "the $1 data is truncated" validate schema.json "cut-$name.$2"
    done
    : >"empty.jsonl.$2"
    expect 2 "the $1 data is truncated" validate schema.json "empty.jsonl.$2"
    expect 2 "the $1 data" validate schema.json < <(cat "big.json.$2" lines.jsonl)
    for format in text basic; do
        expect 2 '"document-size" allows' validate --output $format --limit document-size=4M \
            schema.json "big.json.$2"
    done
    "$1" -c <schema.json >"schema.json.$2"
    expect 2 "it is compressed with $1, which only an instance may be" \
        validate "schema.json.$2" lines.jsonl
    mkdir "only-$2"
    mv "lines.jsonl.$2" "only-$2"
    expect 2 'no JSON or YAML file' validate schema.json "only-$2"
    expect 1 "lines.jsonl.$2:2:17" validate --include "*.$2" schema.json "only-$2"
}
check_codec gzip gz ZLIB
check_codec zstd zst ZSTD

finish
