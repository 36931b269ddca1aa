#!/bin/bash
# Warnings about instances, in every format and subcommand.
# shellcheck disable=SC2016 # "$ref" and its kin are JSON.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"
warn=(--set deprecated=warn)

echo '{"properties": {"fax": {"deprecated": true}, "age": {"type": "integer"}}}' >schema.json
printf '%s\n' '{"age": 1}' '{"age": 2, "fax": "555"}' '{"fax": null, "age": "3"}' >people.jsonl
for format in text json sarif junit github flag basic; do
    show validate "${warn[@]}" --output "$format" schema.json people.jsonl
done
echo '{"fax": 1}' >one.json
show validate "${warn[@]}" --output trace schema.json one.json
show validate "${warn[@]}" --quiet schema.json one.json
show validate schema.json one.json
show validate --set deprecated=error schema.json one.json
show fill "${warn[@]}" schema.json one.json

echo '{"items": {"deprecated": true}}' >items.json
echo '[1, 2, 3]' >three.json
for format in text json github; do
    show validate "${warn[@]}" --limit failures=1 --output "$format" items.json three.json
done

mkdir project
echo '{"$schema": "../schema.json", "fax": 1}' >project/a.json
show scan "${warn[@]}" project
match_golden warnings

echo '{"age": 1}' >calm.json
for output in --output={text,json,trace,sarif,junit,github,flag,basic,detailed,verbose} --quiet; do
    strict=(--strict "${warn[@]}" "$output")
    expect 0 '' validate "${strict[@]}" schema.json calm.json
    expect 1 '' validate "${strict[@]}" schema.json one.json
    expect 1 '' validate "${strict[@]}" --syntax jsonl schema.json one.json
    expect 1 '' fill "${strict[@]}" schema.json one.json
    expect 1 '' scan "${strict[@]}" project
done

for draft in draft3 draft4 draft6 draft7 2019-09 2020-12; do
    expect 0 '1 valid; 1 warning' validate "${warn[@]}" --dialect "$draft" schema.json one.json
    same "check in $draft" '1 schema: 1 valid' "$(vocable check --dialect "$draft" schema.json 2>&1)"
done
for version in 3.0 3.1; do
    expect 0 '1 valid; 1 warning' validate "${warn[@]}" --plugin openapi \
        --dialect "openapi-$version" schema.json one.json
done

# In a draft that does not define "deprecated", a user's own keyword of that name takes its place.
cat >own.json <<'END'
{"vocabularies": [{"uri": "urn:own", "keywords": {"deprecated": {"expand": false}}}],
 "dialects": [{"uri": "urn:mine", "extends": "draft7", "vocabularies": {"urn:own": true}}]}
END
expect 1 '1 invalid' validate --config own.json --dialect urn:mine schema.json one.json

# A large array is streamed, on threads too, and its few warnings stand where they do in the whole.
echo '{"items": {"$ref": "schema.json"}}' >list.json
awk 'BEGIN { print "["; for (i = 0; i < 400000; i++)
    print (i % 100000 == 777 ? "{\"fax\": 1}," : "{\"age\": 12345},"); print "{}]" }' >large.json
for jobs in 1 2; do
    found=$(vocable validate "${warn[@]}" --jobs "$jobs" --stats list.json large.json 2>&1)
    same "lines of warnings on $jobs threads" '779 100779 200779 300779' \
        "$(grep ': warning: ' <<<"$found" | cut -d: -f2 | xargs)"
    same "values held on $jobs threads" '' "$(grep '^held' <<<"$found")"
done
expect 0 'large.json:300779:9: warning: /300777/fax' validate "${warn[@]}" --output flag \
    list.json large.json

seq 100000 >numbers.jsonl
echo '{"deprecated": true}' >old.json
same 'the tally of several threads' '100000 instances: 100000 valid; 100000 warnings' \
    "$(vocable validate "${warn[@]}" --jobs 2 old.json numbers.jsonl | tail -n 1)"
finish
