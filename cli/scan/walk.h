/* Listing the files under a folder as git would. */
#ifndef CLI_SCAN_WALK_H
#define CLI_SCAN_WALK_H

#include <stdbool.h>

struct found {
    const char *path;      /* absolute */
    const char *work_tree; /* that it is in, or NULL */
    int failure;           /* an errno for a folder that cannot be listed; otherwise 0 */
    bool is_folder;
};

/* Returns whether to enter it, if it is a folder. */
typedef bool found_fn(void *state, const struct found *found);

/*
 * Tells of each folder and regular file that is not ignored, in bytewise order, and a second time
 * of a folder that cannot be listed. `folder` is a real path.
 * Symbolic links are not followed, and a work tree inside another is not entered.
 */
void walk_folder(const char *folder, found_fn *tell, void *state);

#endif
