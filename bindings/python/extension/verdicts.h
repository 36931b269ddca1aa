/*
 * The column that validate_arrow() gives, in Arrow's memory layout:
 *
 *     struct<valid: bool, failures: list<struct<five strings>>, error: string>
 */
#ifndef PYTHON_VERDICTS_H
#define PYTHON_VERDICTS_H

#include "extension.h"

#include <stdatomic.h>

/* Every array of that type. A parent's children stand in a row. */
enum field {
    FIELD_ROW,
    FIELD_VALID,
    FIELD_FAILURES,
    FIELD_ERROR,
    FIELD_FAILURE,
    FIELD_INSTANCE_LOCATION,
    FIELD_KEYWORD,
    FIELD_MESSAGE,
    FIELD_PARAMS,
    FIELD_SCHEMA_LOCATION,
    FIELD_COUNT
};

struct bytes {
    char *data;
    size_t size;
    size_t capacity;
};

struct array {
    size_t length;
    size_t null_count;
    struct bytes buffers[3]; /* which rows are not null; booleans or offsets; text */
};

struct verdicts {
    atomic_size_t holders; /* Arrow's consumers release arrays on any thread */
    bool has_failed;       /* memory ran out, or an offset passed 2 GiB; it sticks */
    struct array arrays[FIELD_COUNT];
};

/* --- verdicts.c: none of these needs the GIL, or sets an exception --- */

struct verdicts *verdicts_new(void);
void verdicts_release(struct verdicts *verdicts);

/* Each adds one row. `result` and `error` may be NULL. */
void verdicts_add_null(struct verdicts *verdicts);
void verdicts_add(struct verdicts *verdicts, bool valid, const voc_result *result,
                  const char *error);

/* --- export.c --- */

/* A function of no arguments, which gives what __arrow_c_array__() must. It takes over a hold. */
PyObject *verdicts_exporter(struct verdicts *verdicts);

#endif
