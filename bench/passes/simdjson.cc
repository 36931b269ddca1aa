// Usage: simdjson INSTANCES.jsonl
// Times whole passes of simdjson's reading, with no schema: the ceiling for "text".
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <simdjson.h>
#include <string>
#include <vector>

static int measure(const char *path)
{
    using clock = std::chrono::steady_clock;
    std::vector<simdjson::padded_string> lines;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        lines.emplace_back(line);
    }
    simdjson::dom::parser parser;
    size_t malformed = 0;
    auto least = clock::duration::max();
    auto begun = clock::now();
    for (int run = 0; run < 3 || clock::now() - begun < std::chrono::milliseconds(40); run++) {
        auto start = clock::now();
        for (const auto &line : lines) {
            malformed += parser.parse(line).error() != simdjson::SUCCESS;
        }
        least = std::min(least, clock::now() - start);
    }
    std::printf("{\"text\": %f, \"invalid\": %zu}\n",
                std::chrono::duration<double, std::nano>(least).count() /
                    static_cast<double>(lines.size()),
                malformed);
    return 0;
}

int main(int count, char **arguments)
{
    try {
        return count == 2 ? measure(arguments[1]) : 2;
    } catch (const std::exception &) {
        return 2;
    }
}
