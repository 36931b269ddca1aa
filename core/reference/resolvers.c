/* The chain of resolvers. */
#include "reference/store.h"

#include "registry/definition.h"
#include "support/error.h"

bool store_add_resolver(struct store *store, voc_registry *registry, const voc_resolver *table,
                        void *state, voc_error *error)
{
    struct resolver *resolver = arena_array(&store->arena, 1, sizeof *resolver);
    if (!resolver) {
        return error_out_of_memory(error);
    }
    voc_resolver *copy = &resolver->table;
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_resolver", error)) {
        return false;
    }
    if (!copy->name || (!copy->resolve && !copy->resolve_batch)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a resolver needs a name and a function");
    }
    resolver->state = state;
    resolver->statistics.name = copy->name;
    voc_error failure;
    voc_error_set(&failure, VOC_ERROR_PLUGIN_LOAD, "the resolver %s did not open", copy->name);
    if (copy->open && !copy->open(registry, &resolver->state, &failure)) {
        return error_copy(error, &failure);
    }
    if (list_push(&store->resolvers, &store->arena, resolver)) {
        return true;
    }
    if (copy->open && copy->close) {
        copy->close(resolver->state);
    }
    return error_out_of_memory(error);
}

static void ask(struct resolver *resolver, voc_request *const *requests, size_t count)
{
    uint64_t start = nanoseconds_now();
    if (resolver->table.resolve_batch) {
        resolver->table.resolve_batch(resolver->state, requests, count);
    } else {
        for (size_t i = 0; i < count; i++) {
            resolver->table.resolve(resolver->state, requests[i]);
        }
    }
    resolver->statistics.nanoseconds += nanoseconds_now() - start;
}

bool store_resolve(struct store *store, voc_request *requests, struct resolver **answerers,
                   size_t count, struct arena *arena)
{
    voc_request **open = arena_array(arena, count, sizeof *open);
    size_t *tried_before = arena_array(arena, count, sizeof *tried_before);
    if (!open || !tried_before) {
        return false;
    }
    for (size_t r = 0; r < store->resolvers.count; r++) {
        struct resolver *resolver = store->resolvers.items[r];
        size_t open_count = 0;
        for (size_t i = 0; i < count; i++) {
            if (!requests[i].is_answered) {
                tried_before[open_count] = requests[i].tried.size;
                open[open_count++] = &requests[i];
            }
        }
        if (open_count > 0) {
            ask(resolver, open, open_count);
        }
        for (size_t i = 0; i < open_count; i++) {
            voc_request *request = open[i];
            if (request->is_answered) {
                answerers[request - requests] = resolver;
                resolver->statistics.hits++;
                resolver->statistics.loads += !request->error;
                continue;
            }
            resolver->statistics.misses++;
            request->moved_to = NULL;
            if (request->tried.size == tried_before[i]) {
                voc_request_tried(request, "the resolver \"%s\"", resolver->table.name);
            }
        }
    }
    return true;
}
