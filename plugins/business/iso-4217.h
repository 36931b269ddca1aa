/* The currencies of ISO 4217. */
#ifndef BUSINESS_ISO_4217_H
#define BUSINESS_ISO_4217_H

#include <vocable/plugin.h>

/* For gold, drawing rights and the like, which are divided as finely as one likes. */
enum { NO_MINOR_UNITS = -1 };

struct currency {
    char code[4];
    int minor_units;
};

/* The currency in use that has this code, or NULL. */
const struct currency *find_currency(const voc_value *code);

/* Reports that `code`, the instance or one of its members, is no currency. Returns false. */
bool fail_currency(voc_context *context, const voc_value *code);

#endif
