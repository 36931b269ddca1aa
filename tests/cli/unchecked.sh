#!/usr/bin/env bash
# Keywords that do not run: how their plugins are found, and where the warning goes.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

built=$VOCABLE_BUILD/modules/.libs
echo 1 >a.json
echo '{"x-iban": true}' >iban.json

# warnings ARGUMENT... prints only the first line of each.
warnings() {
    vocable "$@" 2>&1 | grep ': warning: '
}

# A plugin's list and its own tables give the same warnings.
for list in "$built"/*.keywords; do
    plugin=$(basename "$list" .keywords)
    vocable list keywords --with "$plugin" 2>/dev/null | cut -d' ' -f1 | sort >with
    vocable list keywords | cut -d' ' -f1 | sort | comm -13 - with >added
    printf '{%s "title": ""}' "$(sed 's/.*/"&": 0,/' added)" >schema.json
    same "$plugin" "$(warnings validate --plugin "$plugin" schema.json a.json)" \
        "$(warnings validate schema.json a.json)"
done

# The "plugin" is no shared object, so loading it would fail.
mkdir first second
echo 'no code' | tee first/acme.so >second/acme.so
printf 'x-one\r\n\nx-two' >second/acme.keywords
echo x-gone >second/removed.keywords
echo '{"x-two": 1, "x-gone": 1, "": 1}' >schema.json
found=$(VOCABLE_PLUGIN_PATH=/absent:$PWD/second/:$built warnings validate schema.json a.json)
same 'a list' '/x-two: --with acme' "$(cut -d' ' -f3 <<<"$found") ${found##*; use }"
same 'a list of a plugin that another hides' '' \
    "$(VOCABLE_PLUGIN_PATH=$PWD/first:$PWD/second:$built warnings validate schema.json a.json)"
same 'a relative folder' '' "$(VOCABLE_PLUGIN_PATH=second:$built warnings validate schema.json a.json)"

# Only an unknown keyword causes the folder and its lists to be opened, and the plugin never is.
echo '{"properties": {"x-two": {"type": "string"}}}' >known.json
VOCABLE_PLUGIN_PATH=$PWD/second:$built python3 - <<'PYTHON' || fail 'lists are read when not needed'
import ctypes, os, select, subprocess

IN_OPEN = 0x20
libc = ctypes.CDLL(None)
for schema, is_read in ("known.json", False), ("schema.json", True):
    watcher = libc.inotify_init()
    assert libc.inotify_add_watch(watcher, b"second", IN_OPEN) >= 0
    subprocess.run(["vocable", "validate", "--quiet", schema, "a.json"], check=True)
    opened = os.read(watcher, 4096) if select.select([watcher], [], [], 0)[0] else b""
    assert (b"acme.keywords" in opened) == bool(opened) == is_read and b"acme.so" not in opened
PYTHON

for format in text json trace flag basic detailed verbose sarif junit github; do
    for command in validate fill; do
        errors=$(vocable "$command" --strict --output "$format" iban.json a.json 2>&1 >/dev/null)
        same "$command as $format" '1 1' "$? $(grep -c 'iban.json:1:2: warning: ' <<<"$errors")"
    done
    expect 1 '--with business' check --strict --output "$format" iban.json
done
expect 0 '::warning file=iban.json,line=1,col=2,' validate --output github iban.json a.json

finish
