#include "conformance/files.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

struct file open_file(const char *path)
{
    struct file file = {.path = path};
    succeeds(file.document = voc_document_new(&error));
    succeeds(file.root = voc_document_read_file(file.document, path, 0, &error));
    return file;
}

void close_file(struct file *file)
{
    voc_document_free(file->document);
}

const char *text_in(const struct file *file, const voc_value *value, size_t *size)
{
    voc_place place;
    ck_assert(voc_document_locate(file->document, value, &place));
    *size = place.size;
    return voc_document_text(file->document, NULL) + place.offset;
}

const char *c_string(const voc_value *string)
{
    static char texts[16][1024];
    static size_t next;
    char *text = texts[next++ % 16];
    (void)snprintf(text, sizeof *texts, "%.*s", string ? (int)voc_size(string) : 0,
                   string ? voc_text(string) : "");
    return text;
}

glob_t find_files(const char *format, ...)
{
    char pattern[PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(pattern, sizeof pattern, format, arguments);
    va_end(arguments);
    glob_t found;
    ck_assert_msg(glob(pattern, 0, NULL, &found) == 0, "no file matches %s", pattern);
    return found;
}

const char *add_from(const struct file *file, const voc_value *schema, const char *uri)
{
    size_t size = 0;
    const char *text = text_in(file, schema, &size);
    const char *added = voc_registry_add_text(registry, uri, text, size, 0, &error);
    ck_assert_msg(added, "%s: %.*s: %s", file->path, (int)size, text, error.message);
    return added;
}

void renew_registry(const char *dialect)
{
    voc_registry_free(registry);
    succeeds(registry = voc_registry_new(&error));
    succeeds(voc_registry_set_dialect(registry, dialect, &error));
    const char *remotes = data_path(OFFICIAL_SUITE "/remotes");
    if (access(remotes, R_OK) == 0) {
        succeeds(voc_registry_add_map(registry, "http://localhost:1234/", remotes, &error));
    }
}
