/* The library says what went wrong. Only the command knows which of its flags would help. */
#include "hints.h"

#include <ctype.h>
#include <stdlib.h>

struct source_text {
    const char *text; /* or NULL */
    size_t size;
};

/* The default if the limit was set below that, and otherwise four times as much, where that helps.
 */
static uint64_t next_value(voc_limit limit, uint64_t now)
{
    bool is_size = limit == VOC_LIMIT_DOCUMENT_SIZE || limit == VOC_LIMIT_SCHEMA_SIZE;
    uint64_t most = is_size ? UINT64_C(4) << 30 : UINT64_MAX; /* No longer text can be read. */
    if (now < voc_limit_default(limit)) {
        return voc_limit_default(limit);
    }
    return now < most / 4 ? 4 * now : most;
}

const char *hint_for_limit(const voc_error *error, const voc_registry *registry,
                           struct buffer *storage)
{
    enum { MIB = 1 << 20 };
    if (!error->has_limit) {
        return NULL;
    }
    uint64_t now =
        registry ? voc_registry_limit(registry, error->limit) : voc_limit_default(error->limit);
    uint64_t next = next_value(error->limit, now);
    buffer_clear(storage);
    buffer_printf(storage, "raise it with --limit %s=", voc_limit_name(error->limit));
    buffer_number(storage, next % MIB == 0 ? next / MIB : next);
    buffer_puts(storage, next % MIB == 0 ? "M" : "");
    return next > now ? buffer_text(storage) : NULL;
}

static bool suggests_jsonc(const voc_error *error)
{
    return strcmp(error->suggestion, "jsonc") == 0;
}

/* Whether the first line is a whole JSON text, and the error comes later. */
static bool looks_like_lines(const voc_error *error, const struct source_text *source)
{
    const char *newline = source->text ? memchr(source->text, '\n', source->size) : NULL;
    if (!newline || error->line < 2) {
        return false;
    }
    voc_document *document = or_exit(voc_document_new(NULL));
    bool is_whole = voc_document_read(document, source->text, (size_t)(newline - source->text), 0,
                                      NULL) != NULL;
    voc_document_free(document);
    return is_whole;
}

/* Whether the text starts with a word and a colon, or with a mark that only YAML starts with. */
static bool looks_like_yaml(const struct source_text *source)
{
    size_t at = 0;
    while (at < source->size &&
           (isalnum((unsigned char)source->text[at]) || source->text[at] == '_')) {
        at++;
    }
    if (at > 0) {
        return at < source->size && source->text[at] == ':';
    }
    return source->size > 2 && (source->text[0] == '#' || memcmp(source->text, "- ", 2) == 0 ||
                                memcmp(source->text, "---", 3) == 0);
}

static const char *hint_for_json(const voc_error *error, const struct source_text *source)
{
    if (suggests_jsonc(error)) {
        return "use --syntax jsonc, or name the file .jsonc";
    }
    if (looks_like_yaml(source)) {
        return "if this is YAML, use --syntax yaml";
    }
    return looks_like_lines(error, source) ? "if each line is a document, use --syntax jsonl"
                                           : NULL;
}

/* A first line that only opens a bracket is the start of an indented document. */
static const char *hint_for_line(const struct source_text *source, size_t line)
{
    bool only_opens = (source->size == 1 || (source->size == 2 && source->text[1] == '\r')) &&
                      (*source->text == '[' || *source->text == '{');
    return line == 1 && only_opens ? "if the file is one document, use --syntax json" : NULL;
}

const char *hint_for_instance(const voc_error *error, const voc_registry *registry,
                              const voc_syntax *syntax, const voc_document *document, size_t line,
                              struct buffer *storage)
{
    if (error->code == VOC_ERROR_LIMIT_EXCEEDED) {
        return hint_for_limit(error, registry, storage);
    }
    if (error->code != VOC_ERROR_SYNTAX) {
        return NULL;
    }
    struct source_text source = {0};
    source.text = voc_document_text(document, &source.size);
    if (strcmp(syntax->name, "jsonl") == 0) {
        return hint_for_line(&source, line);
    }
    return strcmp(syntax->name, "json") == 0 ? hint_for_json(error, &source) : NULL;
}

static bool has_http(const voc_registry *registry)
{
    const voc_statistics *resolver;
    for (size_t i = 0; registry && (resolver = voc_registry_statistics_at(registry, i)); i++) {
        if (strcmp(resolver->name, "http") == 0) {
            return true;
        }
    }
    return false;
}

/* Appends the flags that would supply the document that the error misses. */
static const char *name_suppliers(const voc_error *error, const voc_registry *registry,
                                  struct buffer *storage)
{
    char *uri = or_exit(strndup(error->message + error->missing_start, error->missing_size));
    bool is_web = strncmp(uri, "http://", 7) == 0 || strncmp(uri, "https://", 8) == 0;
    buffer_puts(storage, "--resolve FILE|FOLDER or --map ");
    if (is_web) {
        buffer_append(storage, uri, (size_t)(strrchr(uri, '/') + 1 - uri));
    }
    buffer_puts(storage, is_web ? "=FOLDER" : "PREFIX=FOLDER");
    if (is_web && !has_http(registry)) {
        buffer_puts(storage, ", or fetch it with --allow-http");
    }
    free(uri);
    return buffer_text(storage);
}

const char *hint_for_schema(const voc_error *error, const voc_registry *registry,
                            struct buffer *storage)
{
    buffer_clear(storage);
    switch (error->code) {
    case VOC_ERROR_LIMIT_EXCEEDED:
        return hint_for_limit(error, registry, storage);
    case VOC_ERROR_SYNTAX:
        return suggests_jsonc(error) ? "name the file .jsonc" : NULL;
    case VOC_ERROR_KEYWORD_PARSE:
    case VOC_ERROR_INVALID_SCHEMA:
        buffer_printf(storage,
                      "if the schema is written for %s, say so in \"$schema\", or leave that out "
                      "and use --dialect %s",
                      error->suggestion, error->suggestion);
        return error->suggestion[0] ? buffer_text(storage) : NULL;
    case VOC_ERROR_CIRCULAR_DEPENDENCY:
        return strstr(error->pointer, "/$schema")
                   ? "say which draft the meta-schema is written in, as with --dialect draft4"
                   : NULL;
    case VOC_ERROR_UNKNOWN_VOCABULARY:
        return "load the plugin that has it with --plugin NAME|PATH or --config FILE";
    case VOC_ERROR_UNKNOWN_DIALECT:
        buffer_puts(storage, error->suggestion[0] ? "if not, " : "");
        buffer_puts(storage, "define it with --config FILE or --plugin NAME|PATH");
        if (error->missing_size == 0) {
            return buffer_text(storage);
        }
        buffer_puts(storage, "; or supply its meta-schema with ");
        return name_suppliers(error, registry, storage);
    case VOC_ERROR_UNRESOLVED_REFERENCE:
    case VOC_ERROR_SCHEMA_NOT_FOUND:
        /* No flag helps a fragment that leads nowhere in a document that was found. */
        buffer_puts(storage, "supply it with ");
        return error->missing_size > 0 ? name_suppliers(error, registry, storage) : NULL;
    default:
        return NULL;
    }
}
