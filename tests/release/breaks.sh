#!/usr/bin/env bash
# The check of the ABI accepts growth, and names each kind of break. Every case edits a copy of the
# first release's description, as a change to the library would.
set -euo pipefail

released=$VOCABLE_SOURCE/tests/release/abi-1/libvocable.abi
passed=0

# expect WORDS SED-SCRIPT, with no words for a change that is allowed
expect() {
    local status=0 wanted=$((${#1} > 0)) output
    if sed "$2" "$released" | cmp -s - "$released"; then
        echo "this changes nothing: $2"
        exit 1
    fi
    output=$(python3 "$VOCABLE_SOURCE/scripts/abi-compare.py" <(sed "$2" "$released") "$released") ||
        status=$?
    if [ "$status" != "$wanted" ] || [[ $output != *"$1"* ]]; then
        printf 'expected "%s" after: %s\nfound status %s: %s\n' "$1" "$2" "$status" "$output"
        exit 1
    fi
    passed=$((passed + 1))
}

# within STRUCT prints the range of its lines.
within() {
    echo "/<class-decl name='$1' size/,/<\/class-decl>/"
}

# add_member STRUCT OFFSET SIZE prints a script that adds a bool and sets the struct's size, in bits.
add_member() {
    local member="<data-member layout-offset-in-bits='$2'>"
    member+="<var-decl name='added' type-id='c894953d'/></data-member>"
    echo "$(within "$1") { s|size-in-bits='[0-9]*'|size-in-bits='$3'|; s|</class-decl>|$member&|; }"
}

expect '' "$(add_member voc_keyword 640 704)"
expect '' "$(add_member voc_warning 320 384)"
expect '' "$(add_member voc_error 32960 33984)"
expect '' "s|<enumerator name='VOC_OK'|<enumerator name='VOC_ADDED' value='99'/>&|"

expect 'voc_value had 128 bits' "$(add_member voc_value 128 192)"
expect 'voc_error had 33984 bits' "$(add_member voc_error 33984 34048)"
expect 'voc_plugin.added is new' "$(add_member voc_plugin 32 512)"
expect 'voc_keyword.name was' "$(within voc_keyword) s/offset-in-bits='64'/offset-in-bits='640'/"
expect 'voc_keyword.name was' "$(within voc_keyword) s/name='name'/name='other'/"
expect 'voc_value.as was' "/<union-decl/,/<\/union-decl>/ s/name='text'/name='other'/"
expect 'the symbol voc_fail was VOCABLE_1.0, and is gone' "/<elf-symbol name='voc_fail' /d"
expect 'and is VOCABLE_1.1' "/<elf-symbol name='voc_fail' / s/VOCABLE_1.0/VOCABLE_1.1/"
expect 'the function voc_fail was' "/<function-decl name='voc_fail' /,/<\/function-decl>/ {/variadic/d}"
expect 'the enumerator VOC_OK was 0' "s/name='VOC_OK' value='0'/name='VOC_OK' value='99'/"
echo "$passed passed, 0 failed"
