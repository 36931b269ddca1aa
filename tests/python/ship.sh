#!/usr/bin/env bash
# Usage: tests/python/ship.sh [wheel | folder | git | hook | spark]...
# Installs the Python package from a clone of HEAD in each of these ways, and uses it with the clone
# out of reach. `spark` runs cluster.py on the wheel.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../../scripts/common.sh"

# new_environment NAME makes one with no pip of its own, which would take longer than all the rest.
new_environment() {
    python3 -m venv --without-pip "$work/$1"
    bin=$work/$1/bin
}

pip() {
    quietly "$tools/pip" --python "$bin/python" "$@"
}

use_package() {
    mv clone away
    echo '{"properties": {"iban": {"x-iban": true}}}' >schema.json
    echo 'iban: DE89370400440532013000' >good.yaml
    echo 'iban = "DE00370400440532013000"' >bad.toml
    "$bin/vocable" validate --quiet --with business schema.json good.yaml
    { "$bin/vocable" validate --with business schema.json bad.toml || true; } | grep -q IBAN
    "$bin/vocable" validate schema.json good.yaml 2>&1 | grep 'use --with business' >/dev/null
    "$bin/python" - <<'END'
import pathlib, sys, vocable
registry = vocable.Registry(plugins=["http", "openapi"], with_=["business"], assert_format=True)
schema = registry.compile({"x-iban": True, "format": "idn-hostname"})
assert schema.is_valid("DE89370400440532013000") and not schema.is_valid_json('"DE00"')
loaded = [line.split()[-1] for line in open("/proc/self/maps") if "vocable" in line]
assert loaded and all(path.startswith(sys.prefix) for path in loaded), loaded
assert (pathlib.Path(vocable.__file__).parent / "py.typed").exists()
END
    mv away clone
}

# The wheel is made from the source distribution, so that is tested too.
make_wheel() {
    [ ! -d repaired ] || return 0
    quietly "$tools/python" -m build --outdir built clone/bindings/python
    PATH=$tools:$PATH quietly auditwheel repair --wheel-dir repaired built/*.whl
}

ship_wheel() {
    make_wheel
    new_environment wheel
    pip install --no-index repaired/vocable-*-abi3-manylinux*.whl
    use_package
    # It uses its own copies of the system's libraries.
    ldd "$work"/wheel/lib/*/site-packages/vocable/_native.abi3.so >libraries
    grep -q 'vocable.libs/libjson-c' libraries
}

ship_folder() {
    new_environment folder
    mkdir -p no-libraries
    if PKG_CONFIG_LIBDIR=$PWD/no-libraries pip install clone/bindings/python 2>refusal; then
        return 1
    fi
    grep -q 'install libjson-c-dev' refusal
    pip install clone/bindings/python
    use_package
}

ship_git() {
    new_environment git
    pip install "git+file://$work/clone#subdirectory=bindings/python"
    use_package
}

ship_hook() {
    git init -q user
    echo '{"type": "array"}' >user/schema.txt
    # shellcheck disable=SC2016
    echo '{"$schema": "schema.txt"}' >user/wrong.json
    git -C user add .
    env -C user PRE_COMMIT_HOME="$work/hooks" "$tools/pre-commit" try-repo "$work/clone" \
        vocable-scan --all-files >hook.log || true
    grep -q 'expected an\? array\|expected array' hook.log || { cat hook.log && false; }
}

ship_spark() {
    make_wheel
    install_packages spark
    new_environment spark
    pip install --no-compile "$(echo repaired/*.whl)[spark]"
    "$bin/python" "$root/tests/python/cluster.py"
}

install_packages build pip
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
git clone -q "$root" clone
install_python "$work/tools" auditwheel build patchelf pre-commit
tools=$work/tools/bin

# The builds differ only in their folders, so after the first they come from the cache.
unset VOCABLE_PLUGIN_PATH VOCABLE_CONFIG LD_LIBRARY_PATH PYTHONPATH
export CC='ccache gcc' CXX='ccache g++' CFLAGS=${CFLAGS:--O0} CXXFLAGS=-O0

[ $# -gt 0 ] || set -- wheel folder git hook spark
for way; do
    start=$SECONDS
    "ship_$way"
    echo "PASS $way, in $((SECONDS - start)) s"
done
echo "$# passed, 0 failed"
