/*
 * Finding a git work tree and its files of ignore rules. Git is never run: it may not be installed,
 * and a repository's configuration can make it run other programs.
 */
#ifndef CLI_SCAN_GIT_H
#define CLI_SCAN_GIT_H

#include "ignore.h"

/* Here the path of a folder is absolute and has no slash at the end, so that of the root is "". */

/* Whether the folder has a .git of its own. */
bool is_work_tree(const char *folder);

/* The work tree that holds an absolute path, or is that path; or NULL. The caller frees it. */
char *find_work_tree(const char *path);

/* Adds the user's rules for all repositories, and then those of .git/info/exclude. */
void add_excludes(struct ignore *ignore, const char *work_tree);

/* Adds the rules of the folder's .gitignore, if it has one. */
void add_gitignore(struct ignore *ignore, const char *folder);

#endif
