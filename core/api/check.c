/* Checking a schema document against the meta-schemas of its resources. */
#include "api/objects.h"

#include "support/error.h"

void forget_checkers(voc_registry *registry)
{
    while (registry->checkers.count > 0) {
        voc_schema_free(registry->checkers.items[--registry->checkers.count]);
    }
}

/* What a URI of the catalog leads to is compiled once, unless documents may replace it. */
static voc_schema *compile_checker(voc_registry *registry, const char *uri,
                                   struct document *document, voc_error *error)
{
    bool is_lasting = !document && !registry->options.on[VOC_OPTION_META_SCHEMAS_LAST];
    struct list *checkers = &registry->checkers;
    for (size_t i = 0; is_lasting && i < checkers->count; i++) {
        voc_schema *known = checkers->items[i];
        if (known->checks_for == uri) {
            atomic_fetch_add(&known->holders, 1);
            return known;
        }
    }
    /* How instances are treated has no bearing on schemas: formats in meta-schemas only annotate.
     */
    struct options options = {
        .limits = limits_default(), .passes = VOC_PASS_ALL, .is_for_meta_schema = true};
    options.fences = registry->options.fences;
    options.on[VOC_OPTION_META_SCHEMAS_LAST] = registry->options.on[VOC_OPTION_META_SCHEMAS_LAST];
    voc_schema *checker = schema_compile(registry, &options, document, document ? "" : uri, error);
    if (checker && is_lasting) {
        if (!list_push(checkers, &registry->catalog.arena, checker)) {
            voc_schema_free(checker);
            error_out_of_memory(error);
            return NULL;
        }
        checker->checks_for = uri;
        atomic_fetch_add(&checker->holders, 1);
    }
    return checker;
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

voc_validator *checker_for(const struct checking *checking, const char *uri,
                           struct document *document, bool *is_recursive)
{
    voc_schema *checker = compile_checker(checking->registry, uri, document, checking->error);
    voc_validator *validator = checker ? voc_validator_new(checker, checking->error) : NULL;
    if (validator) {
        allow_raised_limits(checking->registry, validator);
    }
    if (validator && is_recursive) {
        *is_recursive = checker->compiled.root->site->resource->dynamic_anchors.count > 0;
    }
    voc_schema_free(checker);
    return validator;
}

bool starts_language(const struct resource *resource)
{
    return !resource->parent || strcmp(resource->language.uri, resource->parent->language.uri) != 0;
}

const voc_value *checked_original(const struct checking *checking, const voc_value *value)
{
    const struct source *source = &checking->resource->home->document->source;
    size_t index = (size_t)(((uintptr_t)value - (uintptr_t)checking->values) / sizeof *value);
    return index < source->tree.count ? source_root(source) + index : checking->resource->root;
}

bool check_against(const struct checking *checking, voc_validator *validator, const char *uri,
                   const voc_value *schema, excuse_fn *is_excused)
{
    const struct source *source = &checking->resource->home->document->source;
    voc_error *error = checking->error;
    voc_verdict verdict = voc_validate(validator, schema, error);
    if (verdict != VOC_INVALID) {
        return verdict == VOC_VALID ||
               source_blame(source, checked_original(checking, schema), error);
    }
    const voc_result *result = voc_explain(validator, schema, 0, error);
    if (!result && error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    const voc_finding *first = result ? voc_result_failure_at(result, 0) : NULL;
    for (size_t i = 1; first && is_excused && is_excused(checking, first->instance); i++) {
        first = voc_result_failure_at(result, i);
        if (!first) {
            return true;
        }
    }
    voc_error_set(error, VOC_ERROR_INVALID_SCHEMA, "not valid under the meta-schema %s%s%s", uri,
                  first ? ": " : "", first ? first->message : "");
    return source_blame(source, checked_original(checking, first ? first->instance : schema),
                        error);
}

static bool check_resource(const struct checking *checking, const voc_value *root)
{
    const struct language *language = &checking->resource->language;
    if (!language->meta_schema && !language->composition->table.meta_schema) {
        return true;
    }
    voc_validator *validator = checker_for(checking, language->uri, language->meta_schema, NULL);
    bool done = validator && check_against(checking, validator, language->uri, root, NULL);
    voc_validator_free(validator);
    return done;
}

/* Inner resources go first, and each is then blanked in a copy, so its parent's rules pass it. */
static bool check_in_copy(voc_registry *registry, const struct indexed *home, voc_error *error)
{
    const struct source *source = &home->document->source;
    struct arena arena = {0};
    struct flat_tree copy;
    bool done = tree_flatten(&copy, source_root(source), &arena) || error_out_of_memory(error);
    for (size_t i = home->resources.count; done && i-- > 0;) {
        const struct checking checking = {registry, home->resources.items[i], copy.values, error};
        voc_value *root = &copy.values[source_index(source, checking.resource->root)];
        if (starts_language(checking.resource)) {
            done = check_resource(&checking, root) && check_further_rules(&checking, root);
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
    const struct resource *first = home->resources.items[0];
    bool needs_copy = has_further_rules(&first->language);
    for (size_t i = 1; i < home->resources.count; i++) {
        needs_copy |= starts_language(home->resources.items[i]);
    }
    const voc_value *root = source_root(&document->source);
    const struct checking checking = {registry, first, root, error};
    document->is_checked =
        needs_copy ? check_in_copy(registry, home, error) : check_resource(&checking, root);
    return document->is_checked;
}
