/* Each country's rules for its tax numbers. */
#ifndef BUSINESS_TAX_SCHEMES_H
#define BUSINESS_TAX_SCHEMES_H

#include <vocable/plugin.h>

/* How near a number comes to being right, nearest last. */
enum tax_fit { TAX_WRONG_FORM, TAX_WRONG_CHECK, TAX_RIGHT };

struct tax_scheme;

/* The scheme of the country that a string names, or NULL. */
const struct tax_scheme *find_tax_scheme(const voc_value *country);

enum tax_fit check_tax_number(const struct tax_scheme *scheme, const voc_value *string);

#endif
