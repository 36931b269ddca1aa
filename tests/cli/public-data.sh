#!/usr/bin/env bash
# SchemaStore's files get their labels, and every document of the benchmark corpus is valid.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

data=${VOCABLE_TEST_DATA:-$VOCABLE_SOURCE/../shared/data}

# require_data FOLDER ORIGIN
require_data() {
    [ -r "$data/$1" ] || skip "Missing data: put $2 at $data/$1, or set VOCABLE_TEST_DATA."
}
require_data schemastore SchemaStore/schemastore
require_data corpus sourcemeta-research/jsonschema-benchmark

cd "$data/schemastore" || exit 1
declare -A files_of
has_yaml && skipped='^$' || skipped='\.ya?ml$'
while IFS=$'\t' read -r verdict schema file; do
    [[ $file =~ $skipped ]] || files_of["$verdict $schema"]+=$file$'\n'
done <expected.tsv

# A YAML file may hold several instances, and is invalid if any is: so each must be named.
rows=0
for group in "${!files_of[@]}"; do
    mapfile -t files <<<"${files_of[$group]%$'\n'}"
    rows=$((rows + ${#files[@]}))
    shown=$(vocable validate "${group#* }" "${files[@]}" 2>&1)
    status=$?
    if [ "${group%% *}" = valid ]; then
        [ "$status" = 0 ] || fail "$group: $shown"
        continue
    fi
    for file in "${files[@]}"; do
        [[ $status == 1 && $'\n'$shown == *$'\n'"$file":* ]] || fail "$file: $shown"
    done
done
echo "$rows rows of SchemaStore"
[ "$rows" -gt 0 ] || fail 'expected.tsv has no rows'

# They are full of editors' keywords, and of those of other drafts.
schemas=0
for schema in schemas/json/*.json; do
    schemas=$((schemas + 1))
    shown=$(vocable check "$schema" 2>&1)
    [[ $shown == *'1 schema: 1 valid'* && $shown != *'use --with'* && $shown != *'is no schema'* ]] ||
        fail "$schema: $shown"
done
echo "$schemas schemas of SchemaStore"

for folder in "$data"/corpus/*/; do
    count=$(grep -c . "$folder/instances.jsonl")
    expect 0 ": $count valid" validate "$folder/schema.json" "$folder/instances.jsonl"
done

finish
