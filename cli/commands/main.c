/* The vocable command: from the command line to a subcommand. */
#include "../run/output.h"
#include "commands.h"
#include "setup.h"

#include <signal.h>

static const struct {
    enum status (*run)(voc_registry *registry, const struct options *options);
    size_t least_operands;
    size_t most_operands;
    const char *need;
} commands[] = {
    [COMMAND_VALIDATE] = {run_validate, 1, SIZE_MAX, "validate needs a SCHEMA"},
    [COMMAND_FILL] = {run_fill, 1, SIZE_MAX, "fill needs a SCHEMA"},
    [COMMAND_TEST] = {run_test, 1, SIZE_MAX, "test needs a FILE or FOLDER"},
    [COMMAND_SCAN] = {run_scan, 0, SIZE_MAX, NULL},
    [COMMAND_CHECK] = {run_check, 1, SIZE_MAX, "check needs a SCHEMA"},
    [COMMAND_LIST] = {run_list, 1, 1,
                      "list needs one of plugins, vocabularies, dialects, keywords or formats"},
    [COMMAND_BENCH] = {run_bench, 2, 2, "bench needs a SCHEMA and one FILE.jsonl"},
};

static enum status describe(const struct options *options)
{
    struct buffer text = {0};
    if (options->wants_version) {
        buffer_printf(&text, "vocable %s\n", voc_version());
    } else {
        write_help(&text, options->command);
    }
    bool is_asked = options->wants_version || options->wants_help;
    output_finish(is_asked ? STREAM_RESULTS : STREAM_ERRORS, &text);
    return is_asked ? STATUS_VALID : STATUS_UNJUDGED;
}

static enum status run(const struct options *options)
{
    if (options->wants_version || options->wants_help || options->command == COMMAND_NONE) {
        return describe(options);
    }
    size_t count = options->operands.count;
    if (count < commands[options->command].least_operands ||
        count > commands[options->command].most_operands) {
        usage_error(options, "%s", commands[options->command].need);
        return STATUS_UNJUDGED;
    }
    heap_prepare();
    voc_registry *registry = registry_from(options);
    if (!registry) {
        return STATUS_UNJUDGED;
    }
    enum status status = commands[options->command].run(registry, options);
    voc_registry_free(registry);
    return status;
}

int main(int count, char **arguments)
{
    /* Lost output then fails a write, and ends the run with a status of ours. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    struct options options;
    enum status status =
        options_parse(&options, count, arguments) ? run(&options) : STATUS_UNJUDGED;
    options_free(&options);
    return (int)status;
}
