/* What every Vocable header needs: the version, errors and limits. */
#ifndef VOCABLE_BASE_H
#define VOCABLE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define VOC_API __attribute__((visibility("default")))
#define VOC_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define VOC_API
#define VOC_PRINTF(string, first)
#endif

/* The library also exports these functions, for languages that cannot read a C header. */
#ifndef VOC_INLINE
#define VOC_INLINE static inline
#endif

#define VOC_VERSION_MAJOR 1
#define VOC_VERSION_MINOR 2
#define VOC_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

/* json-c's value. Include <json.h> to look inside. */
struct json_object;

/* The version of the library that is running, such as "1.2.0". The string is static. */
VOC_API const char *voc_version(void);

/* Compare with VOC_VALID: there are three outcomes. */
typedef enum voc_verdict { VOC_VALID, VOC_INVALID, VOC_UNJUDGED } voc_verdict;

/*
 * Some structs start with a member `size`, which the caller sets to their sizeof, so that later
 * releases can add members at the end. The library reads no more than `size` bytes, and takes the
 * members that a shorter struct lacks for zero. Members that this release does not know are passed
 * over; but in a table that is being registered they must be zero, or the call fails with
 * VOC_ERROR_ABI_MISMATCH. A size too small for the members that are needed is
 * VOC_ERROR_INVALID_ARGUMENT, or in such a table, VOC_ERROR_INVALID_DEFINITION.
 */

/* Why a call failed. Later releases may add codes at the end. */
typedef enum voc_code {
    VOC_OK,
    VOC_ERROR_OUT_OF_MEMORY,
    VOC_ERROR_LIMIT_EXCEEDED,
    VOC_ERROR_INVALID_ARGUMENT,
    VOC_ERROR_IO,     /* a file could not be read */
    VOC_ERROR_SYNTAX, /* text is not JSON, or not Unicode */
    VOC_ERROR_CONFIGURATION,
    VOC_ERROR_PLUGIN_LOAD,
    VOC_ERROR_ABI_MISMATCH,
    VOC_ERROR_INVALID_DEFINITION, /* a keyword, vocabulary, dialect or format breaks a rule */
    VOC_ERROR_UNKNOWN_VOCABULARY,
    VOC_ERROR_UNKNOWN_DIALECT,
    VOC_ERROR_DUPLICATE_VOCABULARY,
    VOC_ERROR_DUPLICATE_DIALECT,
    VOC_ERROR_DUPLICATE_DOCUMENT,
    VOC_ERROR_KEYWORD_CONFLICT,
    VOC_ERROR_CIRCULAR_DEPENDENCY, /* between vocabularies, dialects or meta-schemas */
    VOC_ERROR_INVALID_SCHEMA,      /* not a schema at all, or rejected by its meta-schema */
    VOC_ERROR_INVALID_SCOPE,
    VOC_ERROR_KEYWORD_PARSE,
    VOC_ERROR_INVALID_REFERENCE, /* malformed, forbidden, or a cycle that consumes no input */
    VOC_ERROR_UNRESOLVED_REFERENCE,
    VOC_ERROR_SCHEMA_NOT_FOUND,
    VOC_ERROR_KEYWORD_FAILED /* a validator could not judge */
} voc_code;

/* The code in words, such as "limit exceeded". The string is static. */
VOC_API const char *voc_code_name(voc_code code);

/* Bounds on what untrusted input may cost. Passing one is VOC_ERROR_LIMIT_EXCEEDED. */
typedef enum voc_limit {
    VOC_LIMIT_NESTING,         /* arrays and objects inside one another */
    VOC_LIMIT_DOCUMENT_SIZE,   /* bytes of one instance */
    VOC_LIMIT_SCHEMA_SIZE,     /* bytes of one schema document */
    VOC_LIMIT_DOCUMENTS,       /* documents that one schema draws on */
    VOC_LIMIT_REFERENCE_DEPTH, /* references and subschemas chained on one instance location */
    VOC_LIMIT_REGEX_WORK,      /* backtracking steps of one match */
    VOC_LIMIT_WORK,            /* steps of one validation, whatever the instance's size... */
    VOC_LIMIT_WORK_PER_VALUE,  /* ...plus this many for each value in the instance */
    VOC_LIMIT_STACK,           /* bytes of stack for one validation */
    VOC_LIMIT_CACHE_SIZE,      /* bytes of resolved documents kept; evicts, never fails */
    VOC_LIMIT_CACHE_AGE,       /* milliseconds that one is kept, 0 for ever; likewise */
    VOC_LIMIT_FAILURES         /* failures kept in one result; the rest are counted */
} voc_limit;

/* The limit's name, such as "nesting", or NULL past the last limit. The string is static. */
VOC_API const char *voc_limit_name(voc_limit limit);

/* The limit's value until it is set. */
VOC_API uint64_t voc_limit_default(voc_limit limit);

/*
 * A function that can fail takes a voc_error last, returns false, NULL or VOC_UNJUDGED, and only
 * then fills it in. It may be NULL, needs no initialising and owns nothing. Text that does not fit
 * is clipped. New members will take the place of `reserved`, so the size never changes.
 */
typedef struct voc_error {
    voc_code code;
    size_t line;        /* from 1; 0 when not known */
    size_t column;      /* from 1, in code points */
    char message[2048]; /* the cause, without the place */
    char source[1024];  /* the path or URI of the document at fault, or "" */
    char pointer[1024]; /* a JSON Pointer into that document, or "" */

    /* Details, so that no program need search the message. Each is zero where it does not apply. */
    bool has_limit; /* whether raising `limit` would help */
    voc_limit limit;
    uint32_t missing_start; /* the URI that nothing supplies stands at this offset in `message`, */
    uint32_t missing_size;  /* and has this many bytes */
    /*
     * The name of what was probably meant. With VOC_ERROR_SYNTAX it is a syntax that allows the
     * text, such as "jsonc". With VOC_ERROR_UNKNOWN_DIALECT it is the dialect of a like spelling.
     * With VOC_ERROR_KEYWORD_PARSE and VOC_ERROR_INVALID_SCHEMA it is a dialect that allows the
     * value at fault.
     */
    char suggestion[48];
    uint64_t reserved[8];
} voc_error;

/* Fills in `error`, which may be NULL, with no place and no details. Always returns false. */
VOC_API bool voc_error_set(voc_error *error, voc_code code, const char *format, ...)
    VOC_PRINTF(3, 4);

/*
 * Hides the password of each URL in the text, in place: "https://ann:secret@example.com" becomes
 * "https://ann:***@example.com". In http and https, a user's name with no password is hidden, since
 * it may be a token. The text never grows. The library does this to its errors, warnings, schema
 * locations and statistics. It cannot fail, and may be called on any thread.
 */
VOC_API void voc_hide_passwords(char *text);

#ifdef __cplusplus
}
#endif

#endif
