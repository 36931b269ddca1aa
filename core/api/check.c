/* Checking a schema document against the meta-schemas of its resources. */
#include "api/objects.h"

#include "support/error.h"

void forget_checkers(voc_registry *registry)
{
    while (registry->checkers.count > 0) {
        voc_schema_free(registry->checkers.items[--registry->checkers.count]);
    }
}

/* A registered dialect's meta-schema cannot change, unless documents may replace it. */
static bool is_lasting(const voc_registry *registry, const struct language *language)
{
    return !language->meta_schema && !registry->options.on[VOC_OPTION_META_SCHEMAS_LAST];
}

static voc_schema *checker_for(voc_registry *registry, const struct language *language,
                               voc_error *error)
{
    struct list *checkers = &registry->checkers;
    for (size_t i = 0; is_lasting(registry, language) && i < checkers->count; i++) {
        voc_schema *known = checkers->items[i];
        if (known->dialect == language->composition->own) {
            atomic_fetch_add(&known->holders, 1);
            return known;
        }
    }
    /* How instances are treated has no bearing on schemas: formats in meta-schemas only annotate.
     */
    struct options options = {
        .limits = limits_default(), .passes = VOC_PASS_ALL, .is_for_meta_schema = true};
    options.on[VOC_OPTION_META_SCHEMAS_LAST] = registry->options.on[VOC_OPTION_META_SCHEMAS_LAST];
    voc_schema *checker = schema_compile(registry, &options, language->meta_schema,
                                         language->meta_schema ? "" : language->uri, error);
    if (checker && is_lasting(registry, language)) {
        if (!list_push(checkers, &registry->catalog.arena, checker)) {
            voc_schema_free(checker);
            error_out_of_memory(error);
            return NULL;
        }
        checker->dialect = language->composition->own;
        atomic_fetch_add(&checker->holders, 1);
    }
    return checker;
}

static bool starts_language(const struct resource *resource)
{
    return !resource->parent || strcmp(resource->language.uri, resource->parent->language.uri) != 0;
}

/* `values` is the document, or a copy of it in which `root` stands for the resource's. */
static bool refuse(voc_validator *validator, const struct resource *resource,
                   const voc_value *values, const voc_value *root, voc_error *error)
{
    const voc_result *result = voc_explain(validator, root, 0, error);
    const voc_finding *first = result ? voc_result_failure_at(result, 0) : NULL;
    if (!result && error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    const struct source *source = &resource->home->document->source;
    voc_error_set(error, VOC_ERROR_INVALID_SCHEMA, "not valid under the meta-schema %s%s%s",
                  resource->language.uri, first ? ": " : "", first ? first->message : "");
    size_t index = first
                       ? (size_t)(((uintptr_t)first->instance - (uintptr_t)values) / sizeof *values)
                       : SIZE_MAX;
    return source_blame(
        source, index < source->tree.count ? source_root(source) + index : resource->root, error);
}

/* A limit that was lowered for instances would refuse ordinary schemas; a raised one may help. */
static void allow_raised_limits(const voc_registry *registry, voc_validator *validator)
{
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        if (voc_registry_limit(registry, limit) > voc_limit_default(limit)) {
            voc_validator_set_limit(validator, limit, voc_registry_limit(registry, limit));
        }
    }
}

static bool check_resource(voc_registry *registry, const struct resource *resource,
                           const voc_value *values, const voc_value *root, voc_error *error)
{
    const struct language *language = &resource->language;
    if (!language->meta_schema && !language->composition->table.meta_schema) {
        return true;
    }
    voc_schema *checker = checker_for(registry, language, error);
    voc_validator *validator = checker ? voc_validator_new(checker, error) : NULL;
    voc_verdict verdict = VOC_UNJUDGED;
    if (validator) {
        allow_raised_limits(registry, validator);
        verdict = voc_validate(validator, root, error);
    }
    if (verdict == VOC_INVALID) {
        refuse(validator, resource, values, root, error);
    } else if (verdict == VOC_UNJUDGED && validator) {
        source_blame(&resource->home->document->source, resource->root, error);
    }
    voc_validator_free(validator);
    voc_schema_free(checker);
    return verdict == VOC_VALID;
}

/* Inner resources go first, and each is then blanked in a copy, so its parent's rules pass it. */
static bool check_mixed(voc_registry *registry, const struct indexed *home, voc_error *error)
{
    const struct source *source = &home->document->source;
    struct arena arena = {0};
    struct flat_tree copy;
    bool done = tree_flatten(&copy, source_root(source), &arena) || error_out_of_memory(error);
    for (size_t i = home->resources.count; done && i-- > 0;) {
        const struct resource *resource = home->resources.items[i];
        voc_value *root = &copy.values[source_index(source, resource->root)];
        if (starts_language(resource)) {
            done = check_resource(registry, resource, copy.values, root, error);
            *root = voc_make_object(NULL, 0);
        }
    }
    arena_free(&arena);
    return done;
}

bool check_document(voc_registry *registry, const struct indexed *home, voc_error *error)
{
    struct document *document = home->document;
    if (document->is_checked || registry->options.on[VOC_OPTION_SKIP_META_SCHEMAS]) {
        document->is_checked = true;
        return true;
    }
    bool is_mixed = false;
    for (size_t i = 1; i < home->resources.count; i++) {
        is_mixed |= starts_language(home->resources.items[i]);
    }
    const voc_value *root = source_root(&document->source);
    document->is_checked =
        is_mixed ? check_mixed(registry, home, error)
                 : check_resource(registry, home->resources.items[0], root, root, error);
    return document->is_checked;
}
