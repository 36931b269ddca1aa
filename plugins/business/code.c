/* Identifiers as people write them, and the sums that guard them. Nothing here heeds the locale. */
#include "business.h"

#include <string.h>

bool code_read(struct code *code, const voc_value *string, const char *separators)
{
    *code = (struct code){0};
    for (size_t i = 0; i < voc_size(string); i++) {
        char character = voc_text(string)[i];
        if (character != '\0' && strchr(separators, character)) {
            continue;
        }
        if (character >= 'a' && character <= 'z') {
            character = (char)(character - 'a' + 'A');
        }
        bool is_letter = character >= 'A' && character <= 'Z';
        if (!(is_letter || is_digit(character)) || code->size == CODE_CAPACITY) {
            return false;
        }
        code->text[code->size++] = character;
    }
    return true;
}

bool has_shape(const char *text, const char *shape)
{
    for (; *text && *shape; text++, shape++) {
        bool fits = *shape == '9' ? is_digit(*text) : *shape == '?' || *shape == *text;
        if (!fits) {
            return false;
        }
    }
    return *text == *shape;
}

uint64_t number_of(const char *digits, size_t count)
{
    uint64_t number = 0;
    for (size_t i = 0; i < count; i++) {
        number = number * 10 + digit_value(digits[i]);
    }
    return number;
}

unsigned weighted_sum(const char *digits, const unsigned char *weights, size_t count)
{
    unsigned sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += digit_value(digits[i]) * weights[i];
    }
    return sum;
}

unsigned luhn_sum(const char *digits, size_t count)
{
    unsigned sum = 0;
    for (size_t from_end = 0; from_end < count; from_end++) {
        unsigned term = digit_value(digits[count - 1 - from_end]) << (from_end % 2);
        sum += term / 10 + term % 10;
    }
    return sum % 10;
}

unsigned extend_mod_97(unsigned remainder, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (is_digit(text[i])) {
            remainder = (remainder * 10 + digit_value(text[i])) % 97;
        } else {
            remainder = (remainder * 100 + (unsigned)(text[i] - 'A') + 10) % 97;
        }
    }
    return remainder;
}
