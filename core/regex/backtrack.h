/* The engine for any pattern: pcre2, with a meter on its work and a bound on its memory. */
#ifndef REGEX_BACKTRACK_H
#define REGEX_BACKTRACK_H

#include "regex/library.h"
#include "regex/regex.h"
#include "regex/tree.h"

/* Lowers and compiles a parsed tree. The caller frees the code. NULL after a failure. */
pcre2_code *backtrack_compile(struct tree *tree);

/* `is_jit` says that pcre2_jit_compile() has succeeded on the code. */
enum regex_outcome backtrack_match(struct regex_matcher *matcher, const pcre2_code *code,
                                   bool is_jit, const char *text, size_t size);

/* Frees the part of the matcher that is pcre2's. */
void backtrack_free(struct regex_matcher *matcher);

#endif
