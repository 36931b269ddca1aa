/* pcre2, for UTF-8. */
#ifndef REGEX_LIBRARY_H
#define REGEX_LIBRARY_H

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#endif
