#!/usr/bin/env bash
# No include points up. The order of the core's folders is that of the table in architecture.md.
set -euo pipefail
cd "$VOCABLE_SOURCE"

# shellcheck disable=SC2016 # The back quotes are Markdown.
mapfile -t layers < <(sed -n '/^## Stages/,/^## Reading/s/^| `\([a-z]*\)\/` |.*/\1/p' \
    docs/architecture.md)
status=0

# refuse PATTERN FOLDER... fails for each include in the folders whose path starts like that.
refuse() {
    if grep -rnE --include='*.[ch]' --include='*.cpp' "^#include [\"<](\.\./)*($1)/" "${@:2}"; then
        status=1
    fi
}

either() {
    local IFS='|'
    echo "$*"
}

diff -u --label docs/architecture.md --label core \
    <(printf '%s\n' "${layers[@]}" | sort) <(cd core && printf '%s\n' */ | tr -d / | sort) || status=1
for ((i = 0; i + 1 < ${#layers[@]}; i++)); do
    refuse "$(either "${layers[@]:i+1}")" "core/${layers[i]}"
done
refuse 'cli|plugins|vocabularies|bindings' core util include
refuse "core|$(either "${layers[@]}")" util include cli vocabularies plugins bindings
refuse 'commands' cli/run cli/scan
refuse 'scan' cli/run
exit "$status"
