/* The `format` keyword, which is compiled into both format plugins. */
#ifndef FORMAT_ANNOTATION_KEYWORD_H
#define FORMAT_ANNOTATION_KEYWORD_H

#include <vocable/plugin.h>

/* It annotates, and asserts the formats that are known if VOC_OPTION_ASSERT_FORMAT is set. */
extern const voc_keyword annotating_format;

/* Likewise, with the names that draft 3 has for its formats. */
extern const voc_keyword annotating_format_draft3;

/* It always asserts, and refuses a format that is not known. */
extern const voc_keyword asserting_format;

#endif
