#include "reference/drafts.h"

#include "reference/uri.h"
#include "registry/composition.h"
#include "support/error.h"

/* A keyword that was refused. */
struct fault {
    const struct index *index;
    sample_check *is_sound;
    void *state;
    const struct site *site;
    const voc_member *member;
    bool is_out_of_memory;
};

static const struct indexed *home_of(const struct index *index, const voc_error *error)
{
    for (size_t i = 0; i < index->documents.count; i++) {
        const struct indexed *home = index->documents.items[i];
        if (!home->failure && strcmp(home->document->source.name, error->source) == 0) {
            return home;
        }
    }
    return NULL;
}

/* Finds the innermost keyword whose value is, or holds, what the pointer leads to. */
static bool find_keyword(struct fault *fault, const struct indexed *home, const char *pointer)
{
    const struct source *source = &home->document->source;
    const voc_value *value = voc_at_pointer(source_root(source), pointer, strlen(pointer));
    const voc_value *parent = value ? source_parent(source, value) : NULL;
    while (parent && !home->sites[source_index(source, parent)]) {
        value = parent;
        parent = source_parent(source, value);
    }
    if (!parent || !voc_is(parent, VOC_TYPE_OBJECT)) {
        return false;
    }
    fault->site = home->sites[source_index(source, parent)];
    fault->member = (const voc_member *)((const char *)value - offsetof(voc_member, value));
    return true;
}

/* The keyword, with the numbers beside it, since it may only qualify one of them. */
static struct document *new_sample(const struct fault *fault, const char *dialect, voc_error *error)
{
    const voc_value *object = fault->site->value;
    struct arena arena = {0};
    voc_member *members = arena_array(&arena, voc_size(object), sizeof *members);
    if (!members) {
        error_out_of_memory(error);
        return NULL;
    }
    size_t count = 0;
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        if (member == fault->member || voc_is(&member->value, VOC_TYPE_NUMBER)) {
            members[count++] = *member;
        }
    }
    const voc_value schema = voc_make_object(members, count);
    struct document *sample =
        document_in_dialect(&schema, dialect, "sample", URI_GENERATED_BASE "sample",
                            &fault->index->options->limits, error);
    arena_free(&arena);
    return sample;
}

static bool is_sound_in(struct fault *fault, const char *dialect)
{
    voc_error error;
    struct document *sample = new_sample(fault, dialect, &error);
    bool is_sound = sample && fault->is_sound(fault->state, sample, &error);
    fault->is_out_of_memory |= !is_sound && error.code == VOC_ERROR_OUT_OF_MEMORY;
    document_release(sample);
    return is_sound;
}

/* How many of the document's keywords a dialect knows; 0 if the one at fault is not among them. */
static size_t familiarity(struct fault *fault, struct dialect *dialect)
{
    voc_error error;
    const struct composition *known = catalog_compose(fault->index->catalog, dialect, &error);
    fault->is_out_of_memory |= !known && error.code == VOC_ERROR_OUT_OF_MEMORY;
    if (!known || !composition_keyword(known, &fault->member->name)) {
        return 0;
    }
    size_t count = 0;
    for (size_t i = 0; i < fault->index->sites.count; i++) {
        const struct site *site = fault->index->sites.items[i];
        bool counts = site->resource->home == fault->site->resource->home &&
                      voc_is(site->value, VOC_TYPE_OBJECT);
        for (size_t j = 0; counts && j < voc_size(site->value); j++) {
            count += composition_keyword(known, &voc_member_at(site->value, j)->name) != NULL;
        }
    }
    return count;
}

/* Of those that accept the value, the one that knows most of the document; then the newest draft.
 */
static const struct dialect *best_dialect(struct fault *fault)
{
    const struct list *dialects = &fault->index->catalog->dialects;
    const struct dialect *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < dialects->count; i++) {
        struct dialect *dialect = dialects->items[i];
        size_t count = familiarity(fault, dialect);
        bool is_better = count > most || (count > 0 && count == most && dialect->is_standard);
        if (is_better && dialect->composition != fault->site->resource->language.composition &&
            is_sound_in(fault, dialect->definition.uri)) {
            best = dialect;
            most = count;
        }
    }
    /* If its own dialect takes the sample too, the fault lies in something that was left out. */
    return best && !is_sound_in(fault, fault->site->resource->language.uri) ? best : NULL;
}

bool suggest_dialect(const struct index *index, sample_check *is_sound, void *state,
                     voc_error *error)
{
    bool is_refusal =
        error->code == VOC_ERROR_KEYWORD_PARSE || error->code == VOC_ERROR_INVALID_SCHEMA;
    const struct indexed *home = is_refusal ? home_of(index, error) : NULL;
    struct fault fault = {.index = index, .is_sound = is_sound, .state = state};
    if (home && home->container && home->container->warning) {
        return error_append(error, "; %s", home->container->warning);
    }
    /* A user's own meta-schema has its rules on purpose. */
    if (!home || !find_keyword(&fault, home, error->pointer) ||
        fault.site->resource->language.meta_schema) {
        return false;
    }
    const struct dialect *best = best_dialect(&fault);
    if (fault.is_out_of_memory) {
        return error_out_of_memory(error);
    }
    if (best) {
        error_append(error, "; the dialect %s allows this", best->definition.uri);
        error_suggest(error, best->definition.name);
    }
    return false;
}
