#include "reference/options.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *last_in(const struct list *pairs, const char *name)
{
    for (size_t i = pairs->count; i > 0; i -= 2) {
        if (strcmp(pairs->items[i - 2], name) == 0) {
            return pairs->items[i - 1];
        }
    }
    return NULL;
}

static const char *in_environment(const char *name)
{
    char variable[128] = "VOCABLE_";
    size_t size = strlen(variable);
    for (; *name && size + 1 < sizeof variable; name++) {
        bool is_lower = *name >= 'a' && *name <= 'z';
        variable[size++] = (char)(is_lower ? *name - 'a' + 'A' : *name == '-' ? '_' : *name);
    }
    return *name ? NULL : secure_getenv(variable);
}

const char *options_setting(const struct options *options, const char *name)
{
    const char *value = last_in(&options->settings, name);
    value = value ? value : in_environment(name);
    return value ? value : last_in(&options->file_settings, name);
}

const char *options_path_setting(const struct options *options, const char *name)
{
    const char *value = options_setting(options, name);
    if (!value || !*value || value != last_in(&options->file_settings, name)) {
        return value;
    }
    /* Earlier releases started from the current folder, so what is only there is still found. */
    const char *beside = last_in(&options->file_paths, name);
    return access(beside, F_OK) != 0 && access(value, F_OK) == 0 ? value : beside;
}
