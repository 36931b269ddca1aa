#ifndef VALIDATION_KEYWORDS_H
#define VALIDATION_KEYWORDS_H

#include <vocable/plugin.h>

/* type.c */
extern const voc_keyword type, type_draft4;
void state_kinds(voc_parser *parser, unsigned kinds);

/* constants.c */
extern const voc_keyword enumeration, constant;

/* bounds.c */
extern const voc_keyword minimum, maximum, exclusive_minimum, exclusive_maximum;
extern const voc_keyword minimum_draft4, maximum_draft4, exclusive_minimum_draft4,
    exclusive_maximum_draft4;

/* multiple.c */
extern const voc_keyword multiple_of;

/* sizes.c */
extern const voc_keyword min_length, max_length, min_items, max_items, min_properties,
    max_properties, min_contains, max_contains;

/* pattern.c */
extern const voc_keyword pattern;

/* unique.c */
extern const voc_keyword unique_items;

/* required.c */
extern const voc_keyword required;

#endif
