/* The files of dialects/, which the build compiles into the library. */
#ifndef REGISTRY_BUILTIN_H
#define REGISTRY_BUILTIN_H

#include <stddef.h>

struct builtin_file {
    const char *name; /* a dialect's file name; a meta-schema's identifier, without a '#' */
    const char *text;
    size_t size;
};

/* Both end in an entry whose name is NULL. The last dialect is the default. */
extern const struct builtin_file builtin_dialects[];
extern const struct builtin_file builtin_meta_schemas[];

#endif
