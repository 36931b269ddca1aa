/* Telling UTF-16 and UTF-32 from UTF-8, and converting them. */
#include "value/utf8.h"

#include <string.h>
#include <vocable/value.h>

voc_encoding voc_detect_encoding(const char *bytes, size_t size, size_t *mark_size)
{
    static const struct {
        const char *mark;
        size_t size;
        voc_encoding encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, VOC_UTF8},     {"\xFF\xFE\0\0", 4, VOC_UTF32_LE},
        {"\0\0\xFE\xFF", 4, VOC_UTF32_BE}, {"\xFF\xFE", 2, VOC_UTF16_LE},
        {"\xFE\xFF", 2, VOC_UTF16_BE},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    }
    /* Without a mark, the zeros of the first character tell, since that one is ASCII. */
    *mark_size = 0;
    if (size >= 4 && !bytes[1] && !bytes[2] && !bytes[0] != !bytes[3]) {
        return bytes[0] ? VOC_UTF32_LE : VOC_UTF32_BE;
    }
    if (size >= 2 && !bytes[0] != !bytes[1]) {
        return bytes[0] ? VOC_UTF16_LE : VOC_UTF16_BE;
    }
    return VOC_UTF8;
}

static uint32_t unit_at(const char *bytes, size_t width, bool is_big_endian)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++) {
        unit = unit << 8 | (uint8_t)bytes[is_big_endian ? i : width - 1 - i];
    }
    return unit;
}

size_t voc_decode(voc_encoding encoding, const char *bytes, size_t size, size_t *used, char *out)
{
    if (encoding == VOC_UTF8) {
        memcpy(out, bytes, size);
        return *used = size;
    }
    size_t width = encoding == VOC_UTF16_LE || encoding == VOC_UTF16_BE ? 2 : 4;
    bool is_big_endian = encoding == VOC_UTF16_BE || encoding == VOC_UTF32_BE;
    size_t written = 0;
    size_t at = 0;
    for (; size - at >= width; at += width) {
        uint32_t code = unit_at(bytes + at, width, is_big_endian);
        if (width == 2 && is_lead_surrogate(code)) {
            if (size - at < 4) {
                break;
            }
            uint32_t trail = unit_at(bytes + at + 2, width, is_big_endian);
            if (is_trail_surrogate(trail)) {
                code = join_surrogates(code, trail);
                at += 2;
            }
        }
        if (code > 0x10FFFF || is_lead_surrogate(code) || is_trail_surrogate(code)) {
            out[written++] = '\xFF';
        } else {
            written += utf8_encode(code, out + written);
        }
    }
    *used = at;
    return written;
}
