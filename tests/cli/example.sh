#!/usr/bin/env bash
# A program that is built with pkg-config alone prints what the command prints, for YAML and TOML.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

if ! has_syntax yaml || ! has_syntax toml; then
    skip 'The yaml and toml plugins were not both built.'
fi

# The build tree stands in for an installed copy.
cat >vocable.pc <<PC
Name: vocable
Description: The build tree
Version: 0
Cflags: -I$VOCABLE_SOURCE/include
Libs: -L$VOCABLE_BUILD/.libs -lvocable
PC
read -ra flags < <(PKG_CONFIG_PATH=$work pkg-config --cflags --libs vocable)
read -ra compiler <<<"${VOCABLE_COMPILER:-cc}"
"${compiler[@]}" "$VOCABLE_SOURCE/examples/report.c" "${flags[@]}" -o report || exit 1

cp "$VOCABLE_SOURCE"/examples/person/* .
files=(schema.json bad-people.yaml bad-person.toml person.json)
for format in text json flag basic detailed verbose sarif junit github; do
    # The program writes JUnit's head before it has the counts.
    vocable validate --output "$format" "${files[@]}" | sed 's/ tests=.*>/>/' >expected
    ./report "$format" "${files[@]}" >found
    same "the status for $format" 1 $?
    diff -u expected found || fail "the program and the command differ in $format"
done
[[ $(./report text "${files[@]}") == *'bad-people.yaml:5:6: '*'bad-person.toml:2:1: '* ]] ||
    fail 'the program gives no places in YAML and TOML'

finish
