#include "value/json-c/json_repeats.h"

#include "support/error.h"
#include "support/table.h"
#include "value/document.h"

#include <json.h>

#define CAUSE "shared containers expand this json_object"

enum {
    BYTES_PER_VALUE = 2, /* the least in a text: a digit and a comma */
    FEWEST_RECORDED = 32 /* a container of fewer values is cheaper to count again */
};

struct record {
    uintptr_t address;
    uint64_t values;
};

struct census {
    voc_document *document;
    struct table records; /* by address; they are in the document's arena */
    uint64_t own;         /* values that were counted one by one */
    uint64_t repeated;    /* values of recorded containers that were met again */
};

static bool count(struct census *census, json_object *json, size_t depth);

static bool count_children(struct census *census, json_object *json, size_t depth)
{
    bool done = true;
    if (json_object_is_type(json, json_type_array)) {
        const struct array_list *list = json_object_get_array(json);
        for (size_t i = 0; done && i < list->length; i++) {
            done = count(census, list->array[i], depth);
        }
        return done;
    }
    const struct lh_entry *entry = json_object_get_object(json)->head;
    for (; done && entry; entry = entry->next) {
        done = count(census, lh_entry_v(entry), depth);
    }
    return done;
}

static bool keep_record(struct census *census, const struct record *record)
{
    const struct record *kept = arena_copy(&census->document->arena, record, sizeof *record);
    return (kept && table_insert(&census->records, (const char *)&kept->address,
                                 sizeof kept->address, kept)) ||
           error_out_of_memory(census->document->error);
}

static bool count(struct census *census, json_object *json, size_t depth)
{
    voc_document *document = census->document;
    census->own++;
    json_type type = json_object_get_type(json);
    if (type != json_type_array && type != json_type_object) {
        return true;
    }
    if (depth >= document->most_nesting) {
        return error_limit(document->error, VOC_LIMIT_NESTING, document->most_nesting);
    }
    struct record record = {.address = (uintptr_t)json};
    const struct record *known =
        table_find(&census->records, (const char *)&record.address, sizeof record.address);
    if (known) {
        /* No record exceeds the sum so far, so stopping here keeps that from overflowing. */
        census->repeated += known->values;
        return census->repeated < UINT64_MAX / 8 || error_repeats(document->error, CAUSE);
    }
    uint64_t before = census->own + census->repeated;
    if (!count_children(census, json, depth + 1)) {
        return false;
    }
    record.values = census->own + census->repeated - before;
    return record.values < FEWEST_RECORDED || keep_record(census, &record);
}

bool check_json_repeats(voc_document *document, json_object *root)
{
    struct census census = {.document = document};
    bool done = count(&census, root, 0);
    table_free(&census.records);
    uint64_t allowed = repeats_allowed(document, BYTES_PER_VALUE * census.own);
    return done &&
           (BYTES_PER_VALUE * census.repeated <= allowed || error_repeats(document->error, CAUSE));
}
