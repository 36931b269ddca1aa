#!/bin/sh
# Each recipe accepts a good booking, and says what is wrong with a bad one.

# expect STATUS TEXT COMMAND...
expect() {
    status=$1 text=$2
    shift 2
    shown=$("$@" 2>&1)
    if [ $? != "$status" ] || ! printf '%s\n' "$shown" | grep -Fq -- "$text"; then
        printf 'FAIL: expected status %s and "%s" from %s:\n%s\n' "$status" "$text" "$*" "$shown"
        exit 1
    fi
}

# book PLUGIN MEMBERS
book() {
    printf '{"customers": {"ada": {}, "grace": {}}, %s}' "$2" |
        "$VOCABLE" validate --with "./$1.so" booking.json -
}

expect 0 passed "$VOCABLE" test --config vocable.json rules.json

# stay START END
stay() {
    book after "\"guest\": \"ada\", \"start\": \"$1\", \"end\": \"$2\""
}

expect 0 '' stay 2027-01-31 2027-02-01
expect 0 '' stay 2027-01-31T10:00:00+02:00 2027-01-31T09:00:00+00:00
expect 0 '' stay 2027-01-31T09:00:00Z 2027-01-31T09:00:00.001Z
expect 1 'expected a date after' stay 2027-01-31T09:00:00+00:00 2027-01-31T10:00:00+02:00
expect 1 'expected a date after' stay 2027-01-31T09:00:00.5z 2027-01-31T03:30:00.25-05:30
expect 1 'expected a date after' stay 2027-01-31 2027-01-31T00:30:00+01:00
expect 1 '/end: expected a date after "2027-01-31", found "2027-01-30"' \
    book after '"guest": "ada", "start": "2027-01-31", "end": "2027-01-30"'
expect 0 '' book foreign-key '"guest": "ada"'
expect 1 '/guest: expected a key of "/customers", found "grase"; did you mean "grace"?' \
    book foreign-key '"guest": "grase"'
expect 0 valid ./stock '["tea", "coffee"]'
expect 1 invalid ./stock '["tea", "cocoa"]'
expect 0 '' book german '"guest": "ada", "beds": 1'
expect 1 'Die Angabe "guest" fehlt.' book german '"beds": 1'
expect 1 '/beds: Der Wert muss mindestens 1 sein.' book german '"guest": "ada", "beds": 0'
expect 0 '' book blank '"guest": "ada", "voucher": ""'
expect 0 '' book blank '"guest": "ada", "voucher": "SUMMER"'
expect 1 '/voucher: expected' book blank '"guest": "ada", "voucher": "x"'
echo PASS
