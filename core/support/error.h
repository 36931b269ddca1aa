/* Filling in a voc_error. Each function allows NULL and returns false, as voc_error_set() does. */
#ifndef SUPPORT_ERROR_H
#define SUPPORT_ERROR_H

#include <stdarg.h>
#include <vocable/base.h>

bool error_vset(voc_error *error, voc_code code, const char *format, va_list arguments)
    VOC_PRINTF(3, 0);

void error_set_out_of_memory(voc_error *error);

/* Inline, so that static analysis sees the result. */
static inline bool error_out_of_memory(voc_error *error)
{
    error_set_out_of_memory(error);
    return false;
}

/* Names the limit that was passed, and its value. */
bool error_limit(voc_error *error, voc_limit limit, uint64_t value);

/* These add a detail to an error that is already set. The message must hold the URI. */
bool error_mark_missing(voc_error *error, const char *uri);
bool error_suggest(voc_error *error, const char *name);

/* VOC_ERROR_IO for an errno value, as "WHAT: its words", unless that is ENOMEM. */
bool error_errno(voc_error *error, const char *what, int number);

/* The same for a file, which it names. */
bool error_io(voc_error *error, const char *path, int number);

/* Says in which document, and where in it, an error that is already set stands. */
bool error_place(voc_error *error, const char *source, const char *pointer);

/* Puts text before the message of an error that is already set. */
bool error_prefix(voc_error *error, const char *format, ...) VOC_PRINTF(2, 3);

/* Puts text after it. */
bool error_append(voc_error *error, const char *format, ...) VOC_PRINTF(2, 3);

bool error_copy(voc_error *error, const voc_error *cause);

/* Whether it tells of the machine or a limit, so that no fallback may swallow it. */
static inline bool error_is_fatal(const voc_error *error)
{
    return error->code == VOC_ERROR_OUT_OF_MEMORY || error->code == VOC_ERROR_LIMIT_EXCEEDED;
}

#endif
