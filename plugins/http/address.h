/* Which URLs may be fetched, and with which token. */
#ifndef HTTP_ADDRESS_H
#define HTTP_ADDRESS_H

#include "settings.h"

/* Passes an http or https URL whose host is on the list, if there is a list. */
bool address_check(const struct settings *settings, const char *url, voc_error *error);

/* Stores the token that a request for the URL carries, or NULL. False for lack of memory. */
bool address_token(const struct settings *settings, const char *url, const char **token);

#endif
