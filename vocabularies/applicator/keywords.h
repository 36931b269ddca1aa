#ifndef APPLICATOR_KEYWORDS_H
#define APPLICATOR_KEYWORDS_H

#include <vocable/plugin.h>

/* logic.c */
extern const voc_keyword all_of, any_of, one_of, negation;

/* condition.c */
extern const voc_keyword condition, consequence, alternative;

/* properties.c */
extern const voc_keyword properties, pattern_properties, additional_properties, property_names;

/* items.c */
extern const voc_keyword prefix_items, items, items_2019, additional_items;

/* contains.c */
extern const voc_keyword contains, contains_2019;

#endif
