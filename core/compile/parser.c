/* What a keyword's parser can ask of the compiler. */
#include "compile/compiler.h"

#include "support/error.h"
#include "value/child.h"
#include "value/set.h"

/* Where an error about `value` stands: there if it is in the schema, else at the keyword. */
static const voc_value *place_of(const voc_parser *parser, const voc_value *value)
{
    const struct site *site = parser->subschema->site;
    if (value && source_has(site_source(site), value)) {
        return value;
    }
    return parser->use ? parser->use->value : site->value;
}

void *parser_refuse(voc_parser *parser, const voc_value *value, voc_code code, const char *cause)
{
    const char *name = parser->use ? parser->use->name : NULL;
    compiler_refuse(parser->compiler, parser->subschema->site, place_of(parser, value), code,
                    "%s%s%s%s", name ? "\"" : "", name ? name : "", name ? "\" " : "", cause);
    return NULL;
}

void *voc_parse_error(voc_parser *parser, const char *format, ...)
{
    voc_error cause;
    va_list arguments;
    va_start(arguments, format);
    error_vset(&cause, VOC_ERROR_KEYWORD_PARSE, format, arguments);
    va_end(arguments);
    return parser_refuse(parser, NULL, cause.code, cause.message);
}

void *voc_parse_error_at(voc_parser *parser, const voc_value *part, size_t offset,
                         const char *format, ...)
{
    struct compiler *compiler = parser->compiler;
    bool is_first = !compiler->has_failed && !compiler->is_late;
    voc_error cause;
    va_list arguments;
    va_start(arguments, format);
    error_vset(&cause, VOC_ERROR_KEYWORD_PARSE, format, arguments);
    va_end(arguments);
    parser_refuse(parser, part, cause.code, cause.message);
    if (is_first && part && place_of(parser, part) == part && voc_is(part, VOC_TYPE_STRING) &&
        offset <= voc_size(part)) {
        source_blame_inside(site_source(parser->subschema->site), part, offset, compiler->error);
    }
    return NULL;
}

void voc_parse_warning(voc_parser *parser, const char *format, ...)
{
    voc_error cause;
    va_list arguments;
    va_start(arguments, format);
    error_vset(&cause, VOC_OK, format, arguments);
    va_end(arguments);
    compiler_warn(parser->compiler, parser->subschema->site, place_of(parser, NULL), "%s",
                  cause.message);
}

void *voc_parse_alloc(voc_parser *parser, size_t count, size_t size)
{
    return compiler_alloc(parser->compiler, count, size);
}

bool voc_parse_option(const voc_parser *parser, voc_option option)
{
    /* The schema of a format runs only where formats assert, so those inside it do too. */
    if (option == VOC_OPTION_ASSERT_FORMAT && stands_in_format(parser->subschema->site)) {
        return true;
    }
    return (size_t)option < OPTION_COUNT && parser->compiler->schema->options.on[option];
}

void *voc_parse_state(const voc_parser *parser)
{
    return parser->use ? parser->use->keyword->state : NULL;
}

const char *voc_parse_setting(const voc_parser *parser, const char *name)
{
    return options_setting(&parser->compiler->schema->options, name);
}

void voc_use_flags(voc_parser *parser, unsigned flags)
{
    if (!parser->use || flags & ~LOOKS_OUTSIDE) {
        parser_refuse(parser, NULL, VOC_ERROR_INVALID_DEFINITION,
                      "gives voc_use_flags() a flag that only a keyword's table can have");
        return;
    }
    parser->use->looks_outside |= flags != 0;
    parser->compiler->schema->keyword_flags |= flags;
}

void voc_use_validator(voc_parser *parser, voc_validate_fn *validate)
{
    if (parser->use) {
        parser->use->validate = validate;
        parser->has_chosen_validator = true;
    }
}

void voc_use_warner(voc_parser *parser, voc_validate_fn *warn)
{
    if (warn && parser->compiler->is_late) {
        voc_parse_error(parser, "gives warnings, so cannot take its value from the instance");
    } else if (parser->use) {
        parser->use->warn = warn;
        parser->compiler->schema->has_warners |= warn != NULL;
    }
}

const voc_value *voc_sibling(voc_parser *parser, const char *name)
{
    if (parser->compiler->is_late) {
        return late_sibling(parser->compiler, name);
    }
    const struct use *use = subschema_use(parser->subschema, name);
    return use ? use->value : NULL;
}

const void *voc_sibling_as(voc_parser *parser, const char *name, const voc_type *type)
{
    struct use *use = subschema_use(parser->subschema, name);
    if (!use) {
        return NULL;
    }
    if (use->state == USE_PARSING) {
        return parser_refuse(parser, NULL, VOC_ERROR_CIRCULAR_DEPENDENCY,
                             "asks for the value of a keyword whose parser waits for it");
    }
    parse_use(parser->compiler, parser->subschema, use);
    const struct use *typed = use;
    while (use_typed(typed).type != type && typed->inner) {
        typed = typed->inner;
    }
    return voc_typed_as(use_typed(typed), type);
}

const voc_subschema *note_subschema(voc_parser *parser, const voc_subschema *subschema,
                                    bool by_reference)
{
    struct compiler *compiler = parser->compiler;
    if (subschema && parser->use) {
        const voc_subschema *again = reparsed_subschema(compiler);
        subschema = again ? again : subschema;
        compiler_push(compiler, &parser->use->subschemas, subschema);
        if (by_reference) {
            compiler_push(compiler, &parser->use->references, subschema);
        }
    }
    return compiler->has_failed ? NULL : subschema;
}

const voc_subschema *voc_parse_subschema(voc_parser *parser, const voc_value *value)
{
    struct compiler *compiler = parser->compiler;
    const struct site *own = parser->subschema->site;
    if (compiler->has_failed) {
        return NULL;
    }
    if (compiler->is_late || !source_has(site_source(own), value)) {
        return parser_refuse(parser, NULL, VOC_ERROR_INVALID_DEFINITION,
                             "asks for a subschema that does not stand in the schema");
    }
    if (!voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN)) {
        return parser_refuse(parser, value, VOC_ERROR_KEYWORD_PARSE,
                             "needs a schema here: an object or a boolean");
    }
    if (!own->resource->home->sites[source_index(site_source(own), value)]) {
        doubt_undeclared(parser, value);
    }
    struct site *site =
        index_site(&compiler->schema->index, own->resource->home, value, compiler->error);
    if (!site) {
        compiler_fail(compiler);
        return NULL;
    }
    return note_subschema(parser, compiler_subschema_at(compiler, site), false);
}

const voc_subschema *const *voc_parse_subschemas(voc_parser *parser, const voc_value *container)
{
    if (!voc_is(container, TYPE_CONTAINER)) {
        return parser_refuse(parser, container, VOC_ERROR_KEYWORD_PARSE,
                             "needs an array or an object of schemas here");
    }
    const voc_subschema **all = voc_parse_alloc(parser, voc_size(container), sizeof *all);
    for (size_t i = 0; all && i < voc_size(container); i++) {
        all[i] = voc_parse_subschema(parser, child_at(container, i));
    }
    return parser->compiler->has_failed ? NULL : all;
}

/* Called with the look-up's error. Where the reference may dangle, a stand-in fails for it. */
static const voc_subschema *dangling(voc_parser *parser, const voc_value *reference)
{
    struct compiler *compiler = parser->compiler;
    const struct site *site = parser->subschema->site;
    voc_error *error = compiler->error;
    bool is_unresolved = error->code == VOC_ERROR_UNRESOLVED_REFERENCE;
    bool has_own_place = error->source[0] != '\0';
    if (is_unresolved) {
        error_prefix(error, "unresolved reference \"%.*s\": ", (int)voc_size(reference),
                     voc_text(reference));
    }
    if (compiler->is_parsing_unused && !error_is_fatal(error)) {
        compiler_warn(compiler, site, place_of(parser, reference), "%s%s%s; nothing uses it",
                      error->source, has_own_place ? ": " : "", error->message);
    } else if (!is_unresolved || !voc_parse_option(parser, VOC_OPTION_LATE_REFERENCES)) {
        if (!has_own_place) {
            source_blame(site_source(site), place_of(parser, reference), error);
        }
        compiler_fail(compiler);
        return NULL;
    }
    const char *message = arena_string(compiler->arena, error->message);
    voc_subschema *stand_in = compiler_new_subschema(compiler, site);
    if (!message || !stand_in) {
        compiler_out_of_memory(compiler);
        return NULL;
    }
    stand_in->is_false = true;
    stand_in->unresolved = message;
    return stand_in;
}

static const voc_subschema *refer(voc_parser *parser, const voc_value *reference, bool is_dynamic)
{
    struct compiler *compiler = parser->compiler;
    const struct site *site = parser->subschema->site;
    if (compiler->has_failed) {
        return NULL;
    }
    if (!voc_is(reference, VOC_TYPE_STRING)) {
        return parser_refuse(parser, reference, VOC_ERROR_KEYWORD_PARSE,
                             "needs a string with a URI here");
    }
    if (compiler->is_late) {
        return parser_refuse(parser, NULL, VOC_ERROR_KEYWORD_PARSE,
                             "cannot take a reference from the instance");
    }
    struct resource *from = resource_of_reference(site->resource, reference);
    struct target target;
    const voc_subschema *found = NULL;
    if (!index_lookup(&compiler->schema->index, from, voc_text(reference), voc_size(reference),
                      &target, compiler->error)) {
        found = dangling(parser, reference);
    } else if (is_dynamic && target.dynamic_anchor) {
        found = dynamic_new_reference(compiler, site, target.dynamic_anchor);
    } else {
        found = compiler_subschema_at(compiler, target.site);
    }
    return note_subschema(parser, found, true);
}

const voc_subschema *voc_parse_reference(voc_parser *parser, const voc_value *reference)
{
    return refer(parser, reference, false);
}

const voc_subschema *voc_parse_dynamic_reference(voc_parser *parser, const voc_value *reference)
{
    return refer(parser, reference, true);
}

/*
 * Gives a new pattern to the schema, and notes it in the table of its syntax. Patterns with the
 * same text share one voc_regex, so later passes compare them by address.
 */
static const voc_regex *keep_regex(struct compiler *compiler, struct table *by_text,
                                   const voc_value *pattern, voc_regex *regex)
{
    if (!compiler_push(compiler, &compiler->schema->regexes, regex)) {
        regex_free(regex);
        return NULL;
    }
    const char *text = arena_copy(&compiler->scratch, voc_text(pattern), voc_size(pattern));
    if (!text || !table_insert(by_text, text, voc_size(pattern), regex)) {
        compiler_out_of_memory(compiler);
        return NULL;
    }
    return regex;
}

static const voc_regex *share_regex(voc_parser *parser, const voc_value *pattern)
{
    struct compiler *compiler = parser->compiler;
    if (!voc_is(pattern, VOC_TYPE_STRING)) {
        return parser_refuse(parser, pattern, VOC_ERROR_KEYWORD_PARSE,
                             "needs a string with a pattern here");
    }
    voc_regex *regex = table_find(&compiler->regex_by_text, voc_text(pattern), voc_size(pattern));
    if (regex || compiler->has_failed) {
        return regex;
    }
    voc_error cause;
    regex = regex_compile(voc_text(pattern), voc_size(pattern), &cause);
    if (!regex) {
        error_prefix(&cause, "has a pattern that cannot be used: ");
        return parser_refuse(parser, pattern, cause.code, cause.message);
    }
    return keep_regex(compiler, &compiler->regex_by_text, pattern, regex);
}

const voc_regex *voc_parse_regex(voc_parser *parser, const voc_value *pattern)
{
    const voc_regex *regex = share_regex(parser, pattern);
    voc_error warning;
    if (regex && voc_parse_option(parser, VOC_OPTION_LINT) &&
        regex_is_unportable(regex, &warning)) {
        compiler_warn(parser->compiler, parser->subschema->site, place_of(parser, pattern), "%s",
                      warning.message);
    }
    return regex;
}

const voc_regex *voc_parse_re2(voc_parser *parser, const voc_value *pattern, voc_error *error)
{
    struct compiler *compiler = parser->compiler;
    if (!voc_is(pattern, VOC_TYPE_STRING)) {
        voc_error_set(error, VOC_ERROR_KEYWORD_PARSE, "invalid pattern: it is not a string");
        return NULL;
    }
    const char *text = voc_text(pattern);
    voc_regex *regex = table_find(&compiler->re2_by_text, text, voc_size(pattern));
    if (regex) {
        return regex;
    }
    voc_error cause;
    regex = regex_compile_re2(text, voc_size(pattern), &compiler->matcher.steps, &cause);
    if (!regex && cause.code != VOC_ERROR_OUT_OF_MEMORY) {
        error_copy(error, &cause);
        return NULL;
    }
    if (!regex || !keep_regex(compiler, &compiler->re2_by_text, pattern, regex)) {
        compiler_out_of_memory(compiler);
        error_out_of_memory(error);
        return NULL;
    }
    return regex;
}

static const voc_set *make_set(voc_parser *parser, const voc_value *first, size_t count,
                               size_t stride)
{
    const voc_set *set = set_new(parser->compiler->arena, first, count, stride);
    if (!set) {
        compiler_out_of_memory(parser->compiler);
    }
    return set;
}

const voc_set *voc_parse_set(voc_parser *parser, const voc_value *values, size_t count)
{
    return make_set(parser, values, count, 1);
}

const voc_set *voc_parse_names(voc_parser *parser, const voc_value *object)
{
    if (!voc_is(object, VOC_TYPE_OBJECT)) {
        return parser_refuse(parser, object, VOC_ERROR_KEYWORD_PARSE, "needs an object here");
    }
    return make_set(parser, object->as.items, voc_size(object), 2);
}
