/* vocable scan */
#include "../scan/scan.h"

#include "../run/diagnosis.h"
#include "../run/pipeline.h"
#include "../scan/names.h"
#include "commands.h"
#include "setup.h"
#include "statistics.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define SCHEMASTORE "https://www.schemastore.org/api/json/catalog.json"

/* `name` is a path or a URI. */
static bool add_catalog(struct scan *scan, voc_registry *registry, const char *name,
                        voc_error *error)
{
    bool exists = access(name, R_OK) == 0;
    if (!exists && has_scheme(name)) {
        return catalogs_add(&scan->catalogs, registry, name, name, error);
    }
    char *path = exists ? realpath(name, NULL) : NULL;
    if (!path) {
        input_error(error, errno);
        snprintf(error->source, sizeof error->source, "%s", name);
        return false;
    }
    char *uri = uri_of_path(path);
    bool done = catalogs_add(&scan->catalogs, registry, name, uri, error);
    free(uri);
    free(path);
    return done;
}

/* The user did not name it, and may be allowed other hosts only, so the scan goes on without. */
static void add_schemastore(struct scan *scan, voc_registry *registry)
{
    voc_error error;
    if (add_catalog(scan, registry, SCHEMASTORE, &error)) {
        return;
    }
    struct buffer text = {0};
    buffer_puts(&text, "vocable: warning: SchemaStore's catalogue is left out: ");
    put_escaped(&text, error.message);
    buffer_putc(&text, '\n');
    output_finish(STREAM_ERRORS, &text);
    scan->lacks_schemastore = true;
}

/* Those of the command line come first, and then those of the configuration. */
static bool add_catalogs(struct scan *scan, voc_registry *registry, const struct options *options)
{
    const struct words *given = &options->catalogs;
    bool lacks_schemastore = options->allows_http;
    for (size_t i = 0;; i++) {
        const char *name =
            i < given->count ? given->at[i] : voc_registry_catalog_at(registry, i - given->count);
        voc_error error;
        if (!name) {
            break;
        }
        if (!add_catalog(scan, registry, name, &error)) {
            show_error(registry, &error, true);
            return false;
        }
        lacks_schemastore &= strcmp(name, SCHEMASTORE) != 0;
    }
    if (lacks_schemastore) {
        add_schemastore(scan, registry);
    }
    return true;
}

/* Where the schemas that files name may lie, with NULL at the end. The caller frees the array. */
static const char **allowed_folders(const struct words *operands)
{
    const char **folders = (const char **)or_exit(calloc(operands->count + 2, sizeof *folders));
    size_t count = 0;
    folders[count++] = ".";
    for (size_t i = 0; i < operands->count; i++) {
        struct stat status;
        if (stat(operands->at[i], &status) == 0 && S_ISDIR(status.st_mode)) {
            folders[count++] = operands->at[i];
        }
    }
    return folders;
}

static void find_files(struct scan *scan, voc_registry *registry, const struct options *options)
{
    scan->files = (struct files){.inputs = {.registry = registry,
                                            .includes = options->includes.at,
                                            .excludes = options->excludes.at},
                                 .catalogs = &scan->catalogs,
                                 .folder = scan->folder,
                                 .syntax = options->syntax};
    for (size_t i = 0; i < options->operands.count; i++) {
        files_add(&scan->files, options->operands.at[i]);
    }
    if (options->operands.count == 0) {
        files_add(&scan->files, ".");
    }
}

static enum status judge_files(struct scan *scan, voc_registry *registry,
                               const struct options *options)
{
    const char **folders = allowed_folders(&options->operands);
    schemas_init(&scan->schemas, registry, folders, &scan->files.inputs);
    struct report report;
    const struct brief brief = {.registry = registry,
                                .report = &report,
                                .skips_empty = options->skips_empty,
                                .handle = choose_and_judge,
                                .state = scan};
    report_begin(&report, options->is_quiet ? NULL : options->format, most_failures(options));
    report.tally.warnings += scan->lacks_schemastore;
    pipeline_run(&brief, &scan->files.inputs, &report, (size_t)options->jobs);
    tell_remarks(scan, &report);
    if (options->wants_statistics) {
        show_resolvers(registry);
    }
    schemas_free(&scan->schemas);
    free((void *)folders);
    return report_end(&report, "instance", options->is_strict);
}

enum status run_scan(voc_registry *registry, const struct options *options)
{
    struct scan scan = {.folder = getcwd(NULL, 0),
                        .jsonc = voc_registry_find_syntax(registry, "jsonc", NULL),
                        .skips_unavailable = options->skips_unavailable,
                        .wants_statistics = options->wants_statistics};
    if (!scan.folder) {
        voc_error error;
        voc_error_set(&error, VOC_ERROR_IO, "cannot find the current folder: %s", strerror(errno));
        show_error(NULL, &error, false);
        return STATUS_UNJUDGED;
    }
    scan.folder_uri = uri_of_path(scan.folder);
    enum status status = STATUS_UNJUDGED;
    if (add_catalogs(&scan, registry, options)) {
        find_files(&scan, registry, options);
        status = judge_files(&scan, registry, options);
        files_free(&scan.files);
    }
    catalogs_free(&scan.catalogs);
    free(scan.folder_uri);
    free(scan.folder);
    return status;
}
