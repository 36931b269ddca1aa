/* The statistics of references and resolvers. */
#include "statistics.h"

#include "../run/output.h"

#include <inttypes.h>

void show_references(const voc_registry *registry)
{
    struct buffer text = {0};
    const voc_reference *reference;
    for (size_t i = 0; (reference = voc_registry_reference_at(registry, i)); i++) {
        bool is_missing = reference->origin == VOC_ORIGIN_MISSING;
        if (!is_missing && !reference->remote) {
            continue;
        }
        buffer_puts(&text, is_missing ? "missing: " : "remote: ");
        put_escaped(&text, reference->uri);
        if (reference->referrer && *reference->referrer) {
            buffer_puts(&text, " (from ");
            put_escaped(&text, reference->referrer);
            buffer_putc(&text, ')');
        }
        buffer_putc(&text, '\n');
    }
    output_finish(STREAM_ERRORS, &text);
}

void show_resolvers(const voc_registry *registry)
{
    struct buffer text = {0};
    buffer_printf(&text, "%8s %8s %8s %10s %10s  %s\n", "hits", "misses", "loads", "evictions",
                  "time (ms)", "resolver");
    const voc_statistics *each;
    for (size_t i = 0; (each = voc_registry_statistics_at(registry, i)); i++) {
        buffer_printf(&text, "%8" PRIu64 " %8" PRIu64 " %8" PRIu64 " %10" PRIu64 " %10.3f  ",
                      each->hits, each->misses, each->loads, each->evictions,
                      (double)each->nanoseconds / 1e6);
        put_escaped(&text, each->name);
        buffer_putc(&text, '\n');
    }
    output_finish(STREAM_ERRORS, &text);
}
