#!/usr/bin/env bash
# Files as people save them give the result of a clean file; folders yield theirs in order.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

echo '{"properties": {"name": {"const": "Zoë 😀"}, "age": {"maximum": 9}}}' >schema.json
printf '{\n  "name": "Zoë 😀",\n  "age": 36\n}\n' >clean.json
printf '{"name": "Zoë 😀"}\n{"age": 36}\n[]\n' >clean.jsonl
printf 'name: Zoë 😀\n---\nage: 36\n' >clean.yaml
printf '{\n  "defaultDialect": "draft4"\n}\n' >config.json
syntaxes=(json jsonl)
has_yaml && syntaxes+=(yaml)

save_as() {
    case $1 in
    marked-*) { printf '\xef\xbb\xbf' && cat; } | iconv -f UTF-8 -t "${1#marked-}" ;;
    UTF-*) iconv -f UTF-8 -t "$1" ;;
    CRLF) sed 's/$/\r/' ;;
    no-final-newline) head -c -1 ;;
    blank-lines) cat && printf '\n  \r\n\n' ;;
    esac
}

judge() {
    vocable validate "$@" 2>&1 | sed -E 's/[a-z]+\.(json|jsonl|yaml)/FILE/I'
}

for way in {marked-,}UTF-{16,32}{LE,BE} marked-UTF-8 CRLF no-final-newline blank-lines; do
    for syntax in "${syntaxes[@]}"; do
        save_as "$way" <"clean.$syntax" >"saved.${syntax^^}"
        same "$syntax, $way" "$(judge schema.json "clean.$syntax")" \
            "$(judge schema.json "saved.${syntax^^}")"
    done
    save_as "$way" <schema.json >saved.json
    same "a schema, $way" "$(judge schema.json clean.jsonl)" "$(judge saved.json clean.jsonl)"
    save_as "$way" <config.json >saved.json
    expect 0 '' validate --config saved.json schema.json <<<'{"name": 1}'
done

for syntax in "${syntaxes[@]}"; do
    sed 's/ 😀//' "clean.$syntax" | iconv -f UTF-8 -t CP1252 >"legacy.$syntax"
    expect 2 'not UTF-8' validate schema.json "legacy.$syntax"
    { save_as marked-UTF-16LE <"clean.$syntax" && printf x; } >"cut.$syntax"
    expect 2 'not judged' validate schema.json "cut.$syntax"
done

tr '\n' '\r' <clean.jsonl >saved.jsonl
same 'lines that end with CR' "$(judge schema.json clean.jsonl)" "$(judge schema.json saved.jsonl)"
expect 0 '1 instance: 1 valid' validate --syntax jsonl schema.json <<<$'{"age":\r1}'
save_as marked-UTF-8 <clean.jsonl >saved.jsonl
expect 1 '4 valid, 2 invalid' validate --syntax jsonl schema.json < <(cat saved.jsonl saved.jsonl)
expect 2 '--syntax json' validate --syntax jsonl schema.json clean.json
expect 2 '--syntax yaml' validate schema.json <clean.yaml

echo false >nothing.json
mkdir -p tree/{a,a.b,.hidden} empty outside
for file in tree/{b.json,B.JSON,a/z.ndjson,a.b/c.jsonc,.hidden/h.json,notes.txt} outside/o.json; do
    echo 1 >"$file"
done
ln -s .. tree/a/loop
ln -s a tree/0-again
ln -s ../outside tree/out
mkfifo tree/pipe.json
same 'the files of a folder' '.hidden/h.json B.JSON a.b/c.jsonc a/z.ndjson b.json out/o.json' \
    "$(vocable validate nothing.json tree/ | sed -n 's|^tree/\([^:]*\):.*|\1|p' | xargs)"
expect 2 'empty: error: no JSON or YAML file' validate nothing.json empty
expect 2 'empty: error: no JSON or YAML file' check empty
ln -s absent tree/broken.json
expect 2 '6 invalid, 1 not judged' validate nothing.json tree

finish
