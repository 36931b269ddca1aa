# shellcheck shell=bash
# What the scripts share: the lists of Debian packages, installing them, and building.
# Nothing here writes to standard output or reads standard input.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${VOCABLE_BUILD_DIR:-$root/build}
jobs=$(nproc)

# libtool is a long script that runs once for each object, and dash gets through it twice as fast.
[ ! -x /bin/dash ] || export CONFIG_SHELL=${CONFIG_SHELL:-/bin/dash}

declare -A packages=(
    [build]="gcc g++ libc6-dev make autoconf automake libtool pkg-config libjson-c-dev libpcre2-dev
        liburiparser-dev libidn2-dev libunistring-dev libtomlplusplus-dev libcurl4-openssl-dev
        zlib1g-dev libzstd-dev"
    [test]="check git openssl python3 python3-jsonschema python3-stdnum iso-codes tzdata nodejs
        golang-go parallel zstd"
    [lint]="git clang clang-format clang-tidy shellcheck flake8 mypy libsimdjson-dev"
    [sanitize]="clang libclang-rt-dev"
    [bench]="python3 time libsimdjson-dev"
    [crates]="cargo"
    [go]="golang-go"
    [yaml]="python3-yaml"
    [release]="git libyaml-dev"
    [peers]="nodejs npm python3-venv"
    [python]="python3-dev python3-venv"
    [pip]="git ccache"
    [spark]="default-jre-headless"
    [abi]="abigail-tools python3"
    [coverage]="gcovr"
    [debian]="git build-essential debhelper fakeroot lintian"
)

say() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

is_installed() {
    case $1 in
    # libcurl comes in flavours that exclude one another, and any will do.
    libcurl4-*-dev) pkg-config --exists libcurl 2>/dev/null ;;
    nodejs) command -v node >/dev/null ;;
    default-jre-headless) command -v java >/dev/null ;;
    golang-go) command -v go >/dev/null ;;
    cargo) command -v cargo >/dev/null ;;
    npm) command -v npm >/dev/null ;;
    *) [ "$(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null)" = installed ] ;;
    esac
}

# install_packages GROUP... Without apt it does nothing, and configure names what is missing.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local group package missing=()
    for group; do
        for package in ${packages[$group]}; do
            is_installed "$package" || missing+=("$package")
        done
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    say "installing with apt-get: ${missing[*]}"
    as_root apt-get update -qq </dev/null >&2 || say "going on with the old package lists"
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
    # What configure found before is out of date.
    rm -f "$build/Makefile"
}

# The validators to compare with come from npm. They are never dependencies.
install_peers() {
    peers=$build/peers
    [ ! -d "$peers/node_modules/@hyperjump" ] || return 0
    install_packages peers
    say "installing Blaze, Ajv and Hyperjump with npm in $peers"
    mkdir -p "$peers"
    echo '{"private": true}' >"$peers/package.json"
    quietly npm install --prefix "$peers" @sourcemeta/jsonschema@16.11.0 ajv@8 ajv-draft-04@1 \
        @hyperjump/json-schema@1
}

# Likewise for `vocable scan`, from npm and PyPI.
install_scan_peers() {
    scan_peers=$build/scan-peers
    [ ! -x "$scan_peers/python/bin/pre-commit" ] || return 0
    install_packages peers
    say "installing minimatch, check-jsonschema and pre-commit in $scan_peers"
    mkdir -p "$scan_peers"
    echo '{"private": true}' >"$scan_peers/package.json"
    quietly npm install --prefix "$scan_peers" minimatch@11
    quietly python3 -m venv "$scan_peers/python"
    quietly "$scan_peers/python/bin/pip" install check-jsonschema==0.40.0 'pre-commit==4.*'
}

# Likewise for the keyword cel. Go fetches the modules that go.mod pins.
build_cel_go() {
    cel_go=$build/cel-go
    install_packages go
    mkdir -p "$build"
    quietly env -C "$root/tests/plugins/cel/cel-go" go build -o "$cel_go" .
}

# install_python FOLDER REQUIREMENT... makes a virtual environment, unless it has just those.
install_python() {
    local folder=$1
    shift
    [ "$(cat "$folder/requirements" 2>/dev/null)" != "$*" ] || return 0
    install_packages python
    say "installing with pip in $folder: $*"
    quietly python3 -m venv --clear "$folder"
    quietly "$folder/bin/pip" install --no-compile "$@"
    echo "$*" >"$folder/requirements"
}

# quietly COMMAND... shows its output only if it fails.
quietly() {
    local output
    if ! output=$("$@" 2>&1 </dev/null); then
        printf '%s\n' "$output" | tail -n 100 >&2
        say "this failed: $*"
        return 1
    fi
}

# Once there is a configure script, make keeps it up to date.
generate_configure() {
    if [ ! -x "$root/configure" ] || [ ! -f "$root/Makefile.in" ]; then
        say "generating configure"
        quietly autoreconf --install "$root"
    fi
}

# configure_in FOLDER [ARGUMENT]... does nothing if the folder is configured already.
configure_in() {
    local folder=$1
    shift
    [ ! -f "$folder/Makefile" ] || return 0
    generate_configure
    say "configuring and building in $folder"
    mkdir -p "$folder"
    quietly env -C "$folder" "$(realpath --relative-to="$folder" "$root")/configure" "$@"
}

# One such tree serves the tests and the fuzzers.
configure_sanitized() {
    local flags='-O1 -gline-tables-only -fno-sanitize-recover=all'
    flags+=' -fsanitize=address,undefined,fuzzer-no-link'
    # A C program has no run-time support for the two checks that only C++ has.
    configure_in "$1" CC=clang CXX=clang++ CFLAGS="$flags" \
        CXXFLAGS="$flags -fno-sanitize=vptr,function" "${@:2}"
}

# build_all [MAKE-ARGUMENT]... The lock lets several scripts start at the same time.
build_all() {
    mkdir -p "$build"
    {
        flock 9
        configure_in "$build"
        quietly make -C "$build" -j"$jobs" "$@"
    } 9>"$build/.lock"
}
