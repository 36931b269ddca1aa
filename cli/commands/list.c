/* vocable list: a line for each thing, in aligned columns. */
#include "../run/diagnosis.h"
#include "commands.h"

enum { NAME_WIDTH = 24, URI_WIDTH = 64 };

/* A column that is followed by another. */
static void write_column(struct buffer *out, const char *text, size_t width)
{
    size_t start = out->size;
    put_escaped(out, text);
    size_t size = out->size - start;
    buffer_repeat(out, ' ', size + 2 < width ? width - size : 2);
}

static void write_row(struct buffer *out, const char *name, const char *remark)
{
    if (remark) {
        write_column(out, name, NAME_WIDTH);
    }
    put_escaped(out, remark ? remark : name);
    buffer_putc(out, '\n');
}

static bool list_plugins(voc_registry *registry, struct buffer *out, voc_error *error)
{
    (void)error;
    const voc_plugin *plugin;
    for (size_t i = 0; (plugin = voc_registry_plugin_at(registry, i)); i++) {
        write_row(out, plugin->name, plugin->description);
    }
    return true;
}

static bool list_vocabularies(voc_registry *registry, struct buffer *out, voc_error *error)
{
    (void)error;
    const voc_vocabulary *vocabulary;
    for (size_t i = 0; (vocabulary = voc_registry_vocabulary_at(registry, i)); i++) {
        size_t count = 0;
        while (vocabulary->keywords && vocabulary->keywords[count]) {
            count++;
        }
        write_column(out, vocabulary->uri, URI_WIDTH);
        buffer_printf(out, "%zu keyword%s\n", count, count == 1 ? "" : "s");
    }
    return true;
}

static bool list_dialects(voc_registry *registry, struct buffer *out, voc_error *error)
{
    (void)error;
    const voc_dialect *dialect;
    for (size_t i = 0; (dialect = voc_registry_dialect_at(registry, i)); i++) {
        write_row(out, dialect->name ? dialect->name : "-", dialect->uri);
    }
    return true;
}

static bool list_formats(voc_registry *registry, struct buffer *out, voc_error *error)
{
    (void)error;
    const voc_format *format;
    for (size_t i = 0; (format = voc_registry_format_at(registry, i)); i++) {
        write_row(out, format->name, format->example);
    }
    return true;
}

/* Those that the default dialect takes from this vocabulary, and not from another. */
static void list_keywords_of(voc_registry *registry, const char *uri, struct buffer *out)
{
    const voc_vocabulary *vocabulary = voc_registry_find_vocabulary(registry, uri, NULL);
    for (size_t i = 0; vocabulary && vocabulary->keywords && vocabulary->keywords[i]; i++) {
        const voc_vocabulary *supplier = NULL;
        const voc_keyword *keyword =
            voc_registry_find_keyword(registry, NULL, vocabulary->keywords[i]->name, &supplier);
        if (keyword && strcmp(supplier->uri, vocabulary->uri) == 0) {
            write_column(out, keyword->name, NAME_WIDTH);
            buffer_printf(out, "%3d  ", keyword->priority);
            write_row(out, vocabulary->uri, NULL);
        }
    }
}

static bool list_keywords(voc_registry *registry, struct buffer *out, voc_error *error)
{
    const voc_dialect *dialect = voc_registry_find_dialect(registry, NULL, error);
    if (!dialect) {
        return false;
    }
    for (const char *const *uri = dialect->required; uri && *uri; uri++) {
        list_keywords_of(registry, *uri, out);
    }
    for (const char *const *uri = dialect->optional; uri && *uri; uri++) {
        list_keywords_of(registry, *uri, out);
    }
    return true;
}

enum status run_list(voc_registry *registry, const struct options *options)
{
    static const struct {
        const char *name;
        bool (*write)(voc_registry *registry, struct buffer *out, voc_error *error);
    } lists[] = {
        {"plugins", list_plugins},   {"vocabularies", list_vocabularies},
        {"dialects", list_dialects}, {"keywords", list_keywords},
        {"formats", list_formats},
    };
    const char *name = options->operands.at[0];
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        if (strcmp(name, lists[i].name) != 0) {
            continue;
        }
        struct buffer text = {0};
        voc_error error;
        bool done = lists[i].write(registry, &text, &error);
        output_finish(STREAM_RESULTS, &text);
        if (!done) {
            show_error(registry, &error, true);
        }
        return done ? STATUS_VALID : STATUS_UNJUDGED;
    }
    usage_error(options,
                "list takes plugins, vocabularies, dialects, keywords or formats, not \"%s\"",
                name);
    return STATUS_UNJUDGED;
}
