#include "support/error.h"

#include "support/limits.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { DETAILS_OFFSET = offsetof(voc_error, has_limit), DETAILS_SIZE = 128 };
_Static_assert(sizeof(voc_error) == DETAILS_OFFSET + DETAILS_SIZE,
               "programs allocate voc_error, so details must take the place of `reserved`");

static const char *const code_names[] = {
    [VOC_OK] = "no error",
    [VOC_ERROR_OUT_OF_MEMORY] = "out of memory",
    [VOC_ERROR_LIMIT_EXCEEDED] = "limit exceeded",
    [VOC_ERROR_INVALID_ARGUMENT] = "invalid argument",
    [VOC_ERROR_IO] = "cannot read",
    [VOC_ERROR_SYNTAX] = "syntax error",
    [VOC_ERROR_CONFIGURATION] = "invalid configuration",
    [VOC_ERROR_PLUGIN_LOAD] = "plugin load",
    [VOC_ERROR_ABI_MISMATCH] = "ABI mismatch",
    [VOC_ERROR_INVALID_DEFINITION] = "invalid definition",
    [VOC_ERROR_UNKNOWN_VOCABULARY] = "unknown vocabulary",
    [VOC_ERROR_UNKNOWN_DIALECT] = "unknown dialect",
    [VOC_ERROR_DUPLICATE_VOCABULARY] = "duplicate vocabulary",
    [VOC_ERROR_DUPLICATE_DIALECT] = "duplicate dialect",
    [VOC_ERROR_DUPLICATE_DOCUMENT] = "duplicate document",
    [VOC_ERROR_KEYWORD_CONFLICT] = "keyword conflict",
    [VOC_ERROR_CIRCULAR_DEPENDENCY] = "circular dependency",
    [VOC_ERROR_INVALID_SCHEMA] = "invalid schema",
    [VOC_ERROR_INVALID_SCOPE] = "invalid scope",
    [VOC_ERROR_KEYWORD_PARSE] = "keyword parse",
    [VOC_ERROR_INVALID_REFERENCE] = "invalid reference",
    [VOC_ERROR_UNRESOLVED_REFERENCE] = "unresolved reference",
    [VOC_ERROR_SCHEMA_NOT_FOUND] = "schema not found",
    [VOC_ERROR_KEYWORD_FAILED] = "keyword failed",
};

const char *voc_code_name(voc_code code)
{
    return (size_t)code < sizeof code_names / sizeof *code_names ? code_names[code] : "error";
}

/* Ends text that snprintf() clipped with an ellipsis, on a character boundary. Hides passwords. */
static void finish_text(char *text, size_t capacity, int wanted)
{
    if (wanted < 0) {
        text[0] = '\0';
    } else if ((size_t)wanted >= capacity) {
        size_t end = capacity - sizeof "...";
        while (end > 0 && ((unsigned char)text[end] & 0xC0U) == 0x80U) {
            end--;
        }
        memcpy(text + end, "...", sizeof "...");
    }
    voc_hide_passwords(text);
}

static void set_text(char *text, size_t capacity, const char *first, const char *second)
{
    finish_text(text, capacity, snprintf(text, capacity, "%s%s", first, second));
}

bool error_vset(voc_error *error, voc_code code, const char *format, va_list arguments)
{
    if (error) {
        int wanted = vsnprintf(error->message, sizeof error->message, format, arguments);
        finish_text(error->message, sizeof error->message, wanted);
        error->code = code;
        error->line = error->column = 0;
        error->source[0] = error->pointer[0] = '\0';
        memset((char *)error + DETAILS_OFFSET, 0, DETAILS_SIZE);
    }
    return false;
}

bool voc_error_set(voc_error *error, voc_code code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_vset(error, code, format, arguments);
    va_end(arguments);
    return false;
}

void error_set_out_of_memory(voc_error *error)
{
    voc_error_set(error, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
}

bool error_limit(voc_error *error, voc_limit limit, uint64_t value)
{
    voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED, "limit exceeded: \"%s\" allows %" PRIu64 " %s",
                  voc_limit_name(limit), value, limit_unit(limit));
    if (error) {
        error->has_limit = true;
        error->limit = limit;
    }
    return false;
}

bool error_mark_missing(voc_error *error, const char *uri)
{
    if (error) {
        char shown[sizeof error->message];
        int size = snprintf(shown, sizeof shown, "%s", uri);
        voc_hide_passwords(shown);
        const char *found = (size_t)size < sizeof shown ? strstr(error->message, shown) : NULL;
        error->missing_start = found ? (uint32_t)(found - error->message) : 0;
        error->missing_size = found ? (uint32_t)strlen(shown) : 0;
    }
    return false;
}

bool error_suggest(voc_error *error, const char *name)
{
    if (error && strlen(name) < sizeof error->suggestion) {
        memcpy(error->suggestion, name, strlen(name) + 1);
    }
    return false;
}

bool error_errno(voc_error *error, const char *what, int number)
{
    if (number == ENOMEM) {
        return error_out_of_memory(error);
    }
    char text[128] = "unknown cause";
#if defined(__GLIBC__) && defined(_GNU_SOURCE)
    const char *cause = strerror_r(number, text, sizeof text);
#else
    const char *cause = text;
    (void)strerror_r(number, text, sizeof text);
#endif
    return voc_error_set(error, VOC_ERROR_IO, "%s: %s", what, cause);
}

bool error_io(voc_error *error, const char *path, int number)
{
    error_errno(error, "cannot read the file", number);
    return number != ENOMEM && error_place(error, path, "");
}

bool error_place(voc_error *error, const char *source, const char *pointer)
{
    if (error) {
        set_text(error->source, sizeof error->source, source, "");
        set_text(error->pointer, sizeof error->pointer, pointer, "");
    }
    return false;
}

bool error_prefix(voc_error *error, const char *format, ...)
{
    if (error) {
        char prefix[sizeof error->message / 2];
        va_list arguments;
        va_start(arguments, format);
        finish_text(prefix, sizeof prefix, vsnprintf(prefix, sizeof prefix, format, arguments));
        va_end(arguments);

        char cause[sizeof error->message];
        memcpy(cause, error->message, sizeof cause);
        set_text(error->message, sizeof error->message, prefix, cause);

        /* The missing URI moves along with the text, unless the end of it is clipped. */
        size_t start = error->missing_start + strlen(prefix);
        bool is_whole = error->missing_size > 0 &&
                        start + error->missing_size + sizeof "..." <= sizeof error->message;
        error->missing_start = is_whole ? (uint32_t)start : 0;
        error->missing_size = is_whole ? error->missing_size : 0;
    }
    return false;
}

bool error_append(voc_error *error, const char *format, ...)
{
    size_t size = error ? strlen(error->message) : SIZE_MAX;
    if (size < sizeof error->message - sizeof "...") {
        char *end = error->message + size;
        size_t room = sizeof error->message - size;
        va_list arguments;
        va_start(arguments, format);
        finish_text(end, room, vsnprintf(end, room, format, arguments));
        va_end(arguments);
    }
    return false;
}

bool error_copy(voc_error *error, const voc_error *cause)
{
    if (error && error != cause) {
        *error = *cause;
    }
    return false;
}
