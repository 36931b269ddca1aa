/* Where things are written. No other part of a report asks a document for its text or places. */
#ifndef REPORT_PLACES_H
#define REPORT_PLACES_H

#include "text/excerpt.h"

#include <vocable/report.h>

/*
 * Finds a value or a member's name. If its place is not known, the passage has only the subject's
 * line. False for lack of memory.
 */
bool find_value(const voc_subject *subject, const voc_value *value, struct passage *passage);

/* The subject's value, or NULL if its document has none. */
const voc_value *subject_root(const voc_subject *subject);

/* The one character at a line and column of the document, as an error gives them. */
struct passage find_character(const voc_subject *subject, size_t line, size_t column);

/* The line and column just after a passage that has its text. */
struct passage passage_end(const struct passage *passage);

/* Likewise for the part of the passage that stands on its first line. */
struct passage first_line_end(const struct passage *passage);

/* Whether the passage's text is all of its file: not one record, nor what streaming has left. */
bool has_whole_file(const voc_subject *subject, const struct passage *passage);

/*
 * Appends a passage for each place in the subject's text where a secret of the instance is written.
 * `given` is the instance as it was read, before any defaults were put in. False for lack of
 * memory.
 */
bool find_secret_passages(const voc_subject *subject, const struct secrets *secrets,
                          const voc_value *instance, const voc_value *given, struct buffer *found);

#endif
