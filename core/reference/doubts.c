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

void rival_note(struct rival *rival, const voc_value *holder, const struct source *source,
                const voc_value *value)
{
    if (!rival->source && holder != value && !voc_equal(holder, value)) {
        *rival = (struct rival){source, value};
    }
}

bool index_doubt_rival(struct index *index, struct rival *rival, const struct site *holder,
                       const char *kind, const char *name, voc_error *error)
{
    const struct source *source = rival->source;
    if (!source) {
        return true;
    }
    rival->source = NULL;
    struct buffer place = {0};
    buffer_printf(&place, "%s#", source == site_source(holder) ? "" : source->name);
    source_pointer(source, source_root(source), rival->value, &place);
    bool done = place.failed ? error_out_of_memory(error)
                             : index_doubt(index, site_source(holder), holder->value, error,
                                           RIVAL_WARNING, kind, name, place.text);
    buffer_free(&place);
    return done;
}

bool index_doubt_import(struct index *index, struct import *import, voc_error *error)
{
    const char *warning = import->warning;
    import->warning = NULL;
    return !warning || index_doubt(index, &import->document->source, NULL, error, "%s", warning);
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
        if (!is_used(home)) {
            continue;
        }
        const char *warning = home->is_container ? home->container->warning : NULL;
        if (!index_doubt_document(index, home->document, error) ||
            (warning && !index_doubt(index, &home->document->source, NULL, error, "%s", warning))) {
            return false;
        }
    }
    return true;
}
