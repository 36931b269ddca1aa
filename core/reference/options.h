/* The switches and limits under which documents are read and schemas are compiled. */
#ifndef REFERENCE_OPTIONS_H
#define REFERENCE_OPTIONS_H

#include "support/limits.h"
#include "support/list.h"

#include <vocable/vocable.h>

enum { OPTION_COUNT = VOC_OPTION_LINT + 1 };

struct options {
    bool on[OPTION_COUNT];
    struct limits limits;
    unsigned passes;
    struct list settings;      /* pairs of a name and a value; it only grows, so copies stay true */
    struct list file_settings; /* likewise, from configuration files */
    struct list file_paths;    /* the same again, each value read as a path from its file */
    const char *const *fences; /* NULL, or the only folders whose files references may read */
    bool is_for_meta_schema;   /* which is read without the vocabularies that join every dialect */
};

/* The last value that the program set, else the environment's, else the last file's, else NULL. */
const char *options_setting(const struct options *options, const char *name);

/* Likewise for one that names a file or a folder; see voc_registry_path_setting(). */
const char *options_path_setting(const struct options *options, const char *name);

static inline unsigned options_read_flags(const struct options *options)
{
    return options->on[VOC_OPTION_UNIQUE_NAMES] ? VOC_READ_UNIQUE_NAMES : 0;
}

#endif
