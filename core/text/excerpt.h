/* The source line on which something stands, as it is shown under a message. */
#ifndef TEXT_EXCERPT_H
#define TEXT_EXCERPT_H

#include "text/mask.h"

#include <locale.h>

/* The bytes on each side of the caret that are looked at. */
enum { EXCERPT_REACH = 400 + REDACTION_MARGIN };

/* A stretch of a file. All zeros means that the place is not known. */
struct passage {
    size_t line;      /* from 1 */
    size_t column;    /* from 1, in code points; 0 if only the line is known */
    const char *text; /* a piece of the file that holds the stretch and its first line, or NULL */
    size_t text_size;
    size_t offset; /* of the stretch in `text` */
    size_t size;
    size_t end_line; /* these two are 0 unless `text` may lack a part of the stretch */
    size_t end_column;
};

/* What an excerpt must not show. */
struct censor {
    const struct compiled *schema; /* whose redactors are run; may be NULL */
    const struct passage *secrets; /* where the concealed values are written */
    size_t secret_count;
};

/* Measures characters in the columns of a terminal. All zeros is a new one. */
struct ruler {
    locale_t locale;
    bool is_open;
};

void ruler_free(struct ruler *ruler);

/* Where the passage came to stand in the excerpt, in the columns of a terminal. */
struct underline {
    size_t indent;
    size_t width;
};

/* Writes the line on which the passage starts: masked, clipped, and escaped for `destination`. */
struct underline write_excerpt(struct buffer *out, unsigned destination, struct ruler *ruler,
                               const struct censor *censor, const struct passage *passage);

/* The offset that lies `*characters` further on, or `end`. It takes off as many as it passed. */
size_t skip_characters(const char *text, size_t at, size_t end, size_t *characters);

#endif
