/* What the tests of the http plugin share: the server of server.py, and a registry that uses it. */
#ifndef HTTP_SUITE_H
#define HTTP_SUITE_H

#include "reference/fixture.h"

#include <string.h>

struct ports {
    long plain;
    long secure;
    long closed;
};

extern struct ports ports;

/* The server's URL for a name. */
const char *url(const char *name);
const char *secure_url(const char *name);

/* A file of the server's. */
const char *server_path(const char *name);

/* `plan` holds the members that server.py describes. In both texts, ' stands for ". */
void serve(const char *name, const char *plan, const char *body);
void redirect(const char *name, int status, const char *target);

/* What the server has logged since the last call. */
const char *take_log(void);

/* Sends all plain requests to one of our ports, so that a test can use any host name. */
void use_proxy(long port);

/* Starts a new registry with the plugin, after one setting if `name` is not NULL. */
void start_client(const char *name, const char *value);

/* Empties the log, and compiles a reference as a new run of a program would. */
voc_schema *run_again(const char *uri);

#define FOR_AN_HOUR "'headers': {'Cache-Control': 'max-age=3600'}"

void add_allocation_tests(TCase *tests);
void add_credential_tests(TCase *tests);
void add_fetching_tests(TCase *tests);
void add_guard_tests(TCase *tests);
void add_cache_tests(TCase *tests);

#endif
