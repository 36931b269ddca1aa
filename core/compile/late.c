/*
 * Parsing a keyword while validating, with a value from the instance. It is a compilation of its
 * own, which borrows from the schema and never touches the registry.
 */
#include "compile/compiler.h"

#include "support/error.h"
#include "value/child.h"

#include <stdlib.h>

/* In steps, for the time and the memory. */
enum { PARSE_COST = 100, COST_PER_VALUE = 8, REGEX_COST = 5000 };

struct late {
    struct compiled made;
    struct compiler compiler;
    voc_subschema subschema; /* with no keywords, so a parser finds no siblings */
    struct table known;      /* of struct parsed, by keyword and value */
    struct buffer key;
};

struct parsed {
    voc_inner inner;
    voc_value value;
    voc_code code; /* if the keyword refused the value */
    const char *message;
};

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
        late->compiler =
            (struct compiler){.schema = &late->made, .arena = &late->made.arena, .is_late = true};
        late->subschema.site = schema->root->site;
    }
    return late;
}

/* A container is known by where its children are, and anything else by what it says. */
static void write_key(struct buffer *key, const voc_keyword *keyword, const voc_value *value)
{
    buffer_truncate(key, 0);
    buffer_append(key, (const char *)&keyword, sizeof keyword);
    buffer_putc(key, (char)voc_kind_of(value));
    if (voc_is(value, TYPE_CONTAINER)) {
        buffer_append(key, (const char *)value, sizeof *value);
    } else if (voc_is(value, VOC_TYPE_STRING)) {
        buffer_append(key, voc_text(value), voc_size(value));
    } else {
        size_t size = voc_print(value, NULL, 0) + 1;
        char *text = buffer_extend(key, size);
        voc_print(value, text, text ? size : 0);
    }
}

static struct parsed *parse_anew(struct late *late, const voc_keyword *keyword,
                                 const voc_value *value, voc_error *error)
{
    struct compiler *compiler = &late->compiler;
    struct parsed *parsed = arena_array(compiler->arena, 1, sizeof *parsed);
    const char *key = arena_copy(compiler->arena, late->key.text, late->key.size);
    const voc_value *lasting =
        voc_is(value, TYPE_CONTAINER) ? value : tree_copy(value, compiler->arena);
    if (!parsed || !key || !lasting) {
        return NULL;
    }
    parsed->value = *lasting;
    parsed->inner.use =
        (struct use){.keyword = keyword, .name = keyword->name, .value = &parsed->value};
    compiler->error = error;
    compiler->has_failed = false;
    parse_use(compiler, &late->subschema, &parsed->inner.use);
    if (compiler->has_failed) {
        parsed->code = error->code;
        parsed->message = arena_string(compiler->arena, error->message);
        if (parsed->code == VOC_ERROR_OUT_OF_MEMORY || !parsed->message) {
            return NULL;
        }
    }
    return table_insert(&late->known, key, late->key.size, parsed) ? parsed : NULL;
}

const voc_inner *late_parse(struct late *late, const voc_keyword *keyword, const voc_value *value,
                            uint64_t *steps, voc_error *error)
{
    write_key(&late->key, keyword, value);
    const struct parsed *parsed =
        late->key.failed ? NULL : table_find(&late->known, late->key.text, late->key.size);
    *steps += 1 + late->key.size / 8;
    if (!parsed && !late->key.failed) {
        size_t regex_count = late->made.regexes.count;
        parsed = parse_anew(late, keyword, value, error);
        *steps += PARSE_COST + COST_PER_VALUE * tree_weight(value) +
                  REGEX_COST * (late->made.regexes.count - regex_count);
    }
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
