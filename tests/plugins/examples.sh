#!/bin/bash
# Every example runs, and those that have their own Makefile build and pass by it.

work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT
cd "$VOCABLE_SOURCE/examples" || exit 1
failures=0

# expect STATUS PATTERN COMMAND...
expect() {
    local shown status
    shown=$("${@:3}" 2>&1)
    status=$?
    if [ "$status" != "$1" ] || ! grep -Eq -- "$2" <<<"$shown"; then
        printf 'FAIL: %s gave status %s, not %s, or lacks /%s/:\n%s\n' "${*:3}" "$status" "$1" "$2" "$shown"
        failures=$((failures + 1))
    fi
}

validate=("$VOCABLE_BUILD/vocable" validate)
order=("${validate[@]}" --config order/vocable.json order/order.schema.json)
pet=("${validate[@]}" --plugin openapi --dialect https://spec.openapis.org/oas/3.1/dialect/base
    'openapi/api.json#/components/schemas/Pet')

expect 0 '' "${order[@]}" order/order.json
expect 1 'check digit is wrong' "${order[@]}" order/bad-order.json
expect 1 'whole amount of JPY' "${order[@]}" order/bad-order.json
expect 2 'https://example.com/schemas/2024' "${validate[@]}" order/order.schema.json order/order.json
expect 0 '' "${validate[@]}" --with business order/checkout.schema.json order/order.json
basket=("${validate[@]}" --config dialects/acme/vocable.json --dialect acme dialects/acme/basket.schema.json)
expect 0 '' "${basket[@]}" dialects/acme/basket.json
expect 1 'expected a stock number' "${basket[@]}" <<<'[{"item": "tea"}]'
expect 0 '' "${validate[@]}" person/schema.json person/person.json
expect 1 '/age' "${validate[@]}" person/schema.json person/bad-person.json
expect 0 '' "${pet[@]}" openapi/pet.json
expect 1 '/lives' "${pet[@]}" openapi/bad-pet.json
expect 0 '' "${validate[@]}" --config dialects/vocable.json person/schema.json person/person.json
expect 1 'ISO 4217' "${validate[@]}" --plugin business --resolve dialects/meta-schema.json \
    dialects/currency.json <<<'"EURO"'

programs=$VOCABLE_BUILD/examples
expect 0 '^valid$' "$programs/validate" person/schema.json person/person.json
expect 1 '^invalid$' "$programs/validate" person/schema.json person/bad-person.json
expect 2 'No such file' "$programs/validate" person/schema.json absent.json
expect 2 '^usage' "$programs/validate"
expect 0 '^$' "$programs/failures" person/schema.json person/person.json
expect 1 'bad-person.json:1:21: /age: expected' "$programs/failures" person/schema.json person/bad-person.json
expect 0 '^valid$' "$programs/keyword" '[1, 2, 2.5]'
expect 1 '^invalid$' "$programs/keyword" '[1, 3, 2]'
expect 0 '^valid$' "$programs/resolver" '[80, 443]'
expect 1 '^invalid$' "$programs/resolver" '[80, 0]'

expect 0 '' test "$(grep -Ecv '^(/\*.*\*/)?$' validate.c)" -le 15
expect 0 '' test "$(wc -l <../plugins/template/template.c)" -le 30
for recipe in cookbook/*.c; do
    expect 0 '' test "$(wc -l <"$recipe")" -le 40
done

# The build tree stands in for an installed copy.
cat >"$work/vocable.pc" <<PC
libdir=$VOCABLE_BUILD/.libs
Name: vocable
Description: The build tree
Version: 0
Cflags: -I$VOCABLE_SOURCE/include
Libs: -L$VOCABLE_BUILD/.libs -lvocable
PC
for plugin in ../plugins/template applicator cookbook; do
    copy=$work/$(basename "$plugin")
    mkdir "$copy" && cp "$plugin"/* "$copy"
    expect 0 '^(PASS|4 tests: 4 passed)$' env -u MAKEFLAGS PKG_CONFIG_PATH="$work" \
        make -C "$copy" check CC="$VOCABLE_COMPILER" VOCABLE="$VOCABLE_BUILD/vocable"
done

# Once the template's plugin is installed, a schema that has its keyword is not passed in silence.
echo '{"x-prefix": "A"}' >"$work/prefix.json"
unjoined=("$VOCABLE_BUILD/vocable" check "$work/prefix.json")
expect 0 'template.keywords' env -u MAKEFLAGS PKG_CONFIG_PATH="$work" \
    make -C "$work/template" install CC="$VOCABLE_COMPILER" PLUGINDIR="$work/installed"
expect 0 'use --with template$' env VOCABLE_PLUGIN_PATH="$work/installed:$VOCABLE_PLUGIN_PATH" \
    "${unjoined[@]}"
expect 0 'use --with .*/template/template.so$' "${unjoined[@]}" --plugin "$work/template/template.so"

[ "$failures" = 0 ]
