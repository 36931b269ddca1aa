/* Listing the files in a folder. */
#ifndef SUPPORT_FOLDER_H
#define SUPPORT_FOLDER_H

#include "support/list.h"

struct folder_search {
    struct arena *arena;
    bool is_recursive; /* links to folders are not followed, so there are no loops */
    bool (*is_wanted)(const void *state, const char *path);
    const void *state;
    struct list paths; /* the result: regular files, in the same order on every run */
};

/* Passes over names that start with a dot. */
bool folder_list(struct folder_search *search, const char *folder, voc_error *error);

#endif
