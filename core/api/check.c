/* Checking a schema document against the meta-schemas of its resources. */
#include "api/objects.h"

#include "evaluate/steps.h"
#include "reference/drafts.h"
#include "reference/rules.h"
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

/* One resource that is being checked, and the meta-schema whose turn it is. */
struct checking {
    voc_registry *registry;
    struct checked checked;
    voc_error *error;

    voc_validator *validator;
    const char *shown_uri;
    bool is_recursive; /* the meta-schema has a dynamic anchor */
    bool is_part;      /* it is a loose part, from which some members are hidden */
};

/* Turns to the meta-schema that is `document`, or else has `uri`. */
static bool use_meta_schema(struct checking *checking, const char *uri, struct document *document)
{
    voc_schema *checker = compile_checker(checking->registry, uri, document, checking->error);
    voc_validator_free(checking->validator);
    checking->validator = checker ? voc_validator_new(checker, checking->error) : NULL;
    if (checking->validator) {
        allow_raised_limits(checking->registry, checking->validator);
        checking->shown_uri = uri;
        checking->is_recursive = checker->compiled.root->site->resource->dynamic_anchors.count > 0;
        checking->is_part = false;
    }
    voc_schema_free(checker);
    return checking->validator != NULL;
}

/* Checks one schema object and all inside it. */
static bool check_schema(void *state, const voc_value *schema)
{
    const struct checking *checking = state;
    const struct checked *checked = &checking->checked;
    const struct source *source = &checked->resource->home->document->source;
    voc_error *error = checking->error;
    voc_verdict verdict = voc_validate(checking->validator, schema, error);
    if (verdict != VOC_INVALID) {
        return verdict == VOC_VALID ||
               source_blame(source, checked_original(checked, schema), error);
    }
    const voc_result *result = voc_explain(checking->validator, schema, 0, error);
    if (!result && error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    const voc_finding *first = result ? voc_result_failure_at(result, 0) : NULL;
    for (size_t i = 1; first && checking->is_part && has_hidden_member(checked, first->instance);
         i++) {
        first = voc_result_failure_at(result, i);
        if (!first) {
            return true;
        }
    }
    voc_error_set(error, VOC_ERROR_INVALID_SCHEMA, "not valid under the meta-schema %s%s%s",
                  checking->shown_uri, first ? ": " : "", first ? first->message : "");
    return source_blame(source, checked_original(checked, first ? first->instance : schema), error);
}

static bool check_part(struct checking *checking, const struct loose_part *part, voc_value *root)
{
    if (!use_meta_schema(checking, part->uri, NULL)) {
        return false;
    }
    checking->shown_uri = checking->checked.resource->language.uri;
    checking->is_part = true;
    return check_subschemas(&checking->checked, part, root, check_schema, checking);
}

/* With a dynamic anchor, as the standard meta-schemas have, they are meant for every subschema. */
static bool check_house_rules(struct checking *checking, const voc_dialect *dialect,
                              voc_value *root)
{
    if (!use_meta_schema(checking, dialect->house_rules, NULL)) {
        return error_is_fatal(checking->error)
                   ? false
                   : error_prefix(checking->error,
                                  "cannot use the meta-schema of the dialect %s: ", dialect->uri);
    }
    return checking->is_recursive && voc_is(root, VOC_TYPE_OBJECT)
               ? check_subschemas(&checking->checked, NULL, root, check_schema, checking)
               : check_schema(checking, root);
}

/* `root` is in a copy of the document, which is changed for a while. */
static bool check_further_rules(struct checking *checking, voc_value *root)
{
    const struct composition *dialect = checking->checked.resource->language.composition->own;
    bool done = true;
    for (size_t i = 0; done && i < dialect->loose_parts.count; i++) {
        done = check_part(checking, dialect->loose_parts.items[i], root);
    }
    for (; done && dialect; dialect = dialect->parent) {
        done = !dialect->table.house_rules || check_house_rules(checking, &dialect->table, root);
    }
    return done;
}

/* `values` is the root of the document, or of a copy. It is a copy if there are further rules. */
static bool check_resource(voc_registry *registry, const struct resource *resource,
                           const voc_value *values, voc_error *error)
{
    struct checking checking = {registry, {&registry->catalog, resource, values}, .error = error};
    const struct language *language = &resource->language;
    const voc_value *root =
        &values[source_index(&resource->home->document->source, resource->root)];
    bool done = true;
    if (language->meta_schema || language->composition->table.meta_schema) {
        done = use_meta_schema(&checking, language->uri, language->meta_schema) &&
               check_schema(&checking, root);
    }
    if (done && has_further_rules(language)) {
        done = check_further_rules(&checking, (voc_value *)root);
    }
    voc_validator_free(checking.validator);
    return done;
}

/* Whether a resource is checked on its own, and not as a part of the one around it. */
static bool starts_language(const struct resource *resource)
{
    return !resource->parent || strcmp(resource->language.uri, resource->parent->language.uri) != 0;
}

/* Inner resources go first, and each is then blanked in a copy, so its parent's rules pass it. */
static bool check_in_copy(voc_registry *registry, const struct indexed *home, voc_error *error)
{
    const struct source *source = &home->document->source;
    struct arena arena = {0};
    struct flat_tree copy;
    bool done = tree_flatten(&copy, source_root(source), &arena) || error_out_of_memory(error);
    for (size_t i = home->resources.count; done && i-- > 0;) {
        const struct resource *resource = home->resources.items[i];
        if (starts_language(resource)) {
            done = check_resource(registry, resource, copy.values, error);
            copy.values[source_index(source, resource->root)] = voc_make_object(NULL, 0);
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
    document->is_checked =
        needs_copy ? check_in_copy(registry, home, error)
                   : check_resource(registry, first, source_root(&document->source), error);
    return document->is_checked;
}

/* No resolver is asked, and what the sample's references lead to does not matter. */
static bool is_sound(void *state, struct document *sample, voc_error *error)
{
    voc_registry *registry = state;
    struct options options = {.limits = registry->options.limits};
    options.on[VOC_OPTION_LATE_REFERENCES] = true;
    struct compiled compiled;
    compiled_init(&compiled, &registry->catalog, &registry->store, &options);
    compiled.index.reach = REACH_STORE;
    bool done = compile(&compiled, sample, "#", evaluator_runners(), error) &&
                check_document(registry, compiled.index.documents.items[0], error);
    /* A dialect that only puts up with the value, as draft 3 does with any type's name, warns. */
    if (done && compiled.warnings.count > 0) {
        done = voc_error_set(error, VOC_ERROR_INVALID_SCHEMA, "the schema has a warning");
    }
    compiled_free(&compiled);
    return done;
}

void explain_refusal(voc_registry *registry, const struct index *index, voc_error *error)
{
    suggest_dialect(index, is_sound, registry, error);
}
