#!/usr/bin/env bash
# The library exports just what the headers declare, and a plugin just its entry.
set -euo pipefail

declared() {
    grep -h '^VOC_\(API\|INLINE\)' "$VOCABLE_SOURCE"/include/vocable/*.h | grep -o 'voc_[a-z0-9_]*(' |
        tr -d '(' | sort
}

listed() {
    sed -n 's/^ *\(voc_[a-z0-9_]*\);$/\1/p' "$VOCABLE_SOURCE/core/libvocable.map" | sort
}

# Version nodes have the type A, and names that start with _ are the toolchain's.
exported() {
    nm --dynamic --defined-only "$1" | awk '$2 != "A" && $3 !~ /^_/ { print $3 }' |
        sed 's/@.*//' | sort
}

diff -u --label headers --label core/libvocable.map <(declared) <(listed)
diff -u --label core/libvocable.map --label debian/libvocable1.symbols \
    <(sed -n 's/^\(VOCABLE_[0-9.]*\) {$/\1/p' "$VOCABLE_SOURCE/core/libvocable.map") \
    <(grep -o 'VOCABLE_[0-9.]*' "$VOCABLE_SOURCE/debian/libvocable1.symbols")
diff -u --label headers --label libvocable.so <(declared) \
    <(exported "$VOCABLE_BUILD/.libs/libvocable.so")
for plugin in "$VOCABLE_PLUGIN_PATH"/*.so; do
    diff -u --label expected --label "$plugin" <(echo voc_plugin_entry) <(exported "$plugin")
done
