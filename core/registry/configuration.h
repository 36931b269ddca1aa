/* Reading a configuration file into plain data. Applying it is for the registry. */
#ifndef REGISTRY_CONFIGURATION_H
#define REGISTRY_CONFIGURATION_H

#include "support/list.h"
#include "value/places/source.h"

#include <vocable/plugin.h>

struct configured_keyword {
    const char *name;
    const voc_value *expand;
    const voc_value *value; /* optional, as is the message */
    const char *message;
};

struct configured_vocabulary {
    const char *file;
    const char *uri;
    const char *dialect;  /* optional */
    struct list keywords; /* of struct configured_keyword */
};

/* One entry of the file. Paths no longer depend on where the file is. */
struct setting {
    const voc_value *value;     /* where it stands, for errors */
    const char *text;           /* a plugin, a path, a URI, a dialect or a setting's value */
    const char *path;           /* of a member of "settings": its text, should that name a file */
    const char *name;           /* a map's prefix, or the name of a setting or a format */
    const voc_dialect *dialect; /* whose house rules may still be a path */
    const struct configured_vocabulary *vocabulary;
};

/* All zeros is an empty one. The lists hold struct setting. */
struct configuration {
    bool is_built_in; /* so its dialects may have "aliases" and "givesWay" */
    struct source source;
    struct list plugins;
    struct list with;
    struct list settings;
    struct list catalogs;
    struct list vocabularies;
    struct list formats; /* each with its schema as `value`, and its example as `text` */
    struct list dialects;
    struct list default_dialect; /* none or one */
    struct list resolve;         /* with the files that dialects name in "metaSchema" */
    struct list map;
};

bool configuration_read(struct configuration *configuration, const char *path, const char *text,
                        size_t size, voc_error *error);

void configuration_free(struct configuration *configuration);

#endif
