/*
 * Syntaxes, which are ways to write JSON's values, such as YAML and TOML.
 *
 * A syntax turns text into values by calling a builder. A reader takes bytes from memory, a file or
 * a callback, and yields their documents one after another, in any syntax.
 */
#ifndef VOCABLE_SYNTAX_H
#define VOCABLE_SYNTAX_H

#include <vocable/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * --- Building values ---
 *
 * Give the values in the order in which JSON would write them. These calls make {"a": [1]}:
 *
 *     voc_build_object(builder, 0);
 *     voc_build_name(builder, "a", 1, 0);
 *     voc_build_array(builder);
 *     voc_build_integer(builder, 1);
 *     voc_build_end(builder);
 *     voc_build_end(builder);
 *
 * Errors stick: once a call has returned false, the later ones do nothing and return false too. A
 * call fails for lack of memory, at a limit of the document, or with VOC_ERROR_INVALID_ARGUMENT if
 * it is out of order. A builder belongs to its document, and so to one thread at a time.
 */
typedef struct voc_builder voc_builder;

/*
 * Starts a new value in the document, which ends the life of the last. It cannot fail. `text` is
 * the UTF-8 that places refer to, and must stay as it is while the value is used. With NULL, values
 * have no places, and an error has a JSON Pointer instead. Of the `flags`, VOC_READ_UNIQUE_NAMES
 * counts. `error` is filled in by the first call that fails. A syntax is handed a builder, and
 * calls neither this nor voc_build_finish().
 */
VOC_API voc_builder *voc_document_build(voc_document *document, const char *text, size_t size,
                                        unsigned flags, voc_error *error);

/* The value, which belongs to the document, or NULL after an error. If none was given, null. */
VOC_API const voc_value *voc_build_finish(voc_builder *builder);

/*
 * Says which bytes of the text the values, names and errors that follow stand for. An array or an
 * object gets the place that holds at its voc_build_end().
 */
VOC_API void voc_build_at(voc_builder *builder, size_t offset, size_t size);

VOC_API bool voc_build_null(voc_builder *builder);
VOC_API bool voc_build_boolean(voc_builder *builder, bool truth);
VOC_API bool voc_build_integer(voc_builder *builder, int64_t integer);

/* An exact number of any size. Text that is not a JSON number is VOC_ERROR_SYNTAX. */
VOC_API bool voc_build_number(voc_builder *builder, const char *text, size_t size);

/* The shortest decimal that reads back as `real`. NaN and infinity are VOC_ERROR_SYNTAX. */
VOC_API bool voc_build_double(voc_builder *builder, double real);

#define VOC_TEXT_BORROW 0x1U  /* do not copy it: it stays as it is while the value is used */
#define VOC_TEXT_CHECKED 0x2U /* do not check it: it is known to be UTF-8 */

/* Text that is not UTF-8 is VOC_ERROR_SYNTAX. A lone surrogate may stand in three bytes. */
VOC_API bool voc_build_string(voc_builder *builder, const char *text, size_t size, unsigned flags);
VOC_API bool voc_build_name(voc_builder *builder, const char *text, size_t size, unsigned flags);

/* With no flag, a repeated name is treated as it is in JSON: see VOC_READ_UNIQUE_NAMES. */
#define VOC_NAMES_DISTINCT 0x1U /* the names are known to differ, so they are not compared */
#define VOC_NAMES_OVERRIDE 0x2U /* the last of a name counts, even under VOC_READ_UNIQUE_NAMES */

/* These open a container, which voc_build_end() closes. */
VOC_API bool voc_build_array(voc_builder *builder);
VOC_API bool voc_build_object(voc_builder *builder, unsigned flags);
VOC_API bool voc_build_end(voc_builder *builder);

/*
 * Accounts for `size` bytes that the text repeats by reference, as YAML's aliases do. A stream may
 * so grow by 8 MiB and 16 times its size. If VOC_LIMIT_DOCUMENT_SIZE has been set, each document
 * may grow by that much instead.
 */
VOC_API bool voc_build_repeat(voc_builder *builder, uint64_t size);

/* Fails with this error, at the current place. Always returns false. */
VOC_API bool voc_build_fail(voc_builder *builder, voc_code code, const char *format, ...)
    VOC_PRINTF(3, 4);

/*
 * For a syntax that recurses before it builds: fails if `depth` containers inside one another would
 * pass VOC_LIMIT_NESTING.
 */
VOC_API bool voc_build_may_nest(voc_builder *builder, uint64_t depth);

/* The line of an offset in the text, for a message. It takes linear time. */
VOC_API size_t voc_build_line(const voc_builder *builder, size_t offset);

/* --- Describing a syntax --- */

/* How far the search for the end of a document has come. It starts as zeros for each document. */
typedef struct voc_split {
    size_t start;   /* of the document, with its header. What comes before belongs to none. */
    size_t end;     /* of what has been searched, and at last of the document */
    bool has_begun; /* what has been searched is more than a gap between documents */
    uint64_t state; /* for the syntax's own use */
} voc_split;

/* Where a folder is searched for schemas, files with its extensions are left out. */
#define VOC_SYNTAX_NOT_IN_FOLDERS 0x1U
/* UTF-16 and UTF-32 are not converted, and text that is not UTF-8 is refused before `parse`. */
#define VOC_SYNTAX_UTF8_ONLY 0x2U

/*
 * A syntax needs extensions, and one of `parse`, `read` and `plugin`. Its functions may be called
 * on several threads at once. "json", "jsonc" and "jsonl" are built in.
 */
typedef struct voc_syntax {
    size_t size;
    const char *const *extensions; /* in lower case, with the dot */
    /* In place of `parse`, for schemas alone and with no places: answers with what bytes mean. */
    void (*read)(void *state, voc_request *request, const char *bytes, size_t size);
    const char *name;               /* in lower case, such as "yaml" */
    const char *const *media_types; /* in lower case. A type that ends in "+NAME" matches too. */
    /*
     * Builds the value of one document, or fails the builder. The text has been converted to UTF-8
     * but not checked, and may be borrowed. To build nothing says that the document has no content.
     */
    void (*parse)(voc_builder *builder, const char *text, size_t size);
    /*
     * Only if a text can hold several documents: searches on from `split->end`, and returns whether
     * the first one ends there. If not, it is called again with more text, until `is_whole`.
     */
    bool (*split)(voc_split *split, const char *text, size_t size, bool is_whole);
    /*
     * In place of the functions: a plugin that has the syntax of this name, and no resolvers. The
     * registry loads it when the syntax is first needed.
     */
    const char *plugin;
    unsigned flags;
} voc_syntax;

/*
 * Of two syntaxes with one name, extension or media type, the later counts. The table must outlive
 * the registry and its schemas. `state` is for `read`.
 */
VOC_API bool voc_registry_add_syntax(voc_registry *registry, const voc_syntax *syntax, void *state,
                                     voc_error *error);

/*
 * The syntax with this name, or with this extension less its dot, in any case. It is borrowed from
 * the registry. An unknown one is VOC_ERROR_INVALID_ARGUMENT, and loading its plugin may fail.
 */
VOC_API const voc_syntax *voc_registry_find_syntax(voc_registry *registry, const char *name,
                                                   voc_error *error);

/* Likewise by the way that a file's name ends. If no syntax claims it, it is JSON. */
VOC_API const voc_syntax *voc_registry_syntax_of(voc_registry *registry, const char *path,
                                                 voc_error *error);

/*
 * For a resolver: answers with bytes, which are copied, in whichever syntax the registry has for
 * the media type, or else for the URI's extension, or else in JSON. `media_type` may be NULL, and
 * may have parameters. Call voc_request_moved() first, and call this on the resolver's own thread.
 * Returns the document, borrowed until the resolver returns; or NULL if the request had an answer
 * already, or if the bytes cannot be read, which is then its answer.
 */
VOC_API const voc_value *voc_answer_bytes(voc_request *request, const char *bytes, size_t size,
                                          const char *media_type);

/* --- Reading documents --- */

/* It is for one thread at a time. Any number of readers may use one syntax at once. */
typedef struct voc_reader voc_reader;

/*
 * The caller frees it. It copies the registry's limits and VOC_OPTION_UNIQUE_NAMES, or has the
 * defaults if `registry` is NULL. Fails only for lack of memory.
 */
VOC_API voc_reader *voc_reader_new(const voc_registry *registry, voc_error *error);

/* NULL is allowed. */
VOC_API void voc_reader_free(voc_reader *reader);

/* Stores up to `room` bytes and their count, which is 0 only at the end; or fails with an error. */
typedef bool voc_read_fn(void *state, char *bytes, size_t room, size_t *count, voc_error *error);

/*
 * Each of these leaves the last input and starts on another, in any Unicode encoding. A NULL syntax
 * means JSON. All that is passed in must last while the reader is on that input. What goes wrong is
 * told by voc_reader_next(). Of a file or stream, one document at a time is held in memory.
 */
VOC_API void voc_reader_open_text(voc_reader *reader, const voc_syntax *syntax, const char *text,
                                  size_t size);
VOC_API void voc_reader_open_file(voc_reader *reader, const voc_syntax *syntax, const char *path);
VOC_API void voc_reader_open_stream(voc_reader *reader, const voc_syntax *syntax, voc_read_fn *read,
                                    void *state);

/* One document of an input. */
typedef struct voc_entry {
    const voc_value *value; /* NULL if it could not be read, and then the error is filled in */
    size_t line;            /* where it starts, from 1 */
    bool is_empty;          /* it has no content, only comments or markers; its value is null */
    bool is_alone;          /* the input has no other */
} voc_entry;

/*
 * The next document, or NULL past the last. The entry and its value belong to the reader until its
 * next use. The documents after a malformed one can still be had, but not those after one that is
 * too large, or after the input has failed. An input with no document yields one that is empty,
 * except in JSON Lines.
 */
VOC_API const voc_entry *voc_reader_next(voc_reader *reader, voc_error *error);

/*
 * The document that the reader reads into, for its limits and places. Its voc_document_text() is
 * the current entry's alone, from the comments at its head; lines count from the top of the input.
 */
VOC_API voc_document *voc_reader_document(voc_reader *reader);

/* Where in voc_document_text() the last read failed. False if it did not, or at no place. */
VOC_API bool voc_document_locate_error(voc_document *document, voc_place *place);

#ifdef __cplusplus
}
#endif

#endif
