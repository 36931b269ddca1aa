/* The ways in which an instance can be written. */
#ifndef CLI_SYNTAX_H
#define CLI_SYNTAX_H

enum syntax { SYNTAX_UNKNOWN, SYNTAX_JSON, SYNTAX_JSONL, SYNTAX_JSONC, SYNTAX_YAML };

/* By the value of --syntax. */
enum syntax syntax_named(const char *name);

/* By the extension, in any case. */
enum syntax syntax_of_path(const char *path);

#endif
