#include "compile/configured.h"

#include "compile/expand.h"
#include "reference/uri.h"
#include "registry/composition.h"
#include "registry/template.h"
#include "support/error.h"

/* The `state` of such a keyword. It is in the catalog's arena, since schemas outlive the file. */
struct definition {
    const char *name;
    const char *message; /* optional */
    struct template template;
    voc_validator *value_checker; /* optional; the registry frees it */
};

struct expanded {
    const struct definition *definition;
    const voc_subschema *subschema;
};

static bool check_value(voc_parser *parser, voc_validator *checker, const voc_value *value)
{
    struct compiler *compiler = parser->compiler;
    voc_error cause;
    const voc_result *result = voc_explain(checker, value, 0, &cause);
    if (result && voc_result_is_valid(result)) {
        return true;
    }
    if (!result && cause.code == VOC_ERROR_OUT_OF_MEMORY) {
        return compiler_out_of_memory(compiler);
    }
    const struct site *site = parser->subschema->site;
    const voc_finding *first = result ? voc_result_failure_at(result, 0) : NULL;
    const voc_value *place = first ? first->instance : value;
    return compiler_refuse(compiler, site,
                           source_has(site_source(site), place) ? place : site->value,
                           result ? VOC_ERROR_KEYWORD_PARSE : cause.code,
                           "\"%s\" cannot have this value: %s", parser->use->name,
                           first    ? first->message
                           : result ? "it does not fit the keyword's definition"
                                    : cause.message);
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    const struct definition *definition = voc_parse_state(parser);
    if (!may_expand(parser) ||
        (definition->value_checker && !check_value(parser, definition->value_checker, value))) {
        return NULL;
    }
    const voc_subschema *subschema = parse_expansion(parser, &definition->template);
    struct expanded *expanded = voc_parse_alloc(parser, 1, sizeof *expanded);
    if (expanded) {
        *expanded = (struct expanded){definition, subschema};
        voc_state_in_place(parser, subschema);
        voc_state_complete(parser);
    }
    return expanded;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct expanded *expanded = data;
    return voc_apply(context, expanded->subschema, instance);
}

static void reword(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    const struct definition *definition = ((const struct expanded *)data)->definition;
    bool has_failed = false;
    const voc_failure *failure;
    for (size_t i = 0; (failure = voc_failure_at(context, i)); i++) {
        if (strcmp(failure->sibling, definition->name) == 0) {
            voc_withdraw(context, i);
            has_failed = true;
        }
    }
    if (has_failed) {
        voc_fail(context, "%s", definition->message);
    }
}

/* `shared` has what all the keywords of the vocabulary have. NULL for lack of memory. */
static const voc_keyword *new_keyword(struct arena *arena, const struct configured_keyword *given,
                                      const struct template *shared)
{
    struct definition definition = {
        .name = arena_string(arena, given->name),
        .message = given->message ? arena_string(arena, given->message) : NULL,
        .template = {tree_copy(given->expand, arena), shared->dialect, shared->file_uri},
    };
    const voc_keyword keyword =
        VOC_KEYWORD(definition.name, .priority = VOC_PRIORITY_IN_PLACE,
                    .flags = VOC_KEYWORD_IN_PLACE, .parse = parse, .validate = validate,
                    .state = arena_copy(arena, &definition, sizeof definition),
                    .reword = given->message ? reword : NULL);
    bool is_whole = definition.name && definition.template.schema && keyword.state &&
                    (definition.message || !given->message);
    return is_whole ? arena_copy(arena, &keyword, sizeof keyword) : NULL;
}

bool configured_add(struct catalog *catalog, const struct configured_vocabulary *given,
                    voc_error *error)
{
    struct arena *arena = &catalog->arena;
    const struct template shared = {
        .dialect = arena_string(arena, given->dialect ? given->dialect : EXPANSION_DIALECT),
        .file_uri = uri_from_path(arena, given->file, error),
    };
    if (!shared.file_uri) {
        return false;
    }
    const voc_keyword **keywords = arena_array(arena, given->keywords.count + 1, sizeof *keywords);
    const voc_vocabulary table = {
        .size = sizeof table, .uri = arena_string(arena, given->uri), .keywords = keywords};
    bool done = shared.dialect && keywords && table.uri;
    for (size_t i = 0; done && i < given->keywords.count; i++) {
        keywords[i] = new_keyword(arena, given->keywords.items[i], &shared);
        done = keywords[i] != NULL;
    }
    return done ? catalog_add_vocabulary(catalog, &table, error) : error_out_of_memory(error);
}

/* The catalog's own copies, which nothing has used yet. */
static voc_keyword *const *tables_of(const struct catalog *catalog,
                                     const struct configured_vocabulary *given)
{
    const voc_vocabulary *vocabulary = table_get(&catalog->vocabulary_by_uri, given->uri);
    return (voc_keyword *const *)vocabulary->keywords;
}

bool configured_find_shapes(struct catalog *catalog, const struct configured_vocabulary *given,
                            bool *has_changed, voc_error *error)
{
    const struct composition *dialect =
        catalog_find_dialect(catalog, given->dialect ? given->dialect : EXPANSION_DIALECT, error);
    for (voc_keyword *const *table = tables_of(catalog, given); dialect && *table; table++) {
        const struct definition *definition = (*table)->state;
        const char *shape = template_shape(catalog, dialect, definition->template.schema);
        if (!shape) {
            return error_out_of_memory(error);
        }
        if (strlen(shape) > ((*table)->subschemas ? strlen((*table)->subschemas) : 0)) {
            (*table)->subschemas = shape;
            *has_changed = true;
        }
    }
    return dialect != NULL;
}

struct document *configured_value_schema(const struct catalog *catalog,
                                         const struct configured_vocabulary *given, size_t index,
                                         const struct limits *limits, voc_error *error)
{
    const struct configured_keyword *keyword = given->keywords.items[index];
    const struct definition *definition = tables_of(catalog, given)[index]->state;
    const struct dialect *dialect = catalog_dialect(catalog, definition->template.dialect);
    return document_in_dialect(keyword->value, dialect->definition.uri, "\"value\"",
                               definition->template.file_uri, limits, error);
}

void configured_set_value_checker(const struct catalog *catalog,
                                  const struct configured_vocabulary *given, size_t index,
                                  voc_validator *checker)
{
    struct definition *definition = tables_of(catalog, given)[index]->state;
    definition->value_checker = checker;
}
