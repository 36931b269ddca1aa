/* A report format, and the wording that formats share. A new one is a file, and a line in format.c.
 */
#ifndef REPORT_FORMATS_FORMAT_H
#define REPORT_FORMATS_FORMAT_H

#include "report/writer.h"
#include "text/escape.h"

/* Its functions append to `writer->out`, in which a lack of memory is noticed afterwards. */
struct report_format {
    voc_report_format traits;
    bool lists_failures; /* it wants a result's failures as problems */
    bool has_excerpts;   /* and the secrets that their source lines must hide */
    bool has_warnings;   /* it takes partial outcomes */
    bool has_separator;  /* each problem starts with one byte that the first must not have */
    bool (*write)(voc_writer *writer, const struct outcome *outcome, voc_error *error);
    void (*head)(voc_writer *writer, const voc_tally *tally); /* optional, as is the next */
    void (*tail)(voc_writer *writer, const voc_tally *tally, const char *noun);
};

extern const struct report_format text_format, json_format, flag_format, basic_format,
    detailed_format, verbose_format, sarif_format, junit_format, github_format, trace_format;

/* NULL if there is none. */
const struct report_format *format_named(const char *name);

static inline uint64_t tally_total(const voc_tally *tally)
{
    return tally->of[VOC_VALID] + tally->of[VOC_INVALID] + tally->of[VOC_UNJUDGED];
}

/* The failures that were left out are counted in the text of the last problem. */
static inline size_t omitted_after(const struct outcome *outcome, size_t index)
{
    return index + 1 == outcome->count ? outcome->omitted : 0;
}

/* --- These escape nothing. Put text together in the scratch buffer, and then escape that. --- */

struct buffer *begin_scratch(voc_writer *writer);
void escape_scratch(voc_writer *writer, unsigned destination, struct buffer *out);

/* ":line:column", without the numbers that are 0. */
void write_line_and_column(struct buffer *out, size_t line, size_t column);

/* "path:line:column: " */
void write_place(struct buffer *out, const struct problem *problem);

/* "pointer: message" */
void write_statement(struct buffer *out, const struct problem *problem);

/* The same, followed by the hint and by a count of the failures that are left out, if any. */
void write_full_statement(struct buffer *out, const struct problem *problem, size_t omitted);

/* "and 3 more failures" */
void write_omitted(struct buffer *out, size_t count, bool are_warnings);

/* The path without a leading "./", which CI systems would not match with their files. */
const char *without_dot(const char *path);

/* What to put before a path that starts a line, so that GitHub does not take it for a command. */
const char *line_guard(const voc_writer *writer, const char *path);

/* --- Pieces of JSON. `before` is written as it is: it holds the comma and the member's name. ---
 */

void json_string(struct buffer *out, unsigned log, const char *before, const char *text,
                 size_t size);
void json_text(voc_writer *writer, const char *before, const char *text);
void json_number(voc_writer *writer, const char *before, uint64_t number);
void json_value(voc_writer *writer, const voc_value *value);

/* A problem as one string, with its place. */
void json_problem(voc_writer *writer, const char *before, const struct problem *problem);

#endif
