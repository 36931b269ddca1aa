/*
 * The interface for keywords, vocabularies, dialects, formats and resolvers, standard or custom.
 *
 * All are described in constant tables, which must outlive the registry and its schemas. Each
 * struct starts with its own size and grows only at the end; members left out are zero, and zero
 * is always a sensible default. Lists are arrays of pointers that end in NULL; NULL is an empty
 * one.
 *
 * Errors stick. Once a call on a voc_parser or voc_context has failed, the whole compilation or
 * validation ends in that error, whatever the keyword returns. A keyword need only avoid using a
 * NULL that it was given, and cannot turn "could not judge" into a verdict by mistake.
 */
#ifndef VOCABLE_PLUGIN_H
#define VOCABLE_PLUGIN_H

#include <vocable/value.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Changes only if old plugins could no longer work. */
#define VOC_ABI_VERSION 1

/* A list of `type`, for tables at file scope in C: VOC_LIST(voc_keyword, &minimum, &maximum). */
#define VOC_LIST(type, ...) ((const type *const[]){__VA_ARGS__, NULL})

typedef struct voc_registry voc_registry;
typedef struct voc_parser voc_parser;       /* valid during one call of a parser or check */
typedef struct voc_context voc_context;     /* valid during one call of a validator or annotator */
typedef struct voc_subschema voc_subschema; /* these three live as long as the compiled schema */
typedef struct voc_regex voc_regex;
typedef struct voc_set voc_set;
typedef struct voc_inner voc_inner; /* another keyword with a value, for a keyword to run */

/* --- Typed values --- */

/* The type of what a parser returns. Its address is its identity. Every function is optional. */
typedef struct voc_type {
    size_t size;
    const char *name;
    bool (*equal)(const void *a, const void *b);                  /* otherwise the same address */
    size_t (*print)(const void *data, char *buffer, size_t size); /* as snprintf() */
    void (*destroy)(void *data); /* when the schema is freed, for what is not in its arena */
} voc_type;

typedef struct voc_typed {
    const voc_type *type;
    const void *data;
} voc_typed;

/* The data if it is of this type, otherwise NULL. */
VOC_API const void *voc_typed_as(voc_typed typed, const voc_type *type);

/* Values of different types are never equal. */
VOC_API bool voc_typed_equal(voc_typed a, voc_typed b);

/* Prints as snprintf() would; a type with no `print` shows its name. */
VOC_API size_t voc_typed_print(voc_typed typed, char *buffer, size_t size);

/* The type of a plain `const voc_value *`. It is static. */
VOC_API const voc_type *voc_json_type(void);

/* --- Keywords --- */

/*
 * Runs once for each use of the keyword, on any JSON value. It returns the data that the validator
 * and annotator will get, or NULL after an error. `value` lives as long as the compiled schema.
 */
typedef const void *voc_parse_fn(voc_parser *parser, const voc_value *value);

/*
 * Says whether the instance is valid. It is called from many threads, and must be pure: the outcome
 * depends only on `data`, on the instance and what its flags let it reach, and on the host's data.
 * None of those may change during a validation. It may be called any number of times, or not at
 * all.
 */
typedef bool voc_validate_fn(voc_context *context, const voc_value *instance, const void *data);

/* Runs after the validator has passed, and only when annotations are collected. Pure too. */
typedef void voc_annotate_fn(voc_context *context, const voc_value *instance, const void *data);

/* Runs when an explanation has found the schema object to fail. See voc_failure_at(). Pure too. */
typedef voc_annotate_fn voc_reword_fn;

/* Higher priorities run first. Ties go by the keyword's name. */
enum {
    VOC_PRIORITY_REFERENCE = 100,
    VOC_PRIORITY_IN_PLACE = 90,
    VOC_PRIORITY_TYPE = 80,
    VOC_PRIORITY_ASSERTION = 70,
    VOC_PRIORITY_APPLICATOR = 60,
    VOC_PRIORITY_UNEVALUATED = 50,
    VOC_PRIORITY_ANNOTATION = 40
};

/* Flags of a keyword. MARKS and IN_PLACE need a priority above VOC_PRIORITY_UNEVALUATED. */
#define VOC_KEYWORD_STRICT 0x001U      /* a sibling that excludes the whole scope is an error */
#define VOC_KEYWORD_IN_PLACE 0x002U    /* it applies its subschemas to the instance itself */
#define VOC_KEYWORD_MARKS 0x004U       /* a child that passes its subschema counts as evaluated */
#define VOC_KEYWORD_READS_MARKS 0x008U /* it asks what is evaluated, and marks as well */
#define VOC_KEYWORD_SENSITIVE 0x010U   /* the instance, of any type, is never shown */
#define VOC_KEYWORD_IDENTIFIER 0x020U  /* its value is the URI of a new resource */
#define VOC_KEYWORD_ANCHOR 0x040U /* its value is an anchor; with IDENTIFIER, its fragment is */
#define VOC_KEYWORD_DYNAMIC_ANCHOR 0x080U /* likewise; `true` at a resource's root is nameless */
#define VOC_KEYWORD_REFERENCE 0x100U      /* its value is a reference, to be loaded ahead */
#define VOC_KEYWORD_HIDES_SIBLINGS 0x200U
#define VOC_KEYWORD_READS_ANCESTORS 0x400U /* it calls voc_parent(), voc_root() or voc_key() */
#define VOC_KEYWORD_PARSES_LATE 0x800U     /* it calls voc_prepare_inner() */
#define VOC_KEYWORD_SHALLOW 0x1000U   /* only its subschemas look inside the instance's children */
#define VOC_KEYWORD_GIVES_WAY 0x2000U /* to any other keyword of its name, with no conflict */

/*
 * Where a keyword's value holds subschemas: paths with spaces between them. "#" is the value, and
 * the steps are "/name", "/[]" for every item and "/{}" for every member: "#/cases/[]/then". A path
 * that does not fit the value is passed over.
 */
#define VOC_SUBSCHEMA "#"
#define VOC_SUBSCHEMA_ARRAY "#/[]"
#define VOC_SUBSCHEMA_MAP "#/{}"

typedef struct voc_keyword {
    size_t size;
    const char *name;
    unsigned scope; /* the VOC_TYPE_* that it is called for; 0 means all */
    int priority;
    unsigned flags;
    const char *subschemas;
    const voc_type *type; /* of what `parse` returns; optional */
    voc_parse_fn *parse;  /* without one, the data is the keyword's value, of voc_json_type() */
    voc_validate_fn *validate;
    voc_annotate_fn *annotate;
    /*
     * For a sensitive keyword whose secrets can be told by sight: overwrites them, in place, in any
     * text about to be shown. This also covers a secret that stands where the schema expects none.
     */
    void (*redact)(char *text, size_t size);
    void *state; /* for voc_parse_state(), so that one parser can serve many keywords */
    voc_reword_fn *reword;
} voc_keyword;

/* A keyword's table, in C: VOC_KEYWORD("even", .scope = VOC_TYPE_INTEGER, .validate = is_even). */
#define VOC_KEYWORD(keyword_name, ...)                                                             \
    {                                                                                              \
        .size = sizeof(voc_keyword), .name = (keyword_name), __VA_ARGS__                           \
    }

/* --- Vocabularies, dialects and formats --- */

#define VOC_VOCABULARY_OPTIONAL 0x1U          /* optional where a dialect does not say */
#define VOC_VOCABULARY_ANNOTATES_UNKNOWN 0x2U /* in its dialects, unknown keywords annotate */
/* Another vocabulary may take its URI, before or after it, and is then the one meant. */
#define VOC_VOCABULARY_GIVES_WAY 0x4U

typedef struct voc_vocabulary {
    size_t size;
    const char *uri;
    unsigned flags;
    const voc_keyword *const *keywords;
    const char *const *depends;    /* URIs of vocabularies that join every dialect that it joins */
    const char *const *supersedes; /* URIs of vocabularies whose keywords give way to its own */
    const char *meta_schema_uri;
    const char *meta_schema; /* JSON text; NULL if the URI is known otherwise */
    /*
     * For a core vocabulary: the JSON from which a composed dialect's meta-schema is made. The one
     * item of its array is repeated for each part, with the part's URI in place of the null:
     * {"$schema": "...", "$dynamicAnchor": "meta", "allOf": [{"$ref": null}]}
     */
    const char *meta_schema_template;
    /* Runs on every schema object after its parsers. Returns false after voc_parse_error(). */
    bool (*check)(voc_parser *parser, const voc_value *schema);
} voc_vocabulary;

/* Another dialect may take its name or its URI, before or after it, and is then the one meant. */
#define VOC_DIALECT_GIVES_WAY 0x1U

typedef struct voc_dialect {
    size_t size;
    const char *name;
    const char *uri;
    const char *extends;             /* the name or URI of a dialect to start from; optional */
    const char *const *vocabularies; /* URIs, required or not as each vocabulary says */
    const char *const *required;
    const char *const *optional; /* passed over when missing */
    const char *const *prefer;   /* pairs: a keyword's name, then the vocabulary that supplies it */
    const char *meta_schema;     /* JSON text; otherwise composed from the vocabularies' own */
    const char *const *aliases; /* other URIs for it, unless another dialect is registered by one */
    const char *const *without; /* names of keywords that it does not have after all */
    const char *house_rules;    /* the URI of a schema that its schemas must pass as well */
    unsigned flags;
} voc_dialect;

/*
 * A kind of document that is no schema but holds some, such as the description of an API. One is
 * looked for only while the registry's dialect has not been set, and only in a document that names
 * no registered dialect with $schema. Of several that match, the last one added counts.
 */
typedef struct voc_container {
    size_t size;
    bool (*matches)(const voc_value *root); /* pure; the root may be any value */
    /*
     * The name or URI of the dialect of its schemas, and of the documents without $schema that it
     * refers to, directly or not. The members that follow it are optional, and so is this one.
     */
    const char *dialect;
    const char *dialect_member; /* of the root: names another dialect for its own schemas */
    const char *uri_member;     /* of the root: gives the document's URI */
    const char *subschemas;     /* where they stand, from the root; as in voc_keyword */
    const char *warning;        /* for each schema that uses it; bears on verdicts */
} voc_container;

typedef struct voc_format {
    size_t size;
    const char *name;
    unsigned scope;         /* 0 means strings */
    voc_validate_fn *check; /* gets `data`. It need not call voc_fail(). */
    const void *data;
    const char *example; /* a valid value, for messages; optional */
} voc_format;

/* --- Resolvers --- */

/* One document that is wanted. Valid during one call of a resolver or syntax. */
typedef struct voc_request voc_request;

/* Its documents are untrusted: they may not refer to file: URIs, nor claim one. */
#define VOC_RESOLVER_REMOTE 0x1U

/* Supplies documents. Leaving a request unanswered means "not mine", and the next one is asked. */
typedef struct voc_resolver {
    size_t size;
    const char *name;
    unsigned flags;
    void (*resolve)(void *state, voc_request *request);
    /* In place of `resolve`: all that is wanted at once, so that the loads can overlap. */
    void (*resolve_batch)(void *state, voc_request *const *requests, size_t count);
    /* Optional: makes the state, when the resolver is added. */
    bool (*open)(voc_registry *registry, void **state, voc_error *error);
    /* Optional: frees the state, with the registry. */
    void (*close)(void *state);
} voc_resolver;

/* Absolute, normalised, and without a fragment. Borrowed from the request. */
VOC_API const char *voc_request_uri(const voc_request *request);

/* Answers are copied. Text may be in any Unicode encoding; `flags` are VOC_READ_*. */
VOC_API void voc_answer_text(voc_request *request, const char *text, size_t size, unsigned flags);
VOC_API void voc_answer_value(voc_request *request, const voc_value *value);
VOC_API void voc_answer_json(voc_request *request, struct json_object *json);

/* The document is this resolver's, but cannot be had. No other resolver is asked. */
VOC_API void voc_answer_error(voc_request *request, const voc_error *error);

/* The document was found under another URI, as after a redirect, which becomes its base. */
VOC_API void voc_request_moved(voc_request *request, const char *uri);

/* Names a place that was tried, for the error if nothing supplies the document. */
VOC_API void voc_request_tried(voc_request *request, const char *format, ...) VOC_PRINTF(2, 3);

/*
 * Says that the answer is doubtful, as an out-of-date copy is. Each schema that uses the document
 * gets the text, which is copied, as a warning that bears on verdicts. Lack of memory fails the
 * request.
 */
VOC_API void voc_request_warn(voc_request *request, const char *format, ...) VOC_PRINTF(2, 3);

/* --- Plugins --- */

typedef struct voc_plugin {
    uint32_t abi; /* VOC_ABI_VERSION; first in every version */
    size_t size;
    const char *name;
    const char *description;
    const voc_vocabulary *const *vocabularies;
    const voc_dialect *const *dialects;
    const voc_format *const *formats;
    const voc_resolver *const *resolvers;
    const struct voc_syntax *const *syntaxes; /* see <vocable/syntax.h> */
    const voc_container *const *containers;
} voc_plugin;

/* The one symbol that a plugin defines and exports. */
VOC_API extern const voc_plugin voc_plugin_entry;

/* Defines it, in C: VOC_PLUGIN(.name = "acme", .vocabularies = VOC_LIST(voc_vocabulary, &acme)); */
#define VOC_PLUGIN(...)                                                                            \
    const voc_plugin voc_plugin_entry = {                                                          \
        .abi = VOC_ABI_VERSION, .size = sizeof(voc_plugin), __VA_ARGS__}

/* --- In a parser. What it is given belongs to the compiled schema; NULL means an error. --- */

/* Refuses the keyword's value: "must be a number". The core adds the name and place. Gives NULL. */
VOC_API void *voc_parse_error(voc_parser *parser, const char *format, ...) VOC_PRINTF(2, 3);

/*
 * Likewise, and points to `part` of the value. If that is a string, it points inside it, at the
 * byte `offset` of its text; SIZE_MAX means the whole string.
 */
VOC_API void *voc_parse_error_at(voc_parser *parser, const voc_value *part, size_t offset,
                                 const char *format, ...) VOC_PRINTF(4, 5);

/* Notes something that is allowed, but probably a mistake. */
VOC_API void voc_parse_warning(voc_parser *parser, const char *format, ...) VOC_PRINTF(2, 3);

/* Zeroed memory for `count` elements, freed with the schema. */
VOC_API void *voc_parse_alloc(voc_parser *parser, size_t count, size_t size);

/* The value of another keyword of the dialect in the same schema object, or NULL if absent. */
VOC_API const voc_value *voc_sibling(voc_parser *parser, const char *name);

/* What its parser made of it, or NULL if it is absent or of another type. */
VOC_API const void *voc_sibling_as(voc_parser *parser, const char *name, const voc_type *type);

/*
 * Whether the member of this name must pass a subschema in which `keyword` is true, as "readOnly"
 * may be. It counts all that the object must pass along with this schema object, as through "allOf"
 * and "$ref" in either direction. That is known only later, so the answer is false at first, and
 * the parser is run again where it turns out true. `name` must live as long as the schema, and
 * `keyword` be static.
 */
VOC_API bool voc_member_is(voc_parser *parser, const voc_value *name, const char *keyword);

/* The subschema that `value` is. It must stand inside the schema object, not be a copy. */
VOC_API const voc_subschema *voc_parse_subschema(voc_parser *parser, const voc_value *value);

/* The subschemas that an array's items or an object's members are, in their order. */
VOC_API const voc_subschema *const *voc_parse_subschemas(voc_parser *parser,
                                                         const voc_value *container);

/* The subschema that a string refers to, from the base URI of this schema object. */
VOC_API const voc_subschema *voc_parse_reference(voc_parser *parser, const voc_value *reference);

/*
 * Likewise; but if the fragment names a dynamic anchor, applying the result follows the dynamic
 * scope to the outermost resource that has an anchor of that name.
 */
VOC_API const voc_subschema *voc_parse_dynamic_reference(voc_parser *parser,
                                                         const voc_value *reference);

/*
 * The subschema that the keyword expands to. `schema` is JSON text, in which each {"$value":
 * POINTER} stands for that part of the keyword's value. It is read in `dialect`, a name or URI, or
 * with NULL in 2020-12. Subschemas and references from the value keep their own dialect and base
 * URI; declare the subschemas as usual. Neither string need last. Fails if the text is malformed, a
 * pointer leads nowhere, or expansions pass 64 levels or together VOC_LIMIT_SCHEMA_SIZE.
 */
VOC_API const voc_subschema *voc_parse_expansion(voc_parser *parser, const char *schema,
                                                 const char *dialect);

/*
 * For a parent that lists its children in a sibling keyword while they include the parent: the
 * references by which they lead back here get this schema object without that sibling.
 */
VOC_API void voc_omit_on_return(voc_parser *parser, const char *sibling);

/* Compiles a string as an ECMA-262 pattern. */
VOC_API const voc_regex *voc_parse_regex(voc_parser *parser, const voc_value *pattern);

/*
 * Compiles a string as RE2 and Go read it. Matching takes time linear in the text, and counts
 * against VOC_LIMIT_WORK alone. `pattern` need not last. The result belongs to the schema, serves
 * wherever one from voc_parse_regex() does, and may be used by several threads at once.
 *
 * On failure it gives NULL and fills in `error`, which may be NULL: VOC_ERROR_KEYWORD_PARSE if the
 * value is no such pattern, and VOC_ERROR_LIMIT_EXCEEDED if it is too large. The compilation goes
 * on, so that the caller can word the mistake. Only a lack of memory sticks.
 */
VOC_API const voc_regex *voc_parse_re2(voc_parser *parser, const voc_value *pattern,
                                       voc_error *error);

/* A set of `count` values that stand in a row. They must live as long as the schema. */
VOC_API const voc_set *voc_parse_set(voc_parser *parser, const voc_value *values, size_t count);

/* The set of an object's member names. */
VOC_API const voc_set *voc_parse_names(voc_parser *parser, const voc_value *object);

/*
 * The format that a string names. NULL is no error here if the format is merely unknown. The schema
 * of one that a configuration file defines is compiled now, and a mistake in that is an error.
 */
VOC_API const voc_format *voc_parse_format(voc_parser *parser, const voc_value *name);

/* Switches of a registry. All are off at first. Later releases may add more. */
typedef enum voc_option {
    VOC_OPTION_ASSERT_FORMAT,
    VOC_OPTION_ASSERT_CONTENT,
    VOC_OPTION_SKIP_META_SCHEMAS, /* do not check documents against their meta-schemas */
    VOC_OPTION_META_SCHEMAS_LAST, /* let other documents replace the built-in meta-schemas */
    VOC_OPTION_LATE_REFERENCES,   /* an unresolved reference fails its keyword when reached */
    VOC_OPTION_UNIQUE_NAMES,      /* refuse repeated member names in schemas and instance text */
    VOC_OPTION_LINT               /* compile unused subschemas too, and look for likely mistakes */
} voc_option;

VOC_API bool voc_parse_option(const voc_parser *parser, voc_option option);

/* The `state` of the keyword's table. */
VOC_API void *voc_parse_state(const voc_parser *parser);

/* A setting of the registry, or else of the environment, or NULL. */
VOC_API const char *voc_parse_setting(const voc_parser *parser, const char *name);

/*
 * Gives this use of the keyword VOC_KEYWORD_READS_ANCESTORS or VOC_KEYWORD_PARSES_LATE, so that its
 * other uses do not pay for them. Any other flag is an error.
 */
VOC_API void voc_use_flags(voc_parser *parser, unsigned flags);

/* Replaces the validator for this use of the keyword. NULL means that there is nothing to check. */
VOC_API void voc_use_validator(voc_parser *parser, voc_validate_fn *validate);

/*
 * Gives this use of the keyword a warner, or with NULL none. That is a second validator, with the
 * same data, scope and flags, which must be as pure and may run on any thread. It runs only in an
 * explanation, where its schema object applies. If it returns false, its failures are warnings, and
 * no verdict changes. A subschema that it applies only answers yes or no. An inner keyword's warner
 * runs when its wrapper calls voc_run_inner(). Under voc_prepare_inner() this refuses the value.
 */
VOC_API void voc_use_warner(voc_parser *parser, voc_validate_fn *warn);

/*
 * --- Facts ---
 *
 * A parser may state what holds for every instance that its validator accepts. The compiler merges
 * the facts of all keywords into fast steps, and reports use them to tell what was meant. A fact
 * about members or items says nothing of other types. Arrays must live as long as the schema.
 */

VOC_API void voc_state_types(voc_parser *parser, unsigned types);
VOC_API void voc_state_constants(voc_parser *parser, const voc_set *constants);
VOC_API void voc_state_required(voc_parser *parser, const voc_set *names);

#define VOC_BOUND_UPPER 0x1U
#define VOC_BOUND_EXCLUSIVE 0x2U

/* A number is at least `number`, or what the flags say. The value must live as long as the schema.
 */
VOC_API void voc_state_bound(voc_parser *parser, const voc_value *number, unsigned flags);

/*
 * A string has so many characters, an array so many items, and an object so many members. If that
 * is all that a complete keyword states, its validator must not read children: they may be gone.
 */
VOC_API void voc_state_size(voc_parser *parser, size_t least, size_t most);

/* The member with the i-th name passes the i-th subschema. */
VOC_API void voc_state_members(voc_parser *parser, const voc_set *names,
                               const voc_subschema *const *subschemas);

/* A member whose name matches the i-th pattern passes the i-th subschema. */
VOC_API void voc_state_pattern_members(voc_parser *parser, const voc_regex *const *patterns,
                                       const voc_subschema *const *subschemas, size_t count);

/* A member passes unless it has one of the names, which may be NULL, or matches a pattern. */
VOC_API void voc_state_other_members(voc_parser *parser, const voc_subschema *subschema,
                                     const voc_set *names, const voc_regex *const *patterns,
                                     size_t pattern_count);

/* The i-th item passes the i-th subschema. */
VOC_API void voc_state_prefix_items(voc_parser *parser, const voc_subschema *const *subschemas,
                                    size_t count);

/* Every item from the index `first` on passes. */
VOC_API void voc_state_items(voc_parser *parser, const voc_subschema *subschema, size_t first);

VOC_API void voc_state_in_place(voc_parser *parser, const voc_subschema *subschema);

/* The instance passes at least one branch, or exactly one. */
VOC_API void voc_state_choice(voc_parser *parser, const voc_subschema *const *branches,
                              size_t count, bool exactly_one);

/* The instance passes `then` if it passes `test`, else `otherwise`. Those two may be NULL. */
VOC_API void voc_state_condition(voc_parser *parser, const voc_subschema *test,
                                 const voc_subschema *then, const voc_subschema *otherwise);

VOC_API void voc_state_not(voc_parser *parser, const voc_subschema *subschema);

/*
 * An absent member that has this schema object as its subschema gets `value` from voc_fill(). The
 * value must live as long as the schema. Of several in one schema object, the first counts.
 */
VOC_API void voc_state_default(voc_parser *parser, const voc_value *value);

/*
 * The facts are all that the validator checks and marks, so a verdict may do without calling it. If
 * the keyword has no validator, the library checks and explains the facts themselves.
 */
VOC_API void voc_state_complete(voc_parser *parser);

/*
 * --- Wrapping and reusing other keywords ---
 *
 * Never call another keyword's `parse` yourself: its facts would be taken for your own.
 */

/*
 * The keyword of this name in the vocabulary with this URI. With a `vocabulary` of NULL it is the
 * dialect's, or if that is the one being parsed, the one that it overrides. NULL is no error here.
 */
VOC_API const voc_keyword *voc_find_keyword(voc_parser *parser, const char *vocabulary,
                                            const char *name);

/*
 * Parses `value` as that keyword would in this schema object. The value must live as long as the
 * schema. The wrapper must declare the inner keyword's subschemas, and have its flags.
 */
VOC_API const voc_inner *voc_parse_inner(voc_parser *parser, const voc_keyword *keyword,
                                         const voc_value *value);

/* A fact: the instance passes the inner keyword. */
VOC_API void voc_state_inner(voc_parser *parser, const voc_inner *inner);

/*
 * In a validator: parses a keyword that has no subschemas, with a value from the instance. Needs
 * VOC_KEYWORD_PARSES_LATE. `siblings` is an object that voc_sibling() looks in, or NULL. A value of
 * the instance, given by its own address, is parsed once, and the result lasts for the validation.
 * Any other value is copied. If the keyword refuses the value, this gives NULL and fills in
 * `error`, which may be NULL, and the validation goes on.
 */
VOC_API const voc_inner *voc_prepare_inner(voc_context *context, const voc_keyword *keyword,
                                           const voc_value *value, const voc_value *siblings,
                                           voc_error *error);

/*
 * What its parser returned; NULL for NULL. So a keyword of one's own that is prepared can be an
 * index of some part of the instance, made once for a validation.
 */
VOC_API const void *voc_inner_data(const voc_inner *inner);

/* Runs its validator, if the instance is in its scope. Its failures are those of the caller. */
VOC_API bool voc_run_inner(voc_context *context, const voc_inner *inner, const voc_value *instance);

/* --- Sets, which find a value in constant or logarithmic time whatever they hold --- */

#define VOC_NOT_FOUND SIZE_MAX

/* The first index at which the value was given, or VOC_NOT_FOUND. */
VOC_API size_t voc_set_find(const voc_set *set, const voc_value *value);
VOC_API size_t voc_set_size(const voc_set *set);
VOC_API const voc_value *voc_set_at(const voc_set *set, size_t index);

/* --- In a validator or annotator --- */

/*
 * These apply a subschema to `value`: the instance itself; a value or member name anywhere inside
 * it, by its own address; or any other value, which is reported at the instance's place.
 * The core keeps the locations, and drops the marks and annotations of a subschema that fails.
 */

/* The subschema must pass: if the keyword fails, the subschema's failures are the reason. */
VOC_API bool voc_apply(voc_context *context, const voc_subschema *subschema,
                       const voc_value *value);

/* It is one of several alternatives: if all fail, reports show the one that was meant. */
VOC_API bool voc_try(voc_context *context, const voc_subschema *subschema, const voc_value *value);

/* It is only a question: its failures are never shown. */
VOC_API bool voc_test(voc_context *context, const voc_subschema *subschema, const voc_value *value);

/* Tells reports that, of this schema object's alternatives, the one that leads here was meant. */
VOC_API void voc_hint(voc_context *context, const voc_subschema *subschema);

/*
 * These three need VOC_KEYWORD_READS_ANCESTORS. The first call of voc_parent() or voc_key() in a
 * validation indexes the instance, and after that each takes constant time.
 */

/* The whole instance that is being validated. */
VOC_API const voc_value *voc_root(voc_context *context);

/* The array or object that holds a value; NULL for the root, or for a value that a keyword made. */
VOC_API const voc_value *voc_parent(voc_context *context, const voc_value *value);

/* The value's name in that object, or its index in that array; null if there is none. */
VOC_API voc_value voc_key(voc_context *context, const voc_value *value);

/* What the program gave its validator as data under this name, or NULL. */
VOC_API void *voc_host_data(const voc_context *context, const char *name);

/* Whether failures are being collected. If not, a validator should stop at the first. */
VOC_API bool voc_explaining(const voc_context *context);

/* Whether marks or annotations are wanted. If not, a validator may stop once it is sure to pass. */
VOC_API bool voc_exhaustive(const voc_context *context);

/* The condition for a loop over things that must all pass. */
VOC_INLINE bool voc_proceed(const voc_context *context, bool valid)
{
    return valid || voc_explaining(context);
}

/* Marks an item or member value as evaluated with no subschema. Needs VOC_KEYWORD_MARKS. */
VOC_API void voc_mark(voc_context *context, const voc_value *child);

/*
 * The index of the first item or member from `index` on that is not evaluated, or the instance's
 * size. Needs VOC_KEYWORD_READS_MARKS.
 */
VOC_API size_t voc_next_unevaluated(const voc_context *context, size_t index);

/*
 * Says what is wrong, as "expected ..., found ...", and returns false. Each call is one failure.
 * It is ignored unless the validator returns false, and costs nothing but the call in a verdict.
 */
VOC_API bool voc_fail(voc_context *context, const char *format, ...) VOC_PRINTF(2, 3);

/* Likewise, and people are pointed to a value or member name anywhere inside the instance. */
VOC_API bool voc_fail_at(voc_context *context, const voc_value *child, const char *format, ...)
    VOC_PRINTF(3, 4);

/*
 * Gives the next failure a parameter, such as "limit", for programs to read. That is the next
 * voc_fail(), or the next voc_apply() if its subschema is `false`. A failure has at most eight.
 * `name` must be static. The value is copied and masked, but its text and children must last until
 * that call. A part of the instance with more than 256 values is left out. Ignored in a verdict.
 */
VOC_API void voc_parameter(voc_context *context, const char *name, const voc_value *value);

/*
 * Says that the next failure or warning may only stem from a fault in this value of the instance;
 * or with a `name`, from this object's lack of that member. If another failure tells of that fault,
 * people are shown that one alone. Each call counts as one of the failure's eight parameters, and
 * `name` must last as those do. Ignored in a verdict.
 */
VOC_API void voc_stem_from(voc_context *context, const voc_value *value, const voc_value *name);

/* The failures that follow are reported under a sibling keyword, if the schema object has it. */
VOC_API void voc_blame(voc_context *context, const char *sibling);

/* Ends the validation with no verdict, and returns false. */
VOC_API bool voc_give_up(voc_context *context, voc_code code, const char *format, ...)
    VOC_PRINTF(3, 4);

/* Likewise, and the error points to a value of the instance, unless the schema has secrets. */
VOC_API bool voc_give_up_at(voc_context *context, const voc_value *value, voc_code code,
                            const char *format, ...) VOC_PRINTF(4, 5);

/*
 * Text for a message, valid until the validator returns, and "" in a verdict. Always show values
 * through these: they clip long ones, escape control characters and hide sensitive ones.
 */
VOC_API const char *voc_show(voc_context *context, const voc_value *value);
VOC_API const char *voc_show_types(voc_context *context, unsigned types);   /* string or null */
VOC_API const char *voc_show_set(voc_context *context, const voc_set *set); /* "a", "b" or "c" */

/*
 * If voc_show() would clip `value` or the constant of the set that is most like it, says where the
 * two differ, as in `; they differ at "/spec/replicas": expected 3, found 4`. Otherwise "".
 */
VOC_API const char *voc_show_difference(voc_context *context, const voc_set *set,
                                        const voc_value *value);

/* That, or `; did you mean "x"?` if `value` looks like a misspelt string of the set, or "". */
VOC_API const char *voc_suggest(voc_context *context, const voc_set *set, const voc_value *value);

/* The name of a member that this schema object does not know and that looks like `name`, or NULL.
 */
VOC_API const voc_value *voc_misspelling(voc_context *context, const voc_value *name);

/*
 * Whether voc_show() would hide this value itself, so that nothing made from it may be shown
 * either. Ask of each child too before using what is inside a container. False in a verdict.
 */
VOC_API bool voc_is_secret(const voc_context *context, const voc_value *value);

/* Hides the instance or a child from messages and excerpts. Needs VOC_KEYWORD_SENSITIVE. */
VOC_API void voc_conceal(voc_context *context, const voc_value *value);

/* Sets this keyword's annotation to a copy of `annotation`. Ignored unless they are collected. */
VOC_API void voc_annotate(voc_context *context, const voc_value *annotation);

/* An annotator for a keyword whose annotation is its own value. */
VOC_API void voc_annotate_with_value(voc_context *context, const voc_value *instance,
                                     const void *data);

/* An annotator that lists the names, or the indexes, of the children that passed its subschemas. */
VOC_API void voc_annotate_with_children(voc_context *context, const voc_value *instance,
                                        const void *data);

/* Whether the pattern matches anywhere in the string. */
VOC_API bool voc_match(voc_context *context, const voc_regex *regex, const voc_value *string);

/*
 * Finds the leftmost match that starts at byte `from` or later, and of those that start there the
 * one that Go prefers. `^` and `\b` still see the whole string. It stores the offsets of the
 * match's first byte and of the byte after its last. `from` may be inside a character, or past the
 * end, where nothing matches. Threads may share `regex`, each with its own context.
 *
 * False, with nothing stored, if there is no match or after an error. Errors stick: a lack of work
 * or of memory, and VOC_ERROR_INVALID_ARGUMENT for a pattern that is not from voc_parse_re2().
 */
VOC_API bool voc_search(voc_context *context, const voc_regex *regex, const voc_value *string,
                        size_t from, size_t *start, size_t *end);

/* Whether the string is a pattern by the strict syntax of ECMA-262's Unicode mode. */
VOC_API bool voc_is_regex(voc_context *context, const voc_value *string);

/* A hash under a secret key: equal values agree, and input cannot be made to collide. */
VOC_API uint64_t voc_hash(voc_context *context, const voc_value *value);

/*
 * Uninitialised memory, or NULL after an error. It is valid until the validator returns, applies a
 * subschema or asks again.
 */
VOC_API void *voc_scratch(voc_context *context, size_t count, size_t size);

/* Counts long work against VOC_LIMIT_WORK; a step is a few nanoseconds. False when it is spent. */
VOC_API bool voc_spend(voc_context *context, uint64_t steps);

/* --- In a keyword's `reword`, which may also call voc_fail() and voc_show() and their kin --- */

/* A failure of the schema object that a person would be shown. It may grow at the end. */
typedef struct voc_failure {
    const char *keyword;            /* that failed, as in voc_finding */
    const voc_value *keyword_value; /* its value in the schema */
    const voc_value *parameters;    /* an object */
    const char *message;
    const voc_value *instance; /* the value or member name at fault */
    const voc_value *child;    /* the item or member value that it lies in; NULL if none */
    const char *sibling;       /* the keyword of this schema object that led to it... */
    bool is_direct;            /* ...and whether that is itself the one that failed */
    bool is_reworded;          /* some keyword's `reword` has written the message */
} voc_failure;

/* NULL past the last. The list does not change while `reword` runs. */
VOC_API const voc_failure *voc_failure_at(voc_context *context, size_t index);

/* Gives the failure another message. It keeps its keyword, its place and its parameters. */
VOC_API void voc_reword(voc_context *context, size_t index, const char *format, ...)
    VOC_PRINTF(3, 4);

/* Leaves the failure out, for one that voc_fail() gives. If none were left, all would stay. */
VOC_API void voc_withdraw(voc_context *context, size_t index);

#ifdef __cplusplus
}
#endif

#endif
