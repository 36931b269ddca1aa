/* Keeping toml++ from text that is too deep: it recurses over dotted keys with no bound. */
#ifndef TOML_DEPTH_H
#define TOML_DEPTH_H

#include <string_view>
#include <vocable/syntax.h>

/* Fails the builder if a header, or the brackets and dotted keys of a value, go too deep. */
bool check_depth(voc_builder *builder, std::string_view text);

#endif
