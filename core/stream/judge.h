/* One thread's means of judging the children of a large container. */
#ifndef STREAM_JUDGE_H
#define STREAM_JUDGE_H

#include "evaluate/skim.h"
#include "explain/recorder.h"
#include "stream/demands.h"
#include "stream/extent.h"

/* What a judge must know of a container. It only reads this. */
struct container_terms {
    const struct demands *demands;
    const struct table *kept_names; /* NULL for an array */
    uint64_t most_nesting;          /* inside one child */
    bool wants_reasons;
};

/* Whether a child that meets this subschema must be searched for warnings before it is dropped. */
static inline bool warnings_matter(const struct container_terms *terms,
                                   const voc_subschema *subschema)
{
    return terms->wants_reasons && subschema->leads_to & LEADS_TO_WARNER;
}

/* All zeros is one that can be freed. */
struct judge {
    voc_context context;
    struct recorder recorder;
    struct skimmer skimmer;
    voc_document *document;
    unsigned read_flags;
};

/* It gets the schema, limits and data of `original`, which must outlast it. False for lack of
 * memory.
 */
bool judge_init(struct judge *judge, const voc_context *original, unsigned read_flags);
void judge_free(struct judge *judge);

/* Why a run goes no further. */
enum run_end {
    RUN_AT_STOP,
    RUN_AT_CHILD,     /* that fails, warns, matters by name, is the last, or has a fault after it */
    RUN_AT_UNREADABLE /* text that is malformed, or goes on past the end of what was given */
};

/* Children in a row that can be forgotten: each passes, and another follows it. */
struct run {
    uint64_t offset; /* for the caller's use */
    size_t size;     /* up to the start of that other */
    size_t count;
    struct distance distance;
    enum run_end end;
    size_t reach; /* how far the text has been understood */
};

/* The run at the start of the text. It takes in no child that starts at `stop` or later. */
struct run judge_find_run(struct judge *judge, const struct container_terms *terms,
                          const char *text, size_t stop, size_t size);

/* Whether a child passes. It means nothing if the context has then failed. */
bool judge_passes(struct judge *judge, const voc_subschema *subschema, const voc_value *child,
                  size_t text_size);

/* How many failures an explanation would count in a child that fails. Likewise. */
size_t judge_count_failures(struct judge *judge, const voc_subschema *subschema,
                            const voc_value *child, size_t text_size);

/* Whether a child gets a warning. Likewise. */
bool judge_warns(struct judge *judge, const voc_subschema *subschema, const voc_value *child,
                 size_t text_size);

#endif
