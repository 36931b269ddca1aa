#!/usr/bin/env bash
# Usage: tests/release/ship.sh [tarball | clone | debs]...
#
# Installs Vocable in each way that it ships, deletes the build tree, and uses what is left. It works
# in a temporary folder. The Debian packages are only unpacked there, which leaves conf.d untested;
# with VOCABLE_INSTALL_DEBS=1 they are installed on this machine, and then purged.
# `clone` and `debs` take the last commit, and `tarball` the files as they are.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../../scripts/common.sh"

# --- Using an installed Vocable, which PATH and pkg-config find ---

# exits STATUS COMMAND...
exits() {
    local status=0 output
    output=$("${@:2}" 2>&1) || status=$?
    if [ "$status" != "$1" ]; then
        say "expected status $1, found $status, from: ${*:2}"$'\n'"$output"
        return 1
    fi
}

use_the_command() {
    local validate=(vocable validate --config order/vocable.json order/order.schema.json)
    exits 0 "${validate[@]}" order/order.json
    exits 1 "${validate[@]}" order/bad-order.json
    exits 0 vocable validate --with business order/checkout.schema.json order/order.json
    exits 1 vocable validate --with business order/checkout.schema.json order/bad-order.json
    exits 0 vocable test --config cookbook/vocable.json cookbook/rules.json
    quietly python3 "$root/tests/cli/cases.py"
    # Without the public data these say so, and end with 77; under CI they fail.
    local script
    for script in official public-data; do
        VOCABLE_SOURCE=$root VOCABLE_BUILD=$(dirname "$(command -v vocable)") \
            bash "$root/tests/cli/$script.sh" || [ $? = 77 ]
    done
}

build_a_program() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs vocable)
    cc -o program validate.c "${flags[@]}"
    exits 0 ./program person/schema.json person/person.json
    exits 1 ./program person/schema.json person/bad-person.json
}

build_plugins() {
    quietly make -C template all check VOCABLE=vocable
    exits 0 grep -qx x-prefix template/template.keywords
    quietly make -C applicator check VOCABLE=vocable
}

judge_orders() {
    exits "$1" vocable validate order/order.schema.json order/order.json
    exits "$1" ./program order/order.schema.json order/order.json
    exits "$2" vocable validate order/order.schema.json order/bad-order.json
    exits "$2" ./program order/order.schema.json order/bad-order.json
}

# drop_in_a_dialect RUNNER, which is `command` or `as_root`
drop_in_a_dialect() {
    local file
    file=$(pkg-config --variable=confddir vocable)/ship-test.json
    judge_orders 2 2
    "$1" cp order/vocable.json "$file"
    judge_orders 0 1
    "$1" rm "$file"
}

# Takes the examples along, deletes the source and the build, and moves to the examples.
leave_source() {
    cp -R source/examples user
    cp -R source/plugins/template user/
    rm -rf source
    cd user
}

use_everything() {
    use_the_command
    build_a_program
    build_plugins
}

# --- The ways ---

install_and_use() {
    local prefix=$PWD/prefix
    quietly env -C source ./configure --prefix="$prefix" --disable-dependency-tracking CFLAGS=-O0
    quietly make -C source -j"$jobs" install "$@"
    leave_source
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    exits 0 find "$prefix/lib/vocable-1" -type f ! -name '*.so' ! -name '*.keywords' \
        -exec false {} +
    use_everything
    drop_in_a_dialect command
}

ship_tarball() {
    configure_in "$PWD/dist" --disable-dependency-tracking
    quietly make -C dist dist
    mkdir source
    tar -xzf dist/vocable-*.tar.gz -C source --strip-components=1
    rm -rf dist
    install_and_use ACLOCAL=false AUTOCONF=false AUTOMAKE=false
}

ship_clone() {
    git clone -q "file://$root" source
    quietly autoreconf --install source
    install_and_use
}

use_installed_debs() {
    if is_installed libvocable1; then
        say "Vocable's packages are installed already, and would be purged"
        return 1
    fi
    trap 'as_root rm -f /etc/vocable/conf.d/ship-test.json
        quietly as_root dpkg --purge vocable vocable-plugins libvocable-dev libvocable1' EXIT
    quietly as_root dpkg --install ../*.deb
    export PATH=/usr/bin:$PATH
    use_everything
    drop_in_a_dialect as_root
}

use_unpacked_debs() {
    local system=$PWD/system package libdir
    for package in ../*.deb; do
        dpkg-deb --extract "$package" "$system"
    done
    libdir=$system/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
    export PATH=$system/usr/bin:$PATH LD_LIBRARY_PATH=$libdir VOCABLE_PLUGIN_PATH=$libdir/vocable-1
    export PKG_CONFIG_PATH=$libdir/pkgconfig PKG_CONFIG_SYSROOT_DIR=$system
    use_everything
    exits 0 test -d "$system/etc/vocable/conf.d"
}

ship_debs() {
    install_packages test debian
    git clone -q "file://$root" source
    quietly env -C source DEB_BUILD_OPTIONS="nocheck noautodbgsym ${DEB_BUILD_OPTIONS:-}" \
        dpkg-buildpackage --build=binary --no-sign
    lintian --allow-root --fail-on error ./*.changes
    leave_source
    if [ "${VOCABLE_INSTALL_DEBS:-}" = 1 ]; then
        use_installed_debs
    else
        use_unpacked_debs
    fi
}

[ $# -gt 0 ] || set -- tarball clone debs
unset VOCABLE_CONFIG VOCABLE_PLUGIN_PATH
install_packages build test
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for way; do
    mkdir "$work/$way"
    (
        cd "$work/$way"
        "ship_$way"
    )
    echo "PASS $way"
done
