/* Between paths and file: URIs. */
#include "location.h"

#include "escape.h"

#include <ctype.h>
#include <stdlib.h>
#include <unistd.h>

#define FILE_SCHEME "file://"

char *current_folder_uri(void)
{
    char *folder = getcwd(NULL, 0);
    if (!folder) {
        return NULL;
    }
    struct buffer uri = {0};
    buffer_puts(&uri, FILE_SCHEME);
    escape(&uri, FOR_URI_PATH, folder);
    buffer_puts(&uri, strcmp(folder, "/") == 0 ? "" : "/");
    free(folder);
    return buffer_text(&uri);
}

const char *shorten_uri(const char *uri, const char *folder_uri)
{
    size_t size = folder_uri ? strlen(folder_uri) : 0;
    return size > 0 && strncmp(uri, folder_uri, size) == 0 ? uri + size : uri;
}

bool has_scheme(const char *word)
{
    const char *at = word;
    while (isalnum((unsigned char)*at) || (*at != '\0' && strchr("+-.", *at))) {
        at++;
    }
    return isalpha((unsigned char)*word) && *at == ':';
}

const char *path_of_source(const char *source, struct buffer *storage)
{
    if (strncmp(source, FILE_SCHEME "/", strlen(FILE_SCHEME "/")) != 0) {
        return has_scheme(source) && access(source, F_OK) != 0 ? NULL : source;
    }
    storage->size = 0;
    for (const char *at = source + strlen(FILE_SCHEME); *at; at++) {
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            const char digits[] = {at[1], at[2], '\0'};
            buffer_put(storage, (char)strtol(digits, NULL, 16));
            at += 2;
        } else {
            buffer_put(storage, *at);
        }
    }
    return buffer_text(storage);
}
