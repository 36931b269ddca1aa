/*
 * Usage: list-keywords ./NAME.so >NAME.keywords
 *
 * Prints the names of a plugin's keywords that can refuse an instance, one on each line. That list
 * is installed beside the plugin. By it Vocable warns of a schema that uses one of them while the
 * plugin is not in use, and need not load any code to know.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <vocable/plugin.h>

/* A keyword with no validator may still assert, by the facts that its parser states. */
static bool may_assert(const voc_keyword *keyword)
{
    return keyword->validate || (keyword->parse && keyword->priority != VOC_PRIORITY_ANNOTATION);
}

static void list(const voc_vocabulary *vocabulary)
{
    for (const voc_keyword *const *each = vocabulary->keywords; each && *each; each++) {
        if (may_assert(*each)) {
            puts((*each)->name);
        }
    }
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fputs("usage: list-keywords ./NAME.so\n", stderr);
        return 2;
    }
    void *library = dlopen(arguments[1], RTLD_LAZY);
    const voc_plugin *plugin = library ? dlsym(library, "voc_plugin_entry") : NULL;
    if (!plugin) {
        fprintf(stderr, "list-keywords: %s\n", dlerror());
        return 1;
    }
    for (const voc_vocabulary *const *each = plugin->vocabularies; each && *each; each++) {
        list(*each);
    }
    return fflush(stdout) != 0 || ferror(stdout);
}
