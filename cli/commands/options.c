/* Parsing the command line. Options may stand anywhere before "--". */
#include "options.h"

#include "../run/pipeline.h"

#include <vocable/vocable.h>

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const command_names[] = {"",     "validate", "scan", "fill",
                                            "test", "check",    "list", "bench"};

/* What getopt_long() returns. An option with a short form has that as its key. */
enum key {
    KEY_OPERAND = 1,
    KEY_NO_VALUE = ':',
    KEY_HELP = 'h',
    KEY_JOBS = 'j',
    KEY_QUIET = 'q',
    KEY_ALLOW_HTTP = 256,
    KEY_ASSERT_CONTENT,
    KEY_ASSERT_FORMAT,
    KEY_CATALOG,
    KEY_CONFIG,
    KEY_DIALECT,
    KEY_EXCLUDE,
    KEY_INCLUDE,
    KEY_LIMIT,
    KEY_MAP,
    KEY_OUTPUT,
    KEY_PASSES,
    KEY_PLUGIN,
    KEY_REPEAT,
    KEY_RESOLVE,
    KEY_SET,
    KEY_SKIP_EMPTY,
    KEY_SKIP_UNAVAILABLE,
    KEY_STATS,
    KEY_STRICT,
    KEY_SYNTAX,
    KEY_VERSION,
    KEY_WITH
};

static const struct option known[] = {
    {"allow-http", no_argument, NULL, KEY_ALLOW_HTTP},
    {"assert-content", no_argument, NULL, KEY_ASSERT_CONTENT},
    {"assert-format", no_argument, NULL, KEY_ASSERT_FORMAT},
    {"c", required_argument, NULL, KEY_CONFIG}, /* short for --config since the first release */
    {"catalog", required_argument, NULL, KEY_CATALOG},
    {"config", required_argument, NULL, KEY_CONFIG},
    {"dialect", required_argument, NULL, KEY_DIALECT},
    {"exclude", required_argument, NULL, KEY_EXCLUDE},
    {"help", no_argument, NULL, KEY_HELP},
    {"include", required_argument, NULL, KEY_INCLUDE},
    {"jobs", required_argument, NULL, KEY_JOBS},
    {"limit", required_argument, NULL, KEY_LIMIT},
    {"map", required_argument, NULL, KEY_MAP},
    {"output", required_argument, NULL, KEY_OUTPUT},
    {"passes", required_argument, NULL, KEY_PASSES},
    {"plugin", required_argument, NULL, KEY_PLUGIN},
    {"quiet", no_argument, NULL, KEY_QUIET},
    {"repeat", required_argument, NULL, KEY_REPEAT},
    {"resolve", required_argument, NULL, KEY_RESOLVE},
    {"set", required_argument, NULL, KEY_SET},
    {"skip", no_argument, NULL, KEY_SKIP_EMPTY}, /* short for it while it had no rival */
    {"skip-empty", no_argument, NULL, KEY_SKIP_EMPTY},
    {"skip-unavailable", no_argument, NULL, KEY_SKIP_UNAVAILABLE},
    {"st", no_argument, NULL, KEY_STATS}, /* short for --stats since the first release */
    {"stats", no_argument, NULL, KEY_STATS},
    {"strict", no_argument, NULL, KEY_STRICT},
    {"syntax", required_argument, NULL, KEY_SYNTAX},
    {"version", no_argument, NULL, KEY_VERSION},
    {"with", required_argument, NULL, KEY_WITH},
    {NULL, 0, NULL, 0},
};

bool usage_error(const struct options *options, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    voc_hide_passwords(message);

    struct buffer safe = {0};
    put_escaped(&safe, message);
    fprintf(stderr, "vocable: error: %s\nSee \"vocable %s%s--help\".\n", buffer_text(&safe),
            command_names[options->command], options->command == COMMAND_NONE ? "" : " ");
    buffer_free(&safe);
    return false;
}

/* Decimal, or hexadecimal after 0x; K, M and G are powers of 1,024. */
static bool parse_number(const char *text, uint64_t *number)
{
    static const char suffixes[] = "KMG";
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    const char *suffix = *end ? strchr(suffixes, toupper((unsigned char)*end)) : NULL;
    unsigned shift = suffix ? 10 * (unsigned)(suffix - suffixes + 1) : 0;
    if (!isdigit((unsigned char)*text) || errno || end[suffix ? 1 : 0] != '\0' ||
        *number > UINT64_MAX >> shift) {
        return false;
    }
    *number <<= shift;
    return true;
}

static bool set_count(struct options *options, const char *flag, const char *text, uint64_t *count)
{
    return (parse_number(text, count) && *count > 0) ||
           usage_error(options, "%s takes a number above zero, not \"%s\"", flag, text);
}

static bool set_passes(struct options *options, const char *text)
{
    uint64_t mask;
    if (!parse_number(text, &mask) || mask > UINT_MAX) {
        return usage_error(options, "--passes takes a mask such as 0x3f, not \"%s\"", text);
    }
    options->passes = (unsigned)mask;
    return true;
}

static bool refuse_limit(const struct options *options, const char *text)
{
    struct buffer names = {0};
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        buffer_printf(&names, "%s%s", limit > 0 ? ", " : "", voc_limit_name(limit));
    }
    usage_error(options, "--limit takes NAME=N, not \"%s\"; the names are %s", text,
                buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool set_limit(struct options *options, const char *text)
{
    for (voc_limit limit = 0; voc_limit_name(limit) && (size_t)limit < MOST_LIMITS; limit++) {
        const char *name = voc_limit_name(limit);
        size_t size = strlen(name);
        if (strncmp(text, name, size) == 0 && text[size] == '=') {
            options->is_limit_given[limit] = true;
            return parse_number(text + size + 1, &options->limits[limit]) ||
                   usage_error(options, "--limit %s takes a number such as 5000 or 64M, not \"%s\"",
                               name, text + size + 1);
        }
    }
    return refuse_limit(options, text);
}

static bool add_word(struct words *words, const char *word)
{
    words->at[words->count++] = word;
    return true;
}

static bool add_operand(struct options *options, const char *word)
{
    if (options->command != COMMAND_NONE) {
        return add_word(&options->operands, word);
    }
    for (enum command command = COMMAND_VALIDATE; command <= COMMAND_BENCH; command++) {
        if (strcmp(word, command_names[command]) == 0) {
            options->command = command;
            return true;
        }
    }
    return usage_error(
        options, "unknown command \"%s\"; use validate, scan, fill, test, check, list or bench",
        word);
}

static bool add_map(struct options *options, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || equals[1] == '\0') {
        return usage_error(options, "--map takes PREFIX=FOLDER, not \"%s\"", text);
    }
    return add_word(&options->maps, text);
}

static bool add_setting(struct options *options, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text) {
        return usage_error(options, "--set takes NAME=VALUE, not \"%s\"", text);
    }
    return add_word(&options->settings, text);
}

static bool set_output(struct options *options, const char *name)
{
    options->format = format_named(name);
    if (options->format == format_named("github")) {
        assume_github();
    }
    return options->format ||
           usage_error(options,
                       "--output takes text, json, trace, flag, basic, detailed, verbose, sarif, "
                       "junit or github, not \"%s\"",
                       name);
}

/* The member that an option without a value sets, or NULL. */
static bool *switch_of(struct options *options, int key)
{
    switch (key) {
    case KEY_ALLOW_HTTP:
        return &options->allows_http;
    case KEY_ASSERT_CONTENT:
        return &options->asserts_content;
    case KEY_ASSERT_FORMAT:
        return &options->asserts_format;
    case KEY_HELP:
        return &options->wants_help;
    case KEY_QUIET:
        return &options->is_quiet;
    case KEY_SKIP_EMPTY:
        return &options->skips_empty;
    case KEY_SKIP_UNAVAILABLE:
        return &options->skips_unavailable;
    case KEY_STATS:
        return &options->wants_statistics;
    case KEY_STRICT:
        return &options->is_strict;
    case KEY_VERSION:
        return &options->wants_version;
    default:
        return NULL;
    }
}

/* `word` is the argument in which the option stands. */
static bool apply(struct options *options, int key, const char *value, const char *word)
{
    switch (key) {
    case KEY_OPERAND:
        return add_operand(options, value);
    case KEY_CATALOG:
        return add_word(&options->catalogs, value);
    case KEY_CONFIG:
        options->config = value;
        return true;
    case KEY_DIALECT:
        options->dialect = value;
        return true;
    case KEY_EXCLUDE:
        return add_word(&options->excludes, value);
    case KEY_INCLUDE:
        return add_word(&options->includes, value);
    case KEY_JOBS:
        return set_count(options, "--jobs", value, &options->jobs);
    case KEY_LIMIT:
        return set_limit(options, value);
    case KEY_MAP:
        return add_map(options, value);
    case KEY_OUTPUT:
        return set_output(options, value);
    case KEY_PASSES:
        return set_passes(options, value);
    case KEY_PLUGIN:
        return add_word(&options->plugins, value);
    case KEY_REPEAT:
        return set_count(options, "--repeat", value, &options->repeat);
    case KEY_RESOLVE:
        return add_word(&options->resolve, value);
    case KEY_SET:
        return add_setting(options, value);
    case KEY_WITH:
        return add_word(&options->with, value);
    case KEY_SYNTAX:
        options->syntax = value;
        return true;
    case KEY_NO_VALUE:
        return usage_error(options, "%s needs a value", word);
    default:
        return usage_error(options, "unknown option \"%s\"", word);
    }
}

static struct words words_new(int most)
{
    return (struct words){or_exit(calloc((size_t)most + 1, sizeof(char *))), 0};
}

bool options_parse(struct options *options, int count, char **arguments)
{
    *options = (struct options){
        .operands = words_new(count),
        .plugins = words_new(count),
        .with = words_new(count),
        .settings = words_new(count),
        .resolve = words_new(count),
        .maps = words_new(count),
        .includes = words_new(count),
        .excludes = words_new(count),
        .catalogs = words_new(count),
        .config = getenv("VOCABLE_CONFIG"),
        .format = format_named("text"),
        .passes = VOC_PASS_ALL,
    };
    for (;;) {
        const char *word = arguments[optind];
        int key = getopt_long(count, arguments, "-:hj:q", known, NULL);
        if (key == -1) {
            break;
        }
        bool *on = switch_of(options, key);
        if (on) {
            *on = true;
        } else if (!apply(options, key, optarg, word)) {
            return false;
        }
    }
    for (int i = optind; i < count; i++) {
        if (!add_operand(options, arguments[i])) {
            return false;
        }
    }
    if (options->catalogs.count > 0 && options->command != COMMAND_SCAN) {
        return usage_error(options, "--catalog is only for scan");
    }
    if (options->skips_unavailable && options->command != COMMAND_SCAN) {
        return usage_error(options, "--skip-unavailable is only for scan");
    }
    bool is_for_bench = options->repeat > 0 || options->passes != VOC_PASS_ALL;
    return !is_for_bench || options->command == COMMAND_BENCH ||
           usage_error(options, "--repeat and --passes are only for bench");
}

void options_free(struct options *options)
{
    free(options->operands.at);
    free(options->plugins.at);
    free(options->with.at);
    free(options->settings.at);
    free(options->resolve.at);
    free(options->maps.at);
    free(options->includes.at);
    free(options->excludes.at);
    free(options->catalogs.at);
}

/* A person reads no more of one instance. Other formats take all that the library keeps. */
enum { FAILURES_IN_TEXT = 50 };

size_t most_failures(const struct options *options)
{
    bool is_capped =
        options->format == format_named("text") && !options->is_limit_given[VOC_LIMIT_FAILURES];
    return is_capped ? FAILURES_IN_TEXT : 0;
}
