/* The meta-schemas of a catalog: built in, brought by a vocabulary, or composed for a dialect. */
#include "registry/builtin.h"
#include "registry/composition.h"
#include "registry/definition.h"
#include "support/arena.h"
#include "support/error.h"
#include "value/print.h"

static const char *built_in(const struct catalog *catalog, const char *uri)
{
    const struct builtin_file *file = builtin_meta_schemas;
    while (file->name && strcmp(file->name, uri) != 0) {
        file++;
    }
    return catalog->is_standard ? file->text : NULL;
}

bool catalog_find_meta_schema(struct catalog *catalog, const char **uri, const char **text,
                              voc_error *error)
{
    struct dialect *dialect = catalog_dialect(catalog, *uri);
    /* Hyper-Schema is read as its draft, but has a meta-schema of its own for references to find.
     */
    if (dialect && !(dialect->is_standard && !dialect_has_key(dialect, *uri))) {
        const struct composition *composition = catalog_compose(catalog, dialect, error);
        *uri = dialect->definition.uri;
        *text = composition ? composition->table.meta_schema : NULL;
        return composition != NULL;
    }
    *text = built_in(catalog, *uri);
    for (size_t i = 0; !*text && i < catalog->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = catalog->vocabularies.items[i];
        if (vocabulary->meta_schema && strcmp(vocabulary->meta_schema_uri, *uri) == 0 &&
            table_get(&catalog->vocabulary_by_uri, vocabulary->uri) == vocabulary) {
            *text = vocabulary->meta_schema;
        }
    }
    return true;
}

static bool has_meta_schema(const struct catalog *catalog, const voc_vocabulary *vocabulary)
{
    return vocabulary->meta_schema || (vocabulary->meta_schema_uri && catalog->is_standard);
}

static bool add_loose_part(struct composition *composition, struct loose_part part)
{
    return list_push(&composition->loose_parts, composition->arena,
                     arena_copy(composition->arena, &part, sizeof part));
}

/*
 * A composed meta-schema does the whole job unless it leaves something out, or its draft has no
 * dynamic references by which the parts come back to the whole for each subschema.
 */
static bool list_loose_parts(const struct catalog *catalog, struct composition *composition)
{
    bool is_dynamic = composition->keyword_flags & VOC_KEYWORD_DYNAMIC_ANCHOR;
    if (is_dynamic && composition->outranked.count == 0) {
        return true;
    }
    const struct composition *base = composition->parent;
    while (base && !base->has_own_meta_schema) {
        base = base->parent;
    }
    if (base && composition->outranked.count > 0 &&
        !add_loose_part(composition, (struct loose_part){base->table.uri, NULL, base})) {
        return false;
    }
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = composition->vocabularies.items[i];
        const struct loose_part part = {vocabulary->meta_schema_uri, vocabulary, NULL};
        if (has_meta_schema(catalog, vocabulary) &&
            !(base && list_has(&base->vocabularies, vocabulary)) &&
            !add_loose_part(composition, part)) {
            return false;
        }
    }
    return true;
}

/*
 * The URIs of the meta-schemas that a dialect's own is made from. That of a vocabulary which loses
 * a keyword would refuse the winner's values, so it is left out, and is a loose part instead.
 */
static bool list_parts(struct catalog *catalog, const struct composition *composition,
                       struct list *parts)
{
    const struct composition *parent = composition->parent;
    for (size_t i = 0; parent && i < composition->outranked.count; i++) {
        const voc_vocabulary *loser = composition->outranked.items[i];
        if (list_has(&parent->vocabularies, loser) && !list_has(&parent->outranked, loser)) {
            parent = NULL;
        }
    }
    if (parent && parent->table.meta_schema &&
        !list_push(parts, &catalog->arena, parent->table.uri)) {
        return false;
    }
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = composition->vocabularies.items[i];
        bool is_inherited = parent && list_has(&parent->vocabularies, vocabulary);
        if (has_meta_schema(catalog, vocabulary) && !is_inherited &&
            !list_has(&composition->outranked, vocabulary) &&
            !list_push(parts, &catalog->arena, vocabulary->meta_schema_uri)) {
            return false;
        }
    }
    return true;
}

static void write_string(struct buffer *text, const char *string)
{
    voc_value value = voc_make_string(string, strlen(string));
    print_append(text, &value);
}

static void write_vocabularies(struct buffer *text, const struct composition *composition)
{
    buffer_puts(text, "\"$vocabulary\":{");
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = composition->vocabularies.items[i];
        bool is_required = definition_list_has(composition->table.required, vocabulary->uri);
        buffer_puts(text, i > 0 ? "," : "");
        write_string(text, vocabulary->uri);
        buffer_puts(text, is_required ? ":true" : ":false");
    }
    buffer_putc(text, '}');
}

/* Writes a template's value: an array once for each part, and null as the part's URI. */
static void expand(struct buffer *text, const voc_value *value, const struct list *parts,
                   const char *part)
{
    if (voc_kind_of(value) == VOC_NULL && part) {
        write_string(text, part);
    } else if (voc_kind_of(value) == VOC_ARRAY && voc_size(value) == 1 && !part) {
        for (size_t i = 0; i < parts->count; i++) {
            buffer_putc(text, i == 0 ? '[' : ',');
            expand(text, voc_item_at(value, 0), parts, parts->items[i]);
        }
        buffer_putc(text, ']');
    } else if (voc_kind_of(value) == VOC_OBJECT && voc_size(value) > 0) {
        for (size_t i = 0; i < voc_size(value); i++) {
            buffer_putc(text, i == 0 ? '{' : ',');
            print_append(text, &voc_member_at(value, i)->name);
            buffer_putc(text, ':');
            expand(text, &voc_member_at(value, i)->value, parts, part);
        }
        buffer_putc(text, '}');
    } else {
        print_append(text, value);
    }
}

static bool fill_template(struct catalog *catalog, struct composition *composition,
                          const voc_value *template, const struct list *parts, voc_error *error)
{
    /* An empty registry may lack the dialect that the template is written in. */
    const voc_value *written_in = voc_get(template, "$schema");
    if (!written_in || !voc_is(written_in, VOC_TYPE_STRING)) {
        return true;
    }
    const char *uri = arena_copy(&catalog->arena, voc_text(written_in), voc_size(written_in));
    if (!uri || !catalog_dialect(catalog, uri)) {
        return uri || error_out_of_memory(error);
    }
    struct buffer text = {0};
    expand(&text, template, parts, NULL);
    buffer_truncate(&text, text.size - 1); /* reopens the object */
    buffer_putc(&text, ',');
    write_vocabularies(&text, composition);
    buffer_putc(&text, '}');
    composition->table.meta_schema = buffer_finish(&text, &catalog->arena);
    return composition->table.meta_schema || error_out_of_memory(error);
}

bool composition_add_meta_schema(struct catalog *catalog, const struct dialect *dialect,
                                 struct composition *composition, voc_error *error)
{
    if (dialect->is_standard) {
        composition->table.meta_schema = built_in(catalog, dialect->definition.uri);
    }
    const voc_vocabulary *core = composition_core(composition);
    composition->has_own_meta_schema = composition->table.meta_schema != NULL;
    if (composition->has_own_meta_schema || !core) {
        return true;
    }
    struct list parts = {0};
    if (!list_parts(catalog, composition, &parts) || !list_loose_parts(catalog, composition)) {
        return error_out_of_memory(error);
    }
    if (parts.count == 0) {
        return true;
    }
    const char *text = core->meta_schema_template;
    voc_document *document = voc_document_new(error);
    const voc_value *template =
        document ? voc_document_read(document, text, strlen(text), 0, error) : NULL;
    bool done = template ? fill_template(catalog, composition, template, &parts, error)
                         : error_place(error, core->uri, "");
    voc_document_free(document);
    return done;
}
