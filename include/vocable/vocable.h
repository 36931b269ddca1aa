/*
 * Vocable for applications: a registry compiles schemas, and a validator runs one.
 *
 * Threads: a registry, a validator and a document are each for one thread at a time. A compiled
 * schema is immutable and may be shared freely. There is no global state.
 *
 * Ownership: what *_new() and voc_compile*() return, the caller frees, in any order; freeing NULL
 * is allowed. Strings and JSON passed in are copied. A const pointer that is returned is borrowed
 * from the object that was asked, and the structs behind it may grow at the end.
 *
 * Failures: see voc_error. Any function that takes one may run out of memory.
 */
#ifndef VOCABLE_VOCABLE_H
#define VOCABLE_VOCABLE_H

#include <vocable/plugin.h>
#include <vocable/syntax.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct voc_schema voc_schema;
typedef struct voc_validator voc_validator;
typedef struct voc_result voc_result;

/* --- Registries. A call that fails leaves the registry as it was. --- */

/*
 * A registry with the five standard dialects, whose plugins load on first use, and with the files
 * of the system's conf.d folder. Fails if one of those does.
 */
VOC_API voc_registry *voc_registry_new(voc_error *error);

/* A registry with nothing in it. */
VOC_API voc_registry *voc_registry_new_empty(voc_error *error);

/* Schemas that were compiled from it stay usable, and keep their plugins loaded. */
VOC_API void voc_registry_free(voc_registry *registry);

/* Applies a configuration file. A mistake in it is reported with its place. */
VOC_API bool voc_registry_configure(voc_registry *registry, const char *path, voc_error *error);

/* Loads an installed plugin by name, or any by a path with a '/'. Loading one again is no error. */
VOC_API bool voc_registry_load_plugin(voc_registry *registry, const char *plugin, voc_error *error);

/*
 * These do what a plugin does, with no shared object. A dialect is copied whole. The other tables
 * must outlive the registry and its schemas. A format replaces any earlier one of its name.
 */
VOC_API bool voc_registry_add_plugin(voc_registry *registry, const voc_plugin *plugin,
                                     voc_error *error);
VOC_API bool voc_registry_add_vocabulary(voc_registry *registry, const voc_vocabulary *vocabulary,
                                         voc_error *error);
VOC_API bool voc_registry_add_dialect(voc_registry *registry, const voc_dialect *dialect,
                                      voc_error *error);
VOC_API bool voc_registry_add_format(voc_registry *registry, const voc_format *format,
                                     voc_error *error);
VOC_API bool voc_registry_add_container(voc_registry *registry, const voc_container *container,
                                        voc_error *error);

/*
 * Makes keywords known in every dialect, for what is compiled afterwards, so that schemas keep
 * their $schema. `name` is the URI of a registered vocabulary, or else a plugin, which is loaded if
 * need be and whose vocabularies all join. A keyword takes the place of one that has its name; the
 * manual lists the exceptions. Joining again is no error. Fails if the vocabulary is unknown, or if
 * the plugin does not load, or has neither a vocabulary nor a format.
 */
VOC_API bool voc_registry_join(voc_registry *registry, const char *name, voc_error *error);

/*
 * The dialect, by name or URI, of schemas without $schema. Until it is set, a standard registry has
 * 2020-12, and a voc_container may choose another.
 */
VOC_API bool voc_registry_set_dialect(voc_registry *registry, const char *dialect,
                                      voc_error *error);

/* Options, limits and passes hold for what is added or compiled afterwards. */
VOC_API void voc_registry_set_option(voc_registry *registry, voc_option option, bool on);
VOC_API void voc_registry_set_limit(voc_registry *registry, voc_limit limit, uint64_t value);
VOC_API uint64_t voc_registry_limit(const voc_registry *registry, voc_limit limit);

/* The compiler's optimisations, all on at first. None changes a verdict. */
#define VOC_PASS_TYPES 0x01U     /* settle by the instance's type alone what can be */
#define VOC_PASS_SPLICE 0x02U    /* move subschemas that apply in place into their parent */
#define VOC_PASS_CONSTANTS 0x04U /* look constants up by type */
#define VOC_PASS_MEMBERS 0x08U   /* one pass over an object's members */
#define VOC_PASS_ITEMS 0x10U     /* one pass over an array's items */
#define VOC_PASS_BRANCHES 0x20U  /* keep for each type only the branches that admit it */
#define VOC_PASS_DISPATCH 0x40U  /* choose branches and conditions by a constant member */
#define VOC_PASS_DYNAMIC 0x80U   /* bind a dynamic reference that has only one possible target */
#define VOC_PASS_REMEMBER 0x100U /* remember outcomes once a validation starts to repeat itself */
#define VOC_PASS_BOUNDS 0x200U   /* check sizes and bounds with no call */
#define VOC_PASS_SKIM 0x400U     /* judge text as it is read, and build only what has to be */
#define VOC_PASS_ALL (~0U)
VOC_API void voc_registry_set_passes(voc_registry *registry, unsigned passes);

/*
 * Settings for plugins, such as "http-hosts"; set them before the plugin loads. One that is not set
 * is read from the environment, as VOCABLE_HTTP_HOSTS, or else from the "settings" of a
 * configuration file, and otherwise is NULL.
 */
VOC_API bool voc_registry_set(voc_registry *registry, const char *name, const char *value,
                              voc_error *error);
VOC_API const char *voc_registry_setting(const voc_registry *registry, const char *name);

/*
 * Likewise for a setting that names a file or a folder. A relative path in a configuration file
 * starts at that file, unless nothing is there and the current folder has it. The result is
 * borrowed from the registry or the environment. It cannot fail.
 */
VOC_API const char *voc_registry_path_setting(const voc_registry *registry, const char *name);

/* --- What a registry holds. These load the standard plugins that they need. --- */

/* By index from 0, in the order of registration; NULL past the last. */
VOC_API const voc_plugin *voc_registry_plugin_at(voc_registry *registry, size_t index);
VOC_API const voc_vocabulary *voc_registry_vocabulary_at(voc_registry *registry, size_t index);
VOC_API const voc_dialect *voc_registry_dialect_at(voc_registry *registry, size_t index);
VOC_API const voc_format *voc_registry_format_at(voc_registry *registry, size_t index);

/*
 * The "catalogs" of the configuration files, as URIs or as paths that no longer depend on where the
 * file is; those of the file that was applied last come first. The library does not read them.
 */
VOC_API const char *voc_registry_catalog_at(const voc_registry *registry, size_t index);

VOC_API const voc_vocabulary *voc_registry_find_vocabulary(voc_registry *registry, const char *uri,
                                                           voc_error *error);

/*
 * By name or URI; NULL means the default. The dialect comes back composed: `required` and
 * `optional` list every vocabulary that it has, and `meta_schema` is filled in if it has one.
 */
VOC_API const voc_dialect *voc_registry_find_dialect(voc_registry *registry, const char *dialect,
                                                     voc_error *error);

/* The keyword that a dialect knows by this name, or NULL. `vocabulary` may be NULL. */
VOC_API const voc_keyword *voc_registry_find_keyword(voc_registry *registry, const char *dialect,
                                                     const char *name,
                                                     const voc_vocabulary **vocabulary);

/* --- Schema documents --- */

#define VOC_ADD_REPLACE                                                                            \
    0x1U /* replace a document of the same URI; compiled schemas keep theirs                       \
          */

/*
 * These add a document, check it against its meta-schema, and return the URI to compile it by,
 * which lives as long as the registry. It is known by `uri` and by its identifiers. With no `uri`,
 * a file has its file: URI, and anything else its own identifier or a generated URI.
 */
VOC_API const char *voc_registry_add_text(voc_registry *registry, const char *uri, const char *text,
                                          size_t size, unsigned flags, voc_error *error);
VOC_API const char *voc_registry_add_file(voc_registry *registry, const char *uri, const char *path,
                                          unsigned flags, voc_error *error);
VOC_API const char *voc_registry_add_json(voc_registry *registry, const char *uri,
                                          struct json_object *json, unsigned flags,
                                          voc_error *error);

/*
 * Adds a file, or every schema file under a folder. One that is already there is passed over. Each
 * is checked against its meta-schema when a schema first uses it. In a folder, a file that cannot
 * be read, or two different ones with one identifier, fail only the schemas that need that URI.
 */
VOC_API bool voc_registry_add_path(voc_registry *registry, const char *path, voc_error *error);

/* Resolvers are asked in the order of adding. The table must outlive the registry. */
VOC_API bool voc_registry_add_resolver(voc_registry *registry, const voc_resolver *resolver,
                                       void *state, voc_error *error);

/*
 * Lets references read any file: URI, and look for any URI that nothing else supplies beside the
 * file that refers to it. Without a resolver, no reference reads a file.
 */
VOC_API bool voc_registry_add_file_resolver(voc_registry *registry, voc_error *error);

/* Serves URIs that start with `prefix` from a folder, which neither ".." nor a link can leave. */
VOC_API bool voc_registry_add_map(voc_registry *registry, const char *prefix, const char *folder,
                                  voc_error *error);

/*
 * For schemas that are not trusted: from now on the file resolver, and the search beside a file,
 * read only under these folders, which neither ".." nor a link can leave. What lies outside is
 * reported just as what is missing. The array ends with NULL, is copied, and replaces any earlier
 * one; a NULL array lifts the bounds. Maps, other resolvers, and the files that the program adds or
 * compiles by path are not affected. Fails with VOC_ERROR_IO if one is no folder.
 */
VOC_API bool voc_registry_confine(voc_registry *registry, const char *const *folders,
                                  voc_error *error);

/*
 * The document that a reference to this URI would find, as data and not as a schema. It lives as
 * long as the registry. If nothing supplies it, the error is VOC_ERROR_UNRESOLVED_REFERENCE.
 */
VOC_API const voc_value *voc_registry_fetch(voc_registry *registry, const char *uri,
                                            voc_error *error);

/* What the cache, which is index 0, or a resolver has done. */
typedef struct voc_statistics {
    const char *name;
    uint64_t hits;   /* requests that it answered, with a document or an error */
    uint64_t misses; /* requests that it passed on */
    uint64_t loads;  /* documents that it supplied; for the cache, that it took in */
    uint64_t evictions;
    uint64_t nanoseconds;
} voc_statistics;

/* NULL past the last. Valid until the next call that changes the registry. */
VOC_API const voc_statistics *voc_registry_statistics_at(const voc_registry *registry,
                                                         size_t index);

typedef enum voc_origin {
    VOC_ORIGIN_MISSING, /* nothing supplied it */
    VOC_ORIGIN_BUILT_IN,
    VOC_ORIGIN_ADDED,
    VOC_ORIGIN_CACHE,
    VOC_ORIGIN_RESOLVER
} voc_origin;

/* A document that a schema refers to, directly or not. */
typedef struct voc_reference {
    const char *uri;
    const char *referrer; /* the URI of the first document that refers to it */
    voc_origin origin;
    const char *resolver; /* the name of the one that loaded it, or NULL */
    bool remote;
} voc_reference;

/* The external references of the last compilation, even if it failed; NULL past the last. */
VOC_API const voc_reference *voc_registry_reference_at(const voc_registry *registry, size_t index);

/* --- Compiling. All references are loaded now, so validating does no I/O. --- */

/* By URI, with an optional fragment. An unknown one is VOC_ERROR_SCHEMA_NOT_FOUND. */
VOC_API voc_schema *voc_compile(voc_registry *registry, const char *uri, voc_error *error);

/* These do not add the document to the registry. A file's base is its file: URI. */
VOC_API voc_schema *voc_compile_text(voc_registry *registry, const char *text, size_t size,
                                     voc_error *error);
VOC_API voc_schema *voc_compile_json(voc_registry *registry, struct json_object *json,
                                     voc_error *error);
/* `fragment`, a JSON Pointer or an anchor without the '#', may be NULL. */
VOC_API voc_schema *voc_compile_file(voc_registry *registry, const char *path, const char *fragment,
                                     voc_error *error);

/* Validators that use it keep it alive. */
VOC_API void voc_schema_free(voc_schema *schema);

/* The schema as JSON, and its absolute location. */
VOC_API const voc_value *voc_schema_value(const voc_schema *schema);
VOC_API const char *voc_schema_uri(const voc_schema *schema);

/*
 * The documents that the schema draws on, for compiling it again elsewhere: at index 0 the one that
 * it stands in, and then those that references and $schema led to, but for the built-in ones. NULL
 * past the last. `*uri` is what was asked for and `*base` where that was found, as a resolver would
 * tell voc_request_moved(); passwords in them are not hidden. All is borrowed from the schema. Any
 * thread may call this.
 */
VOC_API const voc_value *voc_schema_document_at(const voc_schema *schema, size_t index,
                                                const char **uri, const char **base);

/* What a parser made of a keyword of the root schema object; both members are NULL if absent. */
VOC_API voc_typed voc_schema_keyword(const voc_schema *schema, const char *name);

typedef struct voc_warning {
    const char *message;
    const char *source; /* as in voc_error */
    const char *pointer;
    size_t line;
    size_t column;
    bool bears_on_verdicts; /* verdicts may not be those that the author meant; otherwise lint */
} voc_warning;

/* NULL past the last. Without VOC_OPTION_LINT, there are only those that cost nothing to find. */
VOC_API const voc_warning *voc_schema_warning_at(const voc_schema *schema, size_t index);

/*
 * Whether an instance can get a warning; see voc_result_warning_at(). If so, even a valid one is
 * worth explaining. Any thread may call this, and it cannot fail.
 */
VOC_API bool voc_schema_can_warn(const voc_schema *schema);

/* Whether a keyword calls some values sensitive. If so, show no text that was not validated. */
VOC_API bool voc_schema_is_sensitive(const voc_schema *schema);

/* Overwrites the secrets that its keywords can tell by sight. Results are already redacted. */
VOC_API void voc_schema_redact(const voc_schema *schema, char *text, size_t size);

/* --- Validating --- */

/* One thread's scratch memory for a schema. Reuse it: once warm, a verdict allocates nothing. */
VOC_API voc_validator *voc_validator_new(const voc_schema *schema, voc_error *error);
VOC_API void voc_validator_free(voc_validator *validator);

/* It starts with the limits that the registry had when the schema was compiled. */
VOC_API void voc_validator_set_limit(voc_validator *validator, voc_limit limit, uint64_t value);

/*
 * Gives keywords a pointer as their host's data: a price list, say. The name is
 * copied, and NULL takes the data away. Change it, or what it points to, only between validations.
 */
VOC_API bool voc_validator_set_data(voc_validator *validator, const char *name, void *data,
                                    voc_error *error);

/*
 * The verdict alone. VOC_UNJUDGED comes with an error: malformed text, a limit, no memory. Here and
 * in voc_explain(), the NULL of a read that failed may be passed on, and keeps the read's error.
 */
VOC_API voc_verdict voc_validate(voc_validator *validator, const voc_value *instance,
                                 voc_error *error);
VOC_API voc_verdict voc_validate_text(voc_validator *validator, const char *text, size_t size,
                                      voc_error *error);
VOC_API voc_verdict voc_validate_json(voc_validator *validator, struct json_object *json,
                                      voc_error *error);
/*
 * The file holds one document, in JSON or a syntax that was loaded when the schema was compiled. It
 * may be compressed, as for voc_reader_open_file(), and is held in memory whatever its size.
 */
VOC_API voc_verdict voc_validate_file(voc_validator *validator, const char *path, voc_error *error);

#define VOC_EXPLAIN_ANNOTATIONS 0x1U /* collect annotations */
#define VOC_EXPLAIN_VERBOSE 0x2U     /* and keep every step, for VOC_OUTPUT_VERBOSE */
/* Run every validator, and fail with the name of a keyword whose facts disagree with it. Slow. */
#define VOC_EXPLAIN_AUDIT 0x8U
/* voc_validate() has refused this instance, so skip that verdict. A valid one is then an error. */
#define VOC_EXPLAIN_KNOWN_INVALID 0x10U

/*
 * The verdict with its reasons, or NULL if the instance could not be judged. The result belongs to
 * the validator until its next use, and points into the instance.
 */
VOC_API const voc_result *voc_explain(voc_validator *validator, const voc_value *instance,
                                      unsigned flags, voc_error *error);
VOC_API const voc_result *voc_explain_text(voc_validator *validator, const char *text, size_t size,
                                           unsigned flags, voc_error *error);
VOC_API const voc_result *voc_explain_json(voc_validator *validator, struct json_object *json,
                                           unsigned flags, voc_error *error);
VOC_API const voc_result *voc_explain_file(voc_validator *validator, const char *path,
                                           unsigned flags, voc_error *error);

/*
 * The instance with the schema's defaults put in, or NULL after an error; a NULL instance is passed
 * on. An absent member gets the default of its subschema, and so on downwards. Branches and
 * conditions count only where they hold for the instance as given. Nothing is judged: pass the
 * value to voc_validate() or voc_explain(). It points into the instance, which is not changed, and
 * belongs to the validator until its next voc_fill(), which must not be given a part of it.
 * Defaults that would never end are VOC_ERROR_INVALID_REFERENCE, and the limits of a validation
 * hold.
 */
VOC_API const voc_value *voc_fill(voc_validator *validator, const voc_value *instance,
                                  voc_error *error);

/* The document that the *_text, *_json and *_file calls read into, for voc_document_locate(). */
VOC_API voc_document *voc_validator_document(voc_validator *validator);

/* --- Results --- */

/* A failure or an annotation. */
typedef struct voc_finding {
    const char *keyword;           /* "" for the schema `false` at the root */
    const char *instance_location; /* a JSON Pointer */
    size_t instance_location_size; /* a member's name may hold NUL */
    const char *keyword_location;  /* a JSON Pointer along the way taken, through references */
    size_t keyword_location_size;
    const char *absolute_location; /* the keyword's URI */
    const char *message;           /* of a failure */
    const voc_value *annotation;   /* of an annotation */
    const voc_value *instance; /* the value to point at, or the member name if that is at fault */
    const voc_value *keyword_value; /* in the schema; `false` where `keyword` is "" */
    const voc_value *parameters;    /* an object, such as {"limit": 3}; empty if there are none */
} voc_finding;

VOC_API bool voc_result_is_valid(const voc_result *result);

/*
 * The failures to show a person: each independent mistake once, and under a choice only the branch
 * that was meant. An invalid instance has at least one. NULL past the last.
 */
VOC_API const voc_finding *voc_result_failure_at(const voc_result *result, size_t index);

/* How many more there were than VOC_LIMIT_FAILURES. */
VOC_API size_t voc_result_omitted(const voc_result *result);

/*
 * The warnings about the instance, valid or not, from the subschemas that apply to it. Each is
 * given once, and is masked as a failure is. NULL past the last. If the search for them met a limit
 * or an error, the last one says so, and its keyword is "". They belong to the result, and like it
 * are for the validator's thread. Neither this nor the next can fail.
 */
VOC_API const voc_finding *voc_result_warning_at(const voc_result *result, size_t index);

/* How many more there were than VOC_LIMIT_FAILURES. */
VOC_API size_t voc_result_omitted_warnings(const voc_result *result);

/*
 * The assertions that failed, in every branch, up to the same limit. A branch that a constant
 * member rules out is not searched below that member's level, and a long list of reasons that
 * several branches share is given once. NULL past the last, and also if writing its locations
 * runs out of memory or passes VOC_LIMIT_WORK.
 */
VOC_API const voc_finding *voc_result_assertion_at(const voc_result *result, size_t index);

/* The annotations of a valid instance, if they were collected. NULL past the last. */
VOC_API const voc_finding *voc_result_annotation_at(const voc_result *result, size_t index);

/*
 * The values that an excerpt of the instance must hide, each with all that is inside it: outside
 * JSON, a child may be written far from its parent. NULL past the last.
 */
VOC_API const voc_value *voc_result_secret_at(const voc_result *result, size_t index);

/* The output formats of the 2020-12 specification. */
typedef enum voc_output {
    VOC_OUTPUT_FLAG,
    VOC_OUTPUT_BASIC,
    VOC_OUTPUT_DETAILED,
    VOC_OUTPUT_VERBOSE
} voc_output;

/* A new json_object, which the caller owns. Writing a huge one may pass VOC_LIMIT_WORK. */
VOC_API struct json_object *voc_result_report(const voc_result *result, voc_output output,
                                              voc_error *error);

#ifdef __cplusplus
}
#endif

#endif
