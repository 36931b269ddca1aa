/* Which URLs may be fetched. */
#ifndef HTTP_ADDRESS_H
#define HTTP_ADDRESS_H

#include "settings.h"

bool address_is_secure(const char *url);

/* Passes an http or https URL whose host is on the list, if there is a list. */
bool address_check(const struct settings *settings, const char *url, voc_error *error);

#endif
