/*
 * Each use of an expanding keyword gets a small document of its own: the template, with copies of
 * the keyword's value in its holes. The document remembers the original of each copy, so that
 * subschemas, references, errors and locations all lead back to what the user wrote.
 */
#include "compile/expand.h"

#include "reference/uri.h"
#include "registry/composition.h"
#include "registry/template.h"
#include "support/error.h"
#include "value/child.h"

/* What an expansion counts for against VOC_LIMIT_SCHEMA_SIZE: near the memory that it takes. */
enum { BYTES_PER_EXPANSION = 512, BYTES_PER_VALUE = 32 };

struct expansion {
    struct document document; /* first, so that it leads back here */
    struct derivation derivation;
    const struct composition *user_dialect; /* of the schema where the outermost one is used */
    size_t depth;
};

struct filling {
    voc_parser *parser;
    const voc_value *value; /* the keyword's */
    struct expansion *expansion;
};

static const struct expansion *expansion_of(const struct indexed *home)
{
    return home->expanded_in ? (const struct expansion *)home->document : NULL;
}

/* Places the error that is set at the keyword. */
static bool fail(const struct filling *filling)
{
    const struct derivation *derivation = &filling->expansion->derivation;
    source_blame(derivation->from, derivation->place, filling->parser->compiler->error);
    return compiler_fail(filling->parser->compiler);
}

static bool pass_limit(const struct filling *filling, voc_limit limit)
{
    struct compiler *compiler = filling->parser->compiler;
    error_limit(compiler->error, limit, compiler->schema->options.limits.of[limit]);
    return fail(filling);
}

static bool spend(const struct filling *filling, uint64_t bytes)
{
    struct compiled *schema = filling->parser->compiler->schema;
    schema->index.expanded_bytes += bytes;
    return schema->index.expanded_bytes <= schema->options.limits.of[VOC_LIMIT_SCHEMA_SIZE] ||
           pass_limit(filling, VOC_LIMIT_SCHEMA_SIZE);
}

static const voc_value *part_at(const struct filling *filling, const voc_value *pointer)
{
    return voc_at_pointer(filling->value, voc_text(pointer), voc_size(pointer));
}

/* Makes a filled template in scratch memory, which borrows from the template and the value. */
static bool fill(const struct filling *filling, const voc_value *template, voc_value *filled)
{
    const voc_value *pointer = template_hole(template);
    if (pointer) {
        const voc_value *part = part_at(filling, pointer);
        if (!part) {
            voc_parse_error(filling->parser, "needs a value that has something at \"%.*s\"",
                            (int)voc_size(pointer), voc_text(pointer));
            return false;
        }
        *filled = *part;
        return spend(filling, BYTES_PER_VALUE * tree_weight(part));
    }
    *filled = *template;
    size_t count = row_length(template);
    if (count == 0) {
        return spend(filling, BYTES_PER_VALUE * tree_weight(template));
    }
    voc_value *row = compiler_scratch(filling->parser->compiler, count, sizeof *row);
    bool done = row && spend(filling, BYTES_PER_VALUE);
    for (size_t i = 0; done && i < count; i++) {
        done = fill(filling, &template->as.items[i], &row[i]);
    }
    filled->as.items = row;
    return done;
}

/* `model` is the value that `copy` was made from: in the template, unless `is_of_value` is set. */
static bool note_originals(const struct filling *filling, const voc_value *copy,
                           const voc_value *model, bool is_of_value, uint64_t depth)
{
    struct expansion *expansion = filling->expansion;
    const voc_value *pointer = is_of_value ? NULL : template_hole(model);
    if (pointer) {
        model = part_at(filling, pointer);
        is_of_value = true;
    }
    if (is_of_value && source_has(expansion->derivation.from, model)) {
        expansion->derivation.originals[source_index(&expansion->document.source, copy)] = model;
    }
    if (depth > filling->parser->compiler->schema->options.limits.of[VOC_LIMIT_NESTING]) {
        return pass_limit(filling, VOC_LIMIT_NESTING);
    }
    bool done = true;
    for (size_t i = 0; done && i < row_length(copy); i++) {
        done = note_originals(filling, &copy->as.items[i], &model->as.items[i], is_of_value,
                              depth + 1);
    }
    return done;
}

static bool make_source(const struct filling *filling, const voc_value *template)
{
    struct compiler *compiler = filling->parser->compiler;
    struct source *source = &filling->expansion->document.source;
    struct derivation *derivation = &filling->expansion->derivation;
    voc_value filled;
    if (!spend(filling, BYTES_PER_EXPANSION) || !fill(filling, template, &filled)) {
        return false;
    }
    if (!voc_is(&filled, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN)) {
        voc_parse_error(filling->parser, "needs a schema here: an object or a boolean");
        return false;
    }
    if (!tree_flatten(&source->tree, &filled, compiler->arena)) {
        return compiler_out_of_memory(compiler);
    }
    source->name = "the expansion";
    source->derivation = derivation;
    derivation->originals = compiler_alloc(compiler, source->tree.count, sizeof(voc_value *));
    return derivation->originals &&
           note_originals(filling, source_root(source), template, false, 0);
}

static bool check_depth(const struct filling *filling)
{
    if (filling->expansion->depth < DEEPEST_EXPANSION) {
        return true;
    }
    voc_error_set(filling->parser->compiler->error, VOC_ERROR_LIMIT_EXCEEDED,
                  "\"%s\" expands without end, or more than %d levels deep",
                  filling->parser->use->name, DEEPEST_EXPANSION);
    return fail(filling);
}

/* NULL for a keyword that another runs as its inner one, since the dialect may not have it. */
static const voc_vocabulary *vocabulary_of(const voc_parser *parser)
{
    const struct composition *dialect = parser->subschema->site->resource->language.composition;
    const struct keyword *known = keywords_get(&dialect->keywords, parser->use->keyword->name);
    return known && &known->table == parser->use->keyword ? known->vocabulary : NULL;
}

static struct site *index_document(const struct filling *filling, const struct template *template)
{
    struct compiler *compiler = filling->parser->compiler;
    struct index *index = &compiler->schema->index;
    struct document *document = &filling->expansion->document;
    const voc_vocabulary *vocabulary = vocabulary_of(filling->parser);
    document->file_uri = template->file_uri;
    document->uri = template->file_uri ? template->file_uri
                    : vocabulary       ? vocabulary->uri
                                       : URI_GENERATED_BASE;
    struct language language;
    struct site *root = NULL;
    if (index_expansion_language(index, template->dialect ? template->dialect : EXPANSION_DIALECT,
                                 vocabulary, filling->expansion->user_dialect, &language,
                                 compiler->error)) {
        const struct indexed home = {.document = document,
                                     .expanded_in = filling->parser->subschema->site->resource};
        root = index_add_expansion(index, &home, source_root(&document->source), &language,
                                   compiler->error);
    }
    if (!root && compiler->error->source[0] == '\0') {
        fail(filling);
    } else if (!root) {
        compiler_fail(compiler);
    }
    return root;
}

bool may_expand(voc_parser *parser)
{
    if (!parser->use) {
        voc_parse_error(parser, "only a keyword can expand to a schema");
    } else if (parser->compiler->is_late) {
        voc_parse_error(parser, "expands to a schema, so cannot take its value from the instance");
    }
    return !parser->compiler->has_failed;
}

static const voc_subschema *expand(voc_parser *parser, const struct template *template)
{
    struct compiler *compiler = parser->compiler;
    struct expansion *expansion = compiler_alloc(compiler, 1, sizeof *expansion);
    if (!expansion) {
        return NULL;
    }
    const struct use *use = parser->use;
    const struct site *site = parser->subschema->site;
    const struct expansion *outer = expansion_of(site->resource->home);
    expansion->depth = outer ? outer->depth + 1 : 0;
    expansion->user_dialect = outer ? outer->user_dialect : site->resource->language.composition;
    expansion->derivation = (struct derivation){
        .from = site_source(site),
        .place = source_has(site_source(site), use->value) ? use->value : site->value,
        .keyword = use->name,
    };
    const struct filling filling = {parser, use->value, expansion};
    struct site *root = check_depth(&filling) && make_source(&filling, template->schema)
                            ? index_document(&filling, template)
                            : NULL;
    return root ? compiler_subschema_at(compiler, root) : NULL;
}

const voc_subschema *parse_expansion(voc_parser *parser, const struct template *template)
{
    if (!may_expand(parser)) {
        return NULL;
    }
    const voc_subschema *subschema = reparsed_subschema(parser->compiler);
    subschema = subschema ? subschema : expand(parser, template);
    return subschema && compiler_push(parser->compiler, &parser->use->subschemas, subschema)
               ? subschema
               : NULL;
}

const voc_subschema *voc_parse_expansion(voc_parser *parser, const char *schema,
                                         const char *dialect)
{
    struct compiler *compiler = parser->compiler;
    if (!may_expand(parser)) {
        return NULL;
    }
    voc_error cause;
    voc_document *document = voc_document_new(&cause);
    const struct template template = {
        document ? voc_document_read(document, schema, strlen(schema), 0, &cause) : NULL, dialect,
        NULL};
    const char *reason = template.schema ? NULL : cause.message;
    const voc_subschema *subschema = NULL;
    if (template.schema && !template_fault(template.schema, &reason)) {
        subschema = parse_expansion(parser, &template);
    } else if (!template.schema && cause.code == VOC_ERROR_OUT_OF_MEMORY) {
        compiler_out_of_memory(compiler);
    } else {
        compiler_refuse(compiler, parser->subschema->site, parser->subschema->site->value,
                        VOC_ERROR_INVALID_DEFINITION, "\"%s\" has a malformed expansion: %s",
                        parser->use->name, reason);
    }
    voc_document_free(document);
    return subschema;
}
