#include "places.h"

#include <algorithm>

namespace
{

bool starts_code_point(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

} // namespace

places::places(std::string_view text) : text(text), points_before_line{0}, points_before_stride{0}
{
    size_t points = 0;
    for (size_t at = 0; at < text.size(); at++) {
        points += starts_code_point(text[at]) ? 1U : 0U;
        if (text[at] == '\n') {
            points_before_line.push_back(points);
        }
        if ((at + 1) % stride == 0) {
            points_before_stride.push_back(points);
        }
    }
}

size_t places::offset_of(size_t line, size_t column) const
{
    if (line > points_before_line.size()) {
        return text.size();
    }
    const size_t wanted = line > 0 && column > 0 ? points_before_line[line - 1] + column - 1 : 0;
    const auto noted =
        std::upper_bound(points_before_stride.begin(), points_before_stride.end(), wanted) - 1;
    size_t at = static_cast<size_t>(noted - points_before_stride.begin()) * stride;
    for (size_t points = *noted; at < text.size(); at++) {
        if (starts_code_point(text[at]) && points++ == wanted) {
            break;
        }
    }
    return at;
}
