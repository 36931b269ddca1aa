/*
 * Finding formats for parsers. One that a configuration file defines is compiled into each schema
 * that uses it, as a subschema which its check tests. So it shares that validation's limits, and
 * needs no state of its own.
 */
#include "compile/formats.h"

#include "compile/expand.h"
#include "graph/links.h"
#include "reference/uri.h"
#include "support/error.h"

/* --- In the catalog --- */

/* The `data` of a configured format. It is in the catalog's arena. */
struct definition {
    struct document *file;
    const voc_value *schema; /* in that */
};

/* The catalog's table only stands for the format. */
static bool refuse_uncompiled(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                       "a format of a configuration file is checked, but was not compiled with "
                       "this schema");
}

/* With its text, so that a mistake which is found later still gets its line. */
static struct document *copy_file(struct arena *arena, const struct source *source,
                                  voc_error *error)
{
    struct document *file = arena_array(arena, 1, sizeof *file);
    const char *name = arena_string(arena, source->name);
    const char *text = arena_copy(arena, source->text, source->size);
    if (!file || !name || !text || !tree_flatten(&file->source.tree, source_root(source), arena)) {
        error_out_of_memory(error);
        return NULL;
    }
    file->source.name = name;
    file->source.text = text;
    file->source.size = source->size;
    file->uri = file->file_uri = uri_from_path(arena, name, error);
    return file->uri ? file : NULL;
}

static bool add_format(struct catalog *catalog, const struct setting *given,
                       const struct definition *definition, voc_error *error)
{
    const voc_format table = {
        .size = sizeof table,
        .name = arena_string(&catalog->arena, given->name),
        .check = refuse_uncompiled,
        .data = arena_copy(&catalog->arena, definition, sizeof *definition),
        .example = given->text ? arena_string(&catalog->arena, given->text) : NULL,
    };
    bool is_whole = table.name && table.data && (table.example || !given->text);
    return is_whole ? catalog_add_format(catalog, &table, error) : error_out_of_memory(error);
}

bool configured_add_formats(struct catalog *catalog, const struct configuration *file,
                            voc_error *error)
{
    if (file->formats.count == 0) {
        return true;
    }
    struct document *copy = copy_file(&catalog->arena, &file->source, error);
    bool done = copy != NULL;
    for (size_t i = 0; done && i < file->formats.count; i++) {
        const struct setting *given = file->formats.items[i];
        /* The copy is flattened as the file was, so each value has the same index in both. */
        const struct definition definition = {copy, source_root(&copy->source) +
                                                        source_index(&file->source, given->value)};
        done = add_format(catalog, given, &definition, error);
    }
    return done;
}

/* --- In a schema --- */

/* Its schema may use the keywords of the user's dialect, so it is compiled once for each. */
struct compiled_format {
    voc_format table; /* whose `data` is the subschema */
    const struct composition *user_dialect;
};

static bool passes_schema(voc_context *context, const voc_value *instance, const void *subschema)
{
    return voc_test(context, subschema, instance);
}

static voc_subschema *compile_definition(struct compiler *compiler,
                                         const struct definition *definition,
                                         const struct composition *user_dialect)
{
    struct index *index = &compiler->schema->index;
    const struct indexed home = {.document = definition->file, .format_for = user_dialect};
    struct language language;
    struct site *root = NULL;
    if (index_expansion_language(index, EXPANSION_DIALECT, NULL, user_dialect, &language,
                                 compiler->error)) {
        root = index_add_expansion(index, &home, definition->schema, &language, compiler->error);
    }
    if (!root) {
        compiler_fail(compiler);
        return NULL;
    }
    voc_subschema *subschema = compiler_subschema_at(compiler, root);
    /* No pass knows that a check applies it in place, so none would find a cycle through it. */
    if (subschema) {
        subschema->guard = ++compiler->schema->guard_count;
    }
    return subschema;
}

/* Until keep_formats(), those that have been compiled are all that the schema lists. */
static const voc_format *compile_format(voc_parser *parser, const voc_format *configured)
{
    struct compiler *compiler = parser->compiler;
    struct list *known = &compiler->schema->formats;
    const struct resource *user = resource_as_written(parser->subschema->site->resource);
    const struct composition *dialect =
        user->home->format_for ? user->home->format_for : user->language.composition;
    for (size_t i = 0; i < known->count; i++) {
        const struct compiled_format *format = known->items[i];
        if (format->table.name == configured->name && format->user_dialect == dialect) {
            return &format->table;
        }
    }
    struct compiled_format *format = compiler_alloc(compiler, 1, sizeof *format);
    if (!format) {
        return NULL;
    }
    *format = (struct compiled_format){*configured, dialect};
    format->table.check = passes_schema;
    format->table.data = compile_definition(compiler, configured->data, dialect);
    return format->table.data && compiler_push(compiler, known, format) ? &format->table : NULL;
}

/* A keyword that parses late is linked to every format, so with one the links prove nothing. */
static bool refuse_own_use(voc_parser *parser, const voc_format *format)
{
    struct compiler *compiler = parser->compiler;
    if (!stands_in_format(parser->subschema->site) ||
        compiler->schema->keyword_flags & VOC_KEYWORD_PARSES_LATE) {
        return true;
    }
    struct closure reached;
    closure_init(&reached, format->data, false);
    if (!closure_extend(&reached, LINKS_ALL)) {
        compiler_out_of_memory(compiler);
    } else if (list_has(&reached.all, parser->subschema)) {
        voc_parse_error(parser, "makes the format \"%s\" use itself", format->name);
    }
    closure_free(&reached);
    return !compiler->has_failed;
}

/* The format as a validator can check it, or NULL after an error. */
static const voc_format *use_format(voc_parser *parser, const voc_format *format)
{
    if (format->check != refuse_uncompiled) {
        return format;
    }
    format = compile_format(parser, format);
    return format && refuse_own_use(parser, format) && note_subschema(parser, format->data, false)
               ? format
               : NULL;
}

const voc_format *voc_parse_format(voc_parser *parser, const voc_value *name)
{
    const struct compiled *schema = parser->compiler->schema;
    if (parser->compiler->is_late) {
        for (size_t i = 0; i < schema->formats.count; i++) {
            if (voc_is_text(name, ((const voc_format *)schema->formats.items[i])->name)) {
                return schema->formats.items[i];
            }
        }
        return NULL;
    }
    const voc_format *format = NULL;
    voc_error cause;
    if (!catalog_find_format(schema->index.catalog, name, &format, &cause)) {
        error_prefix(&cause, "cannot be checked: ");
        return parser_refuse(parser, name, cause.code, cause.message);
    }
    return format ? use_format(parser, format) : NULL;
}

void use_all_formats(voc_parser *parser)
{
    struct compiler *compiler = parser->compiler;
    const voc_format *format;
    for (size_t i = 0; !compiler->is_late && !compiler->has_failed &&
                       (format = catalog_format_at(compiler->schema->index.catalog, i));
         i++) {
        use_format(parser, format);
    }
}
