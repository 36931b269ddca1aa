#!/usr/bin/env bash
# A library that has been moved finds the plugin folder beside itself, and never in the current one.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

mkdir -p moved/vocable-1 vocable-1
cp -L "$VOCABLE_BUILD/.libs/libvocable.so.1" moved/
cp "$VOCABLE_PLUGIN_PATH/business.so" moved/vocable-1/beside.so
cp "$VOCABLE_PLUGIN_PATH/business.so" vocable-1/current.so

LD_LIBRARY_PATH=$PWD/moved expect 0 business list plugins --plugin beside
LD_LIBRARY_PATH=$PWD/moved expect 2 "$PWD/moved/vocable-1" list plugins --plugin current
LD_LIBRARY_PATH=moved expect 2 'no beside.so' list plugins --plugin beside
cp moved/libvocable.so.1 .
LD_LIBRARY_PATH=. expect 2 'no current.so' list plugins --plugin current
finish
