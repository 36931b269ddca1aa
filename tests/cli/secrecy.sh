#!/usr/bin/env bash
# Runs secrecy.py on every syntax that was built.
# shellcheck source=tests/cli/common.sh
. "$VOCABLE_SOURCE/tests/cli/common.sh"

syntaxes=(json jsonc jsonl)
for syntax in yaml toml; do
    if has_syntax "$syntax"; then
        syntaxes+=("$syntax")
    else
        echo "SKIP: the plugin $syntax is not built"
    fi
done
python3 "$VOCABLE_SOURCE/tests/cli/secrecy.py" "${syntaxes[@]}"
