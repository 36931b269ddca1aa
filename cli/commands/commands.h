/* The subcommands. Each has the operands that it needs, and returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "../run/status.h"
#include "options.h"

#include <vocable/vocable.h>

enum status run_validate(voc_registry *registry, const struct options *options);
enum status run_fill(voc_registry *registry, const struct options *options);
enum status run_test(voc_registry *registry, const struct options *options);
enum status run_scan(voc_registry *registry, const struct options *options);
enum status run_check(voc_registry *registry, const struct options *options);
enum status run_list(voc_registry *registry, const struct options *options);
enum status run_bench(voc_registry *registry, const struct options *options);

void write_help(struct buffer *out, enum command command);

#endif
