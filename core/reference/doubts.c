/* Collecting the doubts about references, which the compiler turns into warnings. */
#include "reference/index.h"

#include "support/error.h"

bool index_doubt(struct index *index, const struct source *source, const voc_value *value,
                 voc_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const struct doubt doubt = {source, value, arena_vprintf(index->arena, format, arguments)};
    va_end(arguments);
    return (doubt.message && list_push(&index->doubts, index->arena,
                                       arena_copy(index->arena, &doubt, sizeof doubt))) ||
           error_out_of_memory(error);
}

bool index_doubt_document(struct index *index, const struct document *document, voc_error *error)
{
    for (size_t i = 0; i < document->warnings.count; i++) {
        const char *warning = document->warnings.items[i];
        if (!index_doubt(index, &document->source, NULL, error, "%s", warning)) {
            return false;
        }
    }
    return true;
}

static bool is_used(const struct indexed *home)
{
    for (size_t i = 0; i < home->resources.count; i++) {
        const struct resource *resource = home->resources.items[i];
        if (resource->is_entered) {
            return true;
        }
    }
    return false;
}

bool index_doubt_used_documents(struct index *index, voc_error *error)
{
    for (size_t i = 0; i < index->documents.count; i++) {
        const struct indexed *home = index->documents.items[i];
        if (is_used(home) && !index_doubt_document(index, home->document, error)) {
            return false;
        }
    }
    return true;
}
