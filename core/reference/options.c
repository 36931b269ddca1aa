#include "reference/options.h"

#include <stdlib.h>
#include <string.h>

const char *options_setting(const struct options *options, const char *name)
{
    const struct list *settings = &options->settings;
    for (size_t i = settings->count; i > 0; i -= 2) {
        if (strcmp(settings->items[i - 2], name) == 0) {
            return settings->items[i - 1];
        }
    }
    char variable[128] = "VOCABLE_";
    size_t size = strlen(variable);
    for (; *name && size + 1 < sizeof variable; name++) {
        bool is_lower = *name >= 'a' && *name <= 'z';
        variable[size++] = (char)(is_lower ? *name - 'a' + 'A' : *name == '-' ? '_' : *name);
    }
    return *name ? NULL : secure_getenv(variable);
}
