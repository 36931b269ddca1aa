#!/usr/bin/env bash
# Usage: tests/python/build.sh PYTHON BUILD-FOLDER [COMPILER-FLAG]...
# Makes the package in BUILD-FOLDER/python, against the library that is built there. This takes
# seconds, where pip builds the library again.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
build=$(cd "$2" && pwd)
package=$build/python/vocable
headers=$("$1" -c 'import sysconfig; print(sysconfig.get_path("include"))')
read -ra compiler <<<"${VOCABLE_COMPILER:-cc -O2}"

rm -rf "$package"
mkdir -p "$package/prefix/bin"
cp "$source"/bindings/python/vocable/*.py "$package"
ln -s "$build/vocable" "$package/prefix/bin/vocable"
ln -s "$build/.libs" "$package/prefix/lib"
"${compiler[@]}" "${@:3}" -std=c11 -shared -fPIC -fvisibility=hidden -fno-plt \
    -I"$source/include" -isystem "$headers" "$source"/bindings/python/extension/*.c \
    -L"$build/.libs" -Wl,-rpath,"$build/.libs" -lvocable -lm -o "$package/_native.abi3.so"
