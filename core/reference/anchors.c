/* The anchors of all resources, in one table. */
#include "reference/index.h"

#include "support/error.h"

static struct buffer key_of(const struct resource *resource, const char *name, size_t size)
{
    struct buffer key = {0};
    buffer_append(&key, (const char *)&resource, sizeof resource);
    buffer_append(&key, name, size);
    return key;
}

bool index_find_anchor(const struct index *index, const struct resource *resource, const char *name,
                       size_t size, struct anchor **anchor, voc_error *error)
{
    *anchor = NULL;
    if (index->anchors.count == 0) {
        return true;
    }
    struct buffer key = key_of(resource, name, size);
    bool done = !key.failed || error_out_of_memory(error);
    if (done) {
        *anchor = table_find(&index->anchors, key.text, key.size);
    }
    buffer_free(&key);
    return done;
}

bool index_add_anchor(struct index *index, struct site *site, const char *name, size_t size,
                      bool is_dynamic, voc_error *error)
{
    struct resource *resource = site->resource;
    struct buffer built = key_of(resource, name, size);
    size_t key_size = built.size;
    const char *key = buffer_finish(&built, index->arena);
    if (!key) {
        return error_out_of_memory(error);
    }
    /* Of two anchors with one name the first stands, unless only the second is dynamic. */
    struct anchor *first = table_find(&index->anchors, key, key_size);
    if (first && (first->is_dynamic || !is_dynamic)) {
        rival_note(&first->rival, first->site->value, site_source(site), site->value);
        return true;
    }
    struct anchor anchor = {key + sizeof resource, size, site, is_dynamic, .rival = {0}};
    if (first) {
        rival_note(&anchor.rival, site->value, site_source(site), first->site->value);
    }
    const struct anchor *kept = arena_copy(index->arena, &anchor, sizeof anchor);
    return (kept && table_insert(&index->anchors, key, key_size, kept) &&
            (!is_dynamic || list_push(&resource->dynamic_anchors, index->arena, kept))) ||
           error_out_of_memory(error);
}
