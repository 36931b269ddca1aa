/* The rules of gitignore(5). */
#ifndef CLI_SCAN_IGNORE_H
#define CLI_SCAN_IGNORE_H

#include "../run/memory.h"

/* The rules that hold in one folder, the weakest first. All zeros is none. */
struct ignore {
    struct buffer rules;
};

/*
 * Adds the rules in `text`, which count for more than the earlier ones. They are about a folder
 * whose path, with its last slash, takes the first `folder_size` bytes of the paths to come.
 */
void ignore_add(struct ignore *ignore, const char *text, size_t folder_size);

/* Forgets all but the first `count` rules. */
size_t ignore_count(const struct ignore *ignore);
void ignore_rewind(struct ignore *ignore, size_t count);

void ignore_free(struct ignore *ignore);

/* It does not ask whether a folder on the way is ignored. */
bool is_ignored(const struct ignore *ignore, const char *path, bool is_folder);

#endif
