/* Turning a stream of YAML into JSON texts, by the core schema of YAML 1.2. */
#ifndef CLI_YAML_CONVERTER_H
#define CLI_YAML_CONVERTER_H

#include "../excerpt.h"

struct converter;

/* Aliases may expand a stream to `most_expansion` bytes; 0 sets a bound that suits its size. */
struct converter *converter_new(uint64_t most_nesting, uint64_t most_expansion);
void converter_free(struct converter *converter);

/* Starts on bytes in any Unicode encoding, which must stay as they are. */
void converter_start(struct converter *converter, const char *bytes, size_t size);

/* The stream as UTF-8, to which spans refer. */
struct quotable converter_source(const struct converter *converter);

/* Every stream has at least one document: an empty one is null. */
bool converter_has_next(const struct converter *converter);

/*
 * The next document as JSON, valid until the next call; or NULL, with an error and its span. After
 * an error, the documents that follow can still be had. `*line` is where the document starts.
 */
const struct buffer *converter_next(struct converter *converter, size_t *line, voc_error *error,
                                    struct span *error_span);

/* Where the value or name at this offset of the JSON is written. */
struct span converter_span(const struct converter *converter, size_t json_offset);

#endif
