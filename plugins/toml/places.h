/* From the lines and columns of toml++ to offsets in the text. */
#ifndef TOML_PLACES_H
#define TOML_PLACES_H

#include <string_view>
#include <vector>

class places
{
  public:
    explicit places(std::string_view text);

    /* Both count from 1, and columns count code points. What is past the end gives the end. */
    size_t offset_of(size_t line, size_t column) const;

  private:
    /* The count of code points is noted after every so many bytes, so a long line is not slow. */
    static constexpr size_t stride = 64;

    std::string_view text;
    std::vector<size_t> points_before_line;
    std::vector<size_t> points_before_stride;
};

#endif
