# shellcheck shell=bash
# What the command's tests share: a scratch folder, and ways to state what must happen.

work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1
unset VOCABLE_CONFIG NO_COLOR GITHUB_ACTIONS
failures=0

# The build tree's program is a wrapper that is slow to start, so the real one is put on the path.
if [ -x "$VOCABLE_BUILD/.libs/vocable" ]; then
    export LD_LIBRARY_PATH=$VOCABLE_BUILD/.libs${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    PATH=$VOCABLE_BUILD/.libs:$PATH
else
    PATH=$VOCABLE_BUILD:$PATH
fi

fail() {
    printf 'FAIL: %s\n' "$*"
    failures=$((failures + 1))
}

# expect STATUS WORDS ARGUMENT... runs the command, which must say the words on either stream.
expect() {
    local shown status
    shown=$(vocable "${@:3}" 2>&1)
    status=$?
    if [ "$status" != "$1" ] || [[ $shown != *"$2"* ]]; then
        fail "vocable ${*:3}: expected status $1 and \"$2\", found $status and: $shown"
    fi
}

# same WHAT EXPECTED FOUND
same() {
    [ "$2" = "$3" ] || fail "$1: expected \"$2\", found \"$3\""
}

# show ARGUMENT... adds a run to the transcript, with the lines of standard error marked.
show() {
    {
        echo "\$ vocable $*"
        vocable "$@" 2>"$work/.errors"
        local status=$?
        sed 's/^/2> /' "$work/.errors"
        printf '(status %s)\n\n' "$status"
    } >>"$work/.transcript"
}

# Compares the transcript with golden/NAME.txt; with UPDATE_GOLDEN=1, replaces that.
match_golden() {
    local golden=$VOCABLE_SOURCE/tests/cli/golden/$1.txt
    sed -i -e "s|$(pwd -P)|/work|g" -e "s|\"$(vocable --version | cut -d' ' -f2)\"|\"VERSION\"|" \
        "$work/.transcript"
    if [ -n "${UPDATE_GOLDEN:-}" ]; then
        cp "$work/.transcript" "$golden"
    fi
    diff -u "$golden" "$work/.transcript" || fail "the output differs from $golden"
}

# has_syntax NAME tells whether that plugin was built.
has_syntax() {
    vocable list plugins --plugin "$1" >/dev/null 2>&1
}

has_yaml() {
    has_syntax yaml
}

# skip REASON ends the test as skipped, or under CI as failed.
skip() {
    echo "$1"
    [ -n "${CI:-}" ] && exit 1
    exit 77
}

finish() {
    exit $((failures > 0))
}
