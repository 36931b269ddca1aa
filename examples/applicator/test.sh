#!/bin/sh
# Run by `make check`. Each row is the exit status that is wanted, then an instance.

while read -r wanted instance; do
    printf '%s\n' "$instance" |
        "${VOCABLE:-vocable}" validate --plugin ./fields.so --quiet schema.json
    status=$?
    if [ "$status" != "$wanted" ]; then
        echo "FAIL: $instance gave status $status, not $wanted"
        exit 1
    fi
done <<'ROWS'
0 {"x": 1, "y": 2}
1 {"x": 1}
1 {"x": "1", "y": 2}
1 {"x": 1, "y": "2"}
1 {"x": 1, "y": 2, "z": 3}
ROWS
echo PASS
