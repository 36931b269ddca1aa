/* The schemas of a scan. Each is compiled once, by the first thread that needs it. */
#ifndef CLI_SCAN_SCHEMAS_H
#define CLI_SCAN_SCHEMAS_H

#include "identifiers.h"

#include <pthread.h>
#include <stdatomic.h>

struct schema {
    char *uri;
    bool is_confined;
    atomic_bool is_settled; /* it has one of the next two */
    voc_schema *compiled;
    voc_error *error;
    bool is_meta_schema;
    uint64_t unjudged;         /* the instances that needed it in vain... */
    const struct input *first; /* ...and the earliest input that has one */
};

struct schemas {
    pthread_mutex_t registry_lock; /* guards this group */
    voc_registry *registry;
    const char *const *folders; /* that the registry is confined to, with NULL at the end */
    bool is_confined;           /* just now */
    struct identifiers identifiers;

    pthread_mutex_t table_lock; /* guards this group, and each schema's last two members */
    void *tree;
    struct buffer all; /* struct schema * */
};

/* A schema that nothing else supplies is looked for among the `inputs`. */
void schemas_init(struct schemas *schemas, voc_registry *registry, const char *const *folders,
                  const struct inputs *inputs);
void schemas_free(struct schemas *schemas);

/*
 * The schema for one instance of the input. If it `is_trusted` it may be a file anywhere. Any
 * thread may call this.
 */
const struct schema *schemas_get(struct schemas *schemas, const char *uri, bool is_trusted,
                                 const struct input *input);

/* Once the threads have ended: all that were asked for, in the order of their URIs. */
struct schema *const *schemas_list(struct schemas *schemas, size_t *count);

#endif
