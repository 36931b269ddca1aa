#!/usr/bin/env bash
# Options, operands, exit statuses, and the subcommands list and bench.
# shellcheck disable=SC2016 # JSON Schema's keywords start with a dollar sign.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

echo '{"type": "integer"}' >schema.json
echo 1 >good.json
echo '"x"' >bad.json
echo '{' >broken.json

expect 0 'vocable 1.' --version
expect 2 'Usage:'
for command in validate check list bench; do
    expect 0 "  vocable $command " "$command" --help
done
expect 2 'unknown command "valdate"' valdate
expect 2 'unknown option "--fast"' validate --fast schema.json
expect 2 '--dialect needs a value' validate schema.json --dialect
expect 2 'needs a SCHEMA' validate
expect 2 '--output takes' validate --output xml schema.json
expect 2 '--syntax takes' validate --syntax xml schema.json
expect 2 'above zero' validate --jobs 0 schema.json
expect 2 'above zero' validate --jobs -1 schema.json
expect 2 'PREFIX=FOLDER' validate --map nowhere schema.json
expect 2 'the names are nesting, ' validate --limit depth=1 schema.json
expect 2 'takes a number' validate --limit nesting=99999999999G schema.json
expect 2 'only for bench' validate --repeat 2 schema.json

expect 0 '1 instance: 1 valid' validate schema.json good.json
expect 1 '1 valid, 1 invalid' validate schema.json good.json bad.json
expect 2 '1 valid, 1 invalid, 2 not judged' validate schema.json broken.json absent bad.json good.json
expect 1 '<stdin>:1:1' validate schema.json <bad.json
expect 2 'only once' validate schema.json - - <good.json
expect 0 '' validate - good.json <schema.json
cp good.json ./--good.json
expect 0 '' validate schema.json -- --good.json
same '--quiet' '1' "$(vocable validate --quiet schema.json bad.json 2>&1; echo $?)"
same 'errors stay off standard output' '1 instance: 1 not judged' \
    "$(vocable validate schema.json broken.json 2>/dev/null)"

echo '[[[1]]]' >deep.json
expect 2 '--limit nesting=2048' validate --limit nesting=2 schema.json deep.json
expect 2 '--limit document-size=2048M' validate --limit document-size=4 schema.json deep.json
expect 1 '' validate --limit document-size=1K --limit nesting=3 schema.json deep.json

echo '{"format": "date", "contentEncoding": "base64"}' >format.json
expect 0 '' validate format.json bad.json
expect 1 'date' validate --assert-format format.json bad.json
expect 1 'base64' validate --assert-content format.json <<<'"*"'

echo '{"const": 2}' >const.json
expect 1 '' validate const.json good.json
expect 0 '' validate --dialect draft4 const.json good.json
echo '{"defaultDialect": "draft4"}' >config.json
VOCABLE_CONFIG=config.json expect 0 '' validate const.json good.json
expect 1 '' validate --dialect draft7 --config config.json const.json good.json
expect 2 '--config FILE or --plugin' validate --dialect draft5 const.json good.json

echo '{"$defs": {"a": {"$anchor": "word", "type": "string"}}}' >parts.json
expect 0 '' validate 'parts.json#/$defs/a' bad.json
expect 1 '' validate 'parts.json#word' good.json
cp schema.json 'odd#name.json'
expect 1 'integer' validate 'odd#name.json' bad.json
expect 1 'integer' validate "file://$PWD/schema.json" bad.json
expect 1 '' validate 'http://json-schema.org/draft-07/schema#' <<<'{"type": 1}'

mkdir store
echo '{"$id": "https://example.com/s/int.json", "type": "integer"}' >store/int.json
echo '{"$ref": "https://example.com/s/int.json"}' >remote.json
expect 2 '--map https://example.com/s/=FOLDER, or fetch it with --allow-http' validate remote.json -
expect 2 'missing: https://example.com/s/int.json' validate --stats remote.json good.json
expect 1 'integer' validate --resolve store remote.json bad.json
expect 1 'integer' validate --map https://example.com/s/=store remote.json bad.json
expect 0 'misses' validate --stats --resolve store https://example.com/s/int.json good.json

expect 0 'validation' list plugins
expect 0 'business' list plugins --plugin business
expect 0 'https://json-schema.org/draft/2020-12/vocab/core' list vocabularies
expect 0 'draft7' list dialects
expect 0 'date-time' list formats
expect 2 'list takes' list things
same 'keywords of 2020-12' 1 "$(vocable list keywords | grep -c '^prefixItems ')"
same 'keywords of draft 7' 0 "$(vocable list keywords --dialect draft7 | grep -c '^prefixItems ')"

printf '1\n\n22\n"x"\n' >sample.jsonl
same 'the figures of bench' \
    '{"compile_ns":N,"validate_ns":N,"text_ns":N,"json_ns":N,"documents":3,"bytes":6,"valid":2,"invalid":1}' \
    "$(vocable bench --repeat 2 --passes 0x3 schema.json sample.jsonl | sed -E 's/(_ns":)[0-9.]+/\1N/g')"
expect 2 'broken.json:1:' bench schema.json broken.json
expect 2 'no document' bench schema.json /dev/null

# shellcheck source=cli/completion/vocable
. "$VOCABLE_SOURCE/cli/completion/vocable"
completions() {
    COMP_WORDS=(vocable "$@") COMP_CWORD=$#
    _vocable
    echo "${COMPREPLY[*]}"
}
same 'completing a command' 'validate' "$(completions v)"
same 'completing a value' 'json jsonl jsonc' "$(completions validate --syntax j)"
same 'completing a dialect' 'draft3 draft4 draft6 draft7' "$(completions check --dialect = dr)"
for command in validate check list bench; do
    for flag in $(vocable "$command" --help | grep -oE '^  --[a-z-]+'); do
        same "completing $flag" "$flag" "$(completions "$command" "$flag")"
        grep -qe "$flag" "$VOCABLE_SOURCE/docs/command.md" || fail "docs/command.md lacks $flag"
        grep -qFe "${flag//-/\\-}" "$VOCABLE_SOURCE/docs/man/vocable.1" || fail "vocable.1 lacks $flag"
    done
done

finish
