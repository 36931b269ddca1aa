/*
 * Parsing a keyword while validating, with a value from the instance. It is a compilation of its
 * own, which borrows from the schema and never touches the registry.
 */
#include "compile/compiler.h"

#include "support/error.h"
#include "value/child.h"

#include <stddef.h>
#include <stdlib.h>

/* In steps, for the time and the memory. */
enum { PARSE_COST = 100, COST_PER_VALUE = 8, REGEX_COST = 5000 };

struct late {
    struct compiled made;
    struct compiler compiler;
    const struct compiled *schema;
    voc_subschema subschema; /* with no keywords */
    struct table known;      /* of struct parsed, by keyword and value */
    struct buffer key;
    const voc_value *siblings; /* of the keyword being parsed */
    struct parsed *current;
};

/* A sibling that a parser asked for. */
struct consulted {
    const char *name;
    const voc_value *value; /* NULL if it was absent */
    const struct consulted *next;
};

struct parsed {
    voc_inner inner;
    voc_code code; /* if the keyword refused the value */
    const char *message;
    const struct consulted *consulted;
    const struct parsed *latest; /* for this keyword and value, since the siblings may differ */
};

void note_late_keyword(voc_parser *parser, const voc_keyword *keyword)
{
    struct compiler *compiler = parser->compiler;
    struct list *pairs = &compiler->schema->late_sites;
    if (keyword && !list_has(pairs, keyword) && compiler_push(compiler, pairs, keyword)) {
        compiler_push(compiler, pairs, parser->subschema->site);
    }
    use_all_formats(parser);
}

/* A place in the keyword's dialect, where its parser can find the keywords that it wraps. */
static const struct site *site_for(const struct compiled *schema, const voc_keyword *keyword)
{
    for (size_t i = 0; i < schema->late_sites.count; i += 2) {
        if (schema->late_sites.items[i] == keyword) {
            return schema->late_sites.items[i + 1];
        }
    }
    return schema->root->site;
}

bool keep_formats(struct compiler *compiler)
{
    struct compiled *schema = compiler->schema;
    if (!(schema->keyword_flags & VOC_KEYWORD_PARSES_LATE)) {
        return true;
    }
    while (catalog_has_unloaded(schema->index.catalog)) {
        if (!catalog_load_next(schema->index.catalog, compiler->error)) {
            return compiler_fail(compiler);
        }
    }
    const voc_format *format;
    for (size_t i = 0; (format = catalog_format_at(schema->index.catalog, i)); i++) {
        compiler_push(compiler, &schema->formats, format);
    }
    return !compiler->has_failed;
}

struct late *late_new(const struct compiled *schema)
{
    struct late *late = calloc(1, sizeof *late);
    if (late) {
        late->made.options = schema->options;
        late->made.formats = schema->formats;
        late->schema = schema;
        late->compiler =
            (struct compiler){.schema = &late->made, .arena = &late->made.arena, .is_late = true};
    }
    return late;
}

const voc_value *late_sibling(struct compiler *compiler, const char *name)
{
    struct late *late = (struct late *)((char *)compiler - offsetof(struct late, compiler));
    const voc_value *value = late->siblings ? voc_get(late->siblings, name) : NULL;
    struct consulted *consulted = compiler_alloc(compiler, 1, sizeof *consulted);
    if (!consulted) {
        return NULL;
    }
    *consulted = (struct consulted){arena_string(compiler->arena, name),
                                    value ? tree_copy(value, compiler->arena) : NULL,
                                    late->current->consulted};
    if (!consulted->name || (value && !consulted->value)) {
        compiler_out_of_memory(compiler);
        return NULL;
    }
    late->current->consulted = consulted;
    return consulted->value;
}

static bool has_same_siblings(const struct parsed *parsed, const voc_value *siblings,
                              uint64_t *steps)
{
    for (const struct consulted *each = parsed->consulted; each; each = each->next) {
        const voc_value *value = siblings ? voc_get(siblings, each->name) : NULL;
        *steps += value ? tree_weight(value) : 1;
        if (value && each->value ? !voc_equal(value, each->value) : value != each->value) {
            return false;
        }
    }
    return true;
}

/* A value that lasts is known by where it is, and any other by what it says. */
static void write_key(struct buffer *key, const struct late_request *request)
{
    const voc_value *value = request->value;
    int64_t integer = 0;
    buffer_truncate(key, 0);
    buffer_append(key, (const char *)&request->keyword, sizeof request->keyword);
    buffer_putc(key, (char)(request->lasts ? '@' : voc_kind_of(value)));
    if (request->lasts) {
        buffer_append(key, (const char *)&value, sizeof value);
    } else if (voc_is(value, VOC_TYPE_STRING)) {
        buffer_append(key, voc_text(value), voc_size(value));
    } else if (voc_is(value, VOC_TYPE_INTEGER) && voc_number_to_integer(value, &integer)) {
        buffer_putc(key, '#');
        buffer_append(key, (const char *)&integer, sizeof integer);
    } else {
        size_t size = voc_print(value, NULL, 0) + 1;
        char *text = buffer_extend(key, size);
        voc_print(value, text, text ? size : 0);
    }
}

/* NULL for lack of memory. */
static struct parsed *parse_anew(struct late *late, const struct late_request *request,
                                 voc_error *error)
{
    struct compiler *compiler = &late->compiler;
    compiler->error = error;
    compiler->has_failed = false;
    const voc_keyword *keyword = keep_inner_keyword(compiler, request->keyword);
    struct parsed *parsed = arena_array(compiler->arena, 1, sizeof *parsed);
    const voc_value *value =
        request->lasts ? request->value : tree_copy(request->value, compiler->arena);
    if (!keyword || !parsed || !value) {
        return NULL;
    }
    parsed->inner.use = (struct use){.keyword = keyword, .name = keyword->name, .value = value};
    late->subschema.site = site_for(late->schema, keyword);
    late->siblings = request->siblings;
    late->current = parsed;
    parse_use(compiler, &late->subschema, &parsed->inner.use);
    if (!compiler->has_failed) {
        return parsed;
    }
    parsed->code = error->code;
    /* A parser may quote the value, and nothing is known yet of which values are secret. */
    parsed->message = late->schema->is_sensitive
                          ? arena_printf(compiler->arena, "\"%s\" cannot have it", keyword->name)
                          : arena_string(compiler->arena, error->message);
    return parsed->code != VOC_ERROR_OUT_OF_MEMORY && parsed->message ? parsed : NULL;
}

/* NULL for lack of memory. */
static const struct parsed *find_or_parse(struct late *late, const struct late_request *request,
                                          uint64_t *steps, voc_error *error)
{
    struct parsed *first = table_find(&late->known, late->key.text, late->key.size);
    if (first && has_same_siblings(first->latest, request->siblings, steps)) {
        return first->latest;
    }
    size_t regex_count = late->made.regexes.count;
    late->compiler.matcher.steps = 0;
    struct parsed *parsed = parse_anew(late, request, error);
    *steps += PARSE_COST + COST_PER_VALUE * tree_weight(request->value) +
              REGEX_COST * (late->made.regexes.count - regex_count) + late->compiler.matcher.steps;
    if (parsed && !first) {
        const char *key = arena_copy(&late->made.arena, late->key.text, late->key.size);
        first = key && table_insert(&late->known, key, late->key.size, parsed) ? parsed : NULL;
    }
    return parsed && first ? (first->latest = parsed) : NULL;
}

const voc_inner *late_parse(struct late *late, const struct late_request *request, uint64_t *steps,
                            voc_error *error)
{
    write_key(&late->key, request);
    *steps += 1 + late->key.size / 8;
    const struct parsed *parsed =
        late->key.failed ? NULL : find_or_parse(late, request, steps, error);
    if (!parsed) {
        error_out_of_memory(error);
        return NULL;
    }
    if (parsed->message) {
        voc_error_set(error, parsed->code, "%s", parsed->message);
        return NULL;
    }
    return &parsed->inner;
}

void late_free(struct late *late)
{
    if (late) {
        compiler_free(&late->compiler);
        compiled_free(&late->made);
        table_free(&late->known);
        buffer_free(&late->key);
        free(late);
    }
}
