#include "depth.h"

#include <algorithm>
#include <array>

namespace
{

constexpr size_t deepest = 256;

/* The offset of the last byte of the string that opens at `at`, or the size of the text. */
size_t skip_string(std::string_view text, size_t at)
{
    const char quote = text[at];
    const std::string_view triple = quote == '"' ? R"(""")" : "'''";
    const std::string_view closer = triple.substr(0, text.substr(at, 3) == triple ? 3 : 1);
    for (at += closer.size(); at < text.size(); at++) {
        if (text.substr(at, closer.size()) == closer) {
            /* Of a longer run of quotes, the last three close a multi-line string. */
            return closer.size() == 1
                       ? at
                       : std::min(text.find_first_not_of(quote, at), text.size()) - 1;
        }
        at += text[at] == '\\' && quote == '"' ? 1U : 0U;
    }
    return text.size();
}

} // namespace

bool check_depth(voc_builder *builder, std::string_view text)
{
    std::array<size_t, deepest + 1> before_bracket{};
    size_t brackets = 0;
    size_t inside = 0; /* the depth just inside the innermost bracket */
    size_t depth = 0;  /* and that with the dots since */
    for (size_t at = 0; at < text.size(); at++) {
        switch (text[at]) {
        case '"':
        case '\'':
            at = skip_string(text, at);
            break;
        case '#':
            at = std::min(text.find('\n', at), text.size()) - 1;
            break;
        case '.':
            depth++;
            break;
        case '[':
        case '{':
            before_bracket[brackets++] = inside;
            inside = ++depth;
            break;
        case ']':
        case '}':
            depth = inside = brackets > 0 ? before_bracket[--brackets] : 0;
            break;
        case ',':
        case '\n':
            depth = inside;
            break;
        default:
            break;
        }
        if (depth > deepest) {
            voc_build_at(builder, at, 1);
            return voc_build_fail(builder, VOC_ERROR_LIMIT_EXCEEDED,
                                  "limit exceeded: a TOML header or value may have %zu levels",
                                  deepest);
        }
    }
    return true;
}
