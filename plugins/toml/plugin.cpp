/*
 * The toml plugin: TOML 1.0, parsed by toml++. It is also the example of a plugin in C++. Such a
 * plugin fills in its tables without the macros for C, and lets no exception out to the library.
 */
#include "depth.h"
#include "library.h"
#include "places.h"

#include <algorithm>
#include <exception>
#include <string>

namespace
{

/* Walks the tree of toml++, and builds the same values. */
class converter
{
  public:
    converter(voc_builder *builder, std::string_view text)
        : builder(builder), text(text), index(text)
    {
    }

    bool build(const toml::node &node)
    {
        const std::string_view written = move_to(node.source());
        switch (node.type()) {
        case toml::node_type::table:
            return build_table(*node.as_table());
        case toml::node_type::array:
            return build_array(*node.as_array());
        case toml::node_type::string: {
            const std::string &string = node.as_string()->get();
            return voc_build_string(builder, string.data(), string.size(), 0);
        }
        case toml::node_type::integer:
            return voc_build_integer(builder, node.as_integer()->get());
        case toml::node_type::boolean:
            return voc_build_boolean(builder, node.as_boolean()->get());
        case toml::node_type::floating_point:
            return build_float(written);
        default:
            return build_date_or_time(written);
        }
    }

    void refuse(const toml::parse_error &error)
    {
        /* Its words start "Error while parsing table header: ". */
        constexpr std::string_view opening = "Error ";
        std::string_view words = error.description();
        words.remove_prefix(words.substr(0, opening.size()) == opening ? opening.size() : 0);
        move_to(error.source());
        voc_build_fail(builder, VOC_ERROR_SYNTAX, "not TOML: %.*s", static_cast<int>(words.size()),
                       words.data());
    }

  private:
    /* Makes the region the builder's place, and returns its text. */
    std::string_view move_to(const toml::source_region &region)
    {
        const size_t start = index.offset_of(region.begin.line, region.begin.column);
        const size_t end = std::max(start, index.offset_of(region.end.line, region.end.column));
        voc_build_at(builder, start, end - start);
        return text.substr(start, end - start);
    }

    bool close(const toml::node &container)
    {
        move_to(container.source());
        return voc_build_end(builder);
    }

    bool build_array(const toml::array &array)
    {
        return voc_build_array(builder) &&
               std::all_of(array.begin(), array.end(),
                           [this](const toml::node &item) { return build(item); }) &&
               close(array);
    }

    /* toml++ sorts a table by its keys. Here they keep the order in which they are written. */
    bool build_table(const toml::table &table)
    {
        using member = std::pair<const toml::key *, const toml::node *>;
        std::vector<member> members;
        members.reserve(table.size());
        for (const auto &[key, value] : table) {
            members.emplace_back(&key, &value);
        }
        std::sort(members.begin(), members.end(), [](const member &a, const member &b) {
            return a.first->source().begin < b.first->source().begin;
        });
        bool done = voc_build_object(builder, VOC_NAMES_DISTINCT);
        for (const auto &[key, value] : members) {
            move_to(key->source());
            done = done && voc_build_name(builder, key->data(), key->length(), 0) && build(*value);
        }
        return done && close(table);
    }

    /* From its text, since the double that toml++ has made of it is rounded. */
    bool build_float(std::string_view written)
    {
        if (written.find('n') != std::string_view::npos) { /* inf or nan */
            return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                                  "JSON has no number for %.*s; if it is text, quote it",
                                  static_cast<int>(written.size()), written.data());
        }
        std::string number(written.substr(written.substr(0, 1) == "+" ? 1 : 0));
        number.erase(std::remove(number.begin(), number.end(), '_'), number.end());
        return voc_build_number(builder, number.data(), number.size());
    }

    /* From its text too, which keeps every decimal. RFC 3339 writes "T" and "Z" as capitals. */
    bool build_date_or_time(std::string_view written)
    {
        std::string string(written.substr(0, written.find_last_not_of(' ') + 1));
        for (char &byte : string) {
            byte = byte == ' ' || byte == 't' ? 'T' : byte == 'z' ? 'Z' : byte;
        }
        return voc_build_string(builder, string.data(), string.size(), 0);
    }

    voc_builder *builder;
    std::string_view text;
    places index;
};

void parse_or_throw(voc_builder *builder, std::string_view text)
{
    /* The library has removed one byte-order mark, and toml++ would pass over a second. */
    if (text.substr(0, 3) == "\xEF\xBB\xBF") {
        voc_build_fail(builder, VOC_ERROR_SYNTAX, "not TOML: there are two byte-order marks");
    } else if (check_depth(builder, text)) {
        const toml::parse_result result = toml::parse(text);
        converter values(builder, text);
        if (result) {
            values.build(result.table());
        } else {
            values.refuse(result.error());
        }
    }
}

/* The library is C, so no exception may leave. Here, the only cause of one is a lack of memory. */
void parse(voc_builder *builder, const char *text, size_t size) noexcept
{
    /* Throwing needs a little memory for each thread, which this claims while there is some. */
    [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
    try {
        parse_or_throw(builder, {text, size});
    } catch (const std::exception &) {
        voc_build_fail(builder, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
    }
}

constexpr const char *extensions[] = {".toml", nullptr};
constexpr const char *media_types[] = {"application/toml", nullptr};

/* C++17 has no designated initialisers. A constant expression needs no code to run at loading. */
constexpr voc_syntax syntax = [] {
    voc_syntax table{};
    table.size = sizeof table;
    table.name = "toml";
    table.extensions = extensions;
    table.media_types = media_types;
    table.parse = parse;
    table.flags = VOC_SYNTAX_UTF8_ONLY;
    return table;
}();

constexpr const voc_syntax *syntaxes[] = {&syntax, nullptr};

} // namespace

/* <vocable/plugin.h> has declared it, exported and with C's linkage. */
constexpr voc_plugin voc_plugin_entry = [] {
    voc_plugin table{};
    table.abi = VOC_ABI_VERSION;
    table.size = sizeof table;
    table.name = "toml";
    table.description = "Reads TOML 1.0";
    table.syntaxes = syntaxes;
    return table;
}();
