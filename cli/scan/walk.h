/* Listing the files under a folder as git would. */
#ifndef CLI_SCAN_WALK_H
#define CLI_SCAN_WALK_H

struct found {
    const char *path;      /* absolute */
    const char *work_tree; /* that it is in, or NULL */
    int failure;           /* 0 for a file; an errno for a folder that cannot be listed */
};

typedef void found_fn(void *state, const struct found *found);

/*
 * Tells of each regular file that is not ignored, in bytewise order. `folder` is a real path.
 * Symbolic links are not followed, and a work tree inside another is not entered.
 */
void walk_folder(const char *folder, found_fn *tell, void *state);

#endif
