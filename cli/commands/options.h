/* The command line, parsed. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "../run/memory.h"

#include <vocable/report.h>

enum command {
    COMMAND_NONE,
    COMMAND_VALIDATE,
    COMMAND_SCAN,
    COMMAND_FILL,
    COMMAND_TEST,
    COMMAND_CHECK,
    COMMAND_LIST,
    COMMAND_BENCH
};

/* Words of the command line, borrowed from it. NULL follows the last. */
struct words {
    const char **at;
    size_t count;
};

enum { MOST_LIMITS = 32 };

struct options {
    enum command command;
    struct words operands;
    struct words plugins;
    struct words with;
    struct words settings;
    struct words resolve;
    struct words maps;
    struct words includes;
    struct words excludes;
    struct words catalogs;
    const char *dialect;
    const char *config;
    const voc_report_format *format;
    const char *syntax;           /* of every instance, or NULL */
    uint64_t limits[MOST_LIMITS]; /* by voc_limit */
    bool is_limit_given[MOST_LIMITS];
    uint64_t jobs; /* 0 for the number of cores */
    uint64_t repeat;
    unsigned passes;
    bool asserts_format;
    bool asserts_content;
    bool allows_http;
    bool is_quiet;
    bool is_strict;
    bool skips_empty;
    bool skips_unavailable;
    bool wants_statistics;
    bool wants_help;
    bool wants_version;
};

/* Reports a mistake on standard error. The options must be freed either way. */
bool options_parse(struct options *options, int count, char **arguments);
void options_free(struct options *options);

/* To show for one instance, or 0 for all. */
size_t most_failures(const struct options *options);

/* Reports a mistake in the command line, with where to find help. Returns false. */
bool usage_error(const struct options *options, const char *format, ...) VOC_PRINTF(2, 3);

#endif
