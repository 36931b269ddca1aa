/* Finding where the secrets of an instance are written, so that excerpts can hide them. */
#include "report/places.h"

#include "value/child.h"
#include "value/document.h"
#include "value/places/thinning.h"

struct secret_search {
    const struct secrets *secrets;
    voc_document *document;
    struct buffer *found; /* of struct passage */
};

/*
 * A syntax may write the names of outer objects again before a member's own, as in `a.b.c = 1`, and
 * tells no place for those. If a dot stands before the span, this extends it to the line's start.
 */
static struct span with_outer_names(const char *text, struct span name)
{
    uint32_t start = name.offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        start--;
    }
    if (start == 0 || text[start - 1] != '.') {
        return name;
    }
    while (start > 0 && text[start - 1] != '\n' && name.offset - start < EXCERPT_REACH) {
        start--;
    }
    return (struct span){start, name.size + (name.offset - start)};
}

/*
 * Notes where each secret in `value` is written. Outside JSON, the children of a container may be
 * written anywhere: under a table's header in TOML, or at an anchor in YAML. So every one of them
 * counts for itself.
 */
static void find_secret_spans(const struct secret_search *search, const voc_value *value,
                              const voc_value *given, bool is_under_secret_name)
{
    voc_document *document = search->document;
    struct span span;
    bool is_hidden = is_secret(search->secrets, value);
    if ((is_hidden || is_under_secret_name) && span_of_value(document, given, &span)) {
        const struct span wide =
            is_under_secret_name ? with_outer_names(document->text, span) : span;
        const struct passage passage = {.text = document->text,
                                        .offset = wide.offset,
                                        .size = is_hidden ? wide.size : wide.size - span.size};
        buffer_append(search->found, &passage, sizeof passage);
    }
    if (is_hidden && !document->is_built) {
        return;
    }
    for (size_t i = 0; i < row_length(given); i++) {
        const voc_value *child = &value->as.items[i];
        bool is_member_value = voc_is(given, VOC_TYPE_OBJECT) && i % 2 == 1;
        find_secret_spans(search, child, &given->as.items[i],
                          is_under_secret_name || (document->is_built && is_member_value &&
                                                   is_secret(search->secrets, child - 1)));
    }
}

/* The size of the string or number that may start here, or 0. */
static size_t token_size(const char *at, const char *end)
{
    const char *next = at;
    if (*at != '"') {
        while (next < end && *next && strchr("0123456789+-.eE", *next)) {
            next++;
        }
        return (size_t)(next - at);
    }
    for (next++; next < end && *next != '"'; next++) {
        next += *next == '\\' && next + 1 < end;
    }
    return next < end ? (size_t)(next + 1 - at) : 0;
}

/*
 * The children in a cut are gone, but an excerpt may show their text. Its middle is missing, so
 * nothing tells which quotes open a string, and each is tried.
 */
static bool find_copies_in(const struct secret_search *search, const struct cut *cut,
                           voc_document *scratch)
{
    const char *text = search->document->text;
    const char *end = text + cut->offset + cut->size;
    voc_error error = {.code = VOC_OK};
    for (const char *at = text + cut->offset; at < end && error.code != VOC_ERROR_OUT_OF_MEMORY;) {
        size_t size = token_size(at, end);
        const voc_value *value = size > 0 ? voc_document_read(scratch, at, size, 0, &error) : NULL;
        if (value && is_secret(search->secrets, value)) {
            const struct passage copy = {.text = text, .offset = (size_t)(at - text), .size = size};
            buffer_append(search->found, &copy, sizeof copy);
        }
        at += *at == '\\' && at + 1 < end ? 2 : *at == '"' || size == 0 ? 1 : size;
    }
    return error.code != VOC_ERROR_OUT_OF_MEMORY;
}

static bool find_copies_in_cuts(const struct secret_search *search)
{
    const struct places *places = &search->document->places;
    voc_document *scratch = places->cut_count > 0 ? voc_document_new(NULL) : NULL;
    bool done = scratch || places->cut_count == 0;
    for (size_t i = 0; done && i < places->cut_count; i++) {
        done = find_copies_in(search, &places->cuts[i], scratch);
    }
    voc_document_free(scratch);
    return done;
}

bool find_secret_passages(const voc_subject *subject, const struct secrets *secrets,
                          const voc_value *instance, const voc_value *given, struct buffer *found)
{
    const struct secret_search search = {secrets, subject->document, found};
    find_secret_spans(&search, instance, given, false);
    return find_copies_in_cuts(&search) && !found->failed &&
           !subject->document->places.lacks_memory;
}
