#!/usr/bin/env bash
# Each public header compiles alone, as C11 and as C++17, with no other library's headers.
set -euo pipefail

if ! command -v c++ >/dev/null; then
    echo "There is no C++ compiler: install g++."
    [ -z "${CI:-}" ] && exit 77
    exit 1
fi

flags=(-fsyntax-only -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror
    -I"$VOCABLE_SOURCE/include")
for header in "$VOCABLE_SOURCE"/include/vocable/*.h; do
    echo "$header"
    line="#include <vocable/${header##*/}>"
    cc -x c -std=c11 "${flags[@]}" - <<<"$line"
    c++ -x c++ -std=c++17 "${flags[@]}" - <<<"$line"
done
