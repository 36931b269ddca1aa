/* In 2019-09 these belong to the applicator vocabulary, so that plugin links them too. */
#ifndef UNEVALUATED_KEYWORDS_H
#define UNEVALUATED_KEYWORDS_H

#include <vocable/plugin.h>

extern const voc_keyword unevaluated_items, unevaluated_properties;

#endif
