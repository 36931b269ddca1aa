/* The text of --help. */
#include "commands.h"

static const char overview[] =
    "Usage: vocable validate SCHEMA [FILE | FOLDER | -]...\n"
    "       vocable fill SCHEMA [FILE | FOLDER | -]...\n"
    "       vocable test FILE | FOLDER...\n"
    "       vocable scan [FILE | FOLDER]...\n"
    "       vocable check SCHEMA...\n"
    "       vocable list plugins | vocabularies | dialects | keywords | formats\n"
    "       vocable bench SCHEMA FILE.jsonl [--repeat N]\n"
    "       vocable COMMAND --help\n"
    "       vocable --version\n"
    "\n"
    "Validates JSON, JSON Lines, JSONC, YAML and TOML against a JSON Schema.\n"
    "\n"
    "Examples:\n"
    "  vocable validate schema.json data.json\n"
    "  vocable validate schema.json configs/\n"
    "  vocable check schema.json\n";

static const char validate[] =
    "Usage: vocable validate [OPTION]... SCHEMA [FILE | FOLDER | -]...\n"
    "\n"
    "Judges each instance. SCHEMA is a path or a URI, with an optional #fragment. A folder\n"
    "yields its .json, .jsonl, .ndjson, .jsonc, .yaml and .yml files, at any depth. With no\n"
    "FILE, standard input is read.\n"
    "\n"
    "Examples:\n"
    "  vocable validate schema.json data.json\n"
    "  vocable validate --assert-format schema.yaml configs/\n"
    "  vocable validate 'api.json#/$defs/pet' pet.yaml\n"
    "  vocable validate --map https://example.com/schemas/=schemas order.json orders.jsonl\n"
    "  zcat log.jsonl.gz | vocable validate --syntax jsonl --output flag schema.json\n";

static const char fill[] =
    "Usage: vocable fill [OPTION]... SCHEMA [FILE | FOLDER | -]...\n"
    "\n"
    "Prints each instance as a line of JSON with its defaults put in, and judges that. The\n"
    "results go to standard error. Secrets in the instance are printed as they are.\n"
    "\n"
    "Examples:\n"
    "  vocable fill schema.json config.yaml >config.json\n"
    "  vocable fill --quiet schema.json events.jsonl | jq .level\n";

static const char test[] =
    "Usage: vocable test [OPTION]... FILE | FOLDER...\n"
    "\n"
    "Runs files in the format of the official test suite:\n"
    "  [{\"schema\": {\"$ref\": \"schema.json\"}, \"tests\": [{\"data\": 1, \"valid\": true}]}]\n"
    "Each test is judged optimised, plain and explained. Where those disagree, the keyword\n"
    "whose facts are false is named.\n"
    "\n"
    "Examples:\n"
    "  vocable test --with ./acme.so tests/\n"
    "  vocable test --dialect draft7 --map http://localhost:1234/=remotes tests/draft7/*.json\n"
    "\n"
    "Files:\n"
    "  --syntax NAME          json, jsonc or yaml; else by extension, else json\n"
    "  --include GLOB         the files to take from a folder, such as '*.test.json'; repeatable\n"
    "  --exclude GLOB         files or folders to leave out of a folder; repeatable\n";

static const char instance_options[] =
    "\n"
    "Instances:\n"
    "  --syntax NAME          json, jsonl, jsonc, yaml or toml; else by extension, else json\n"
    "  --include GLOB         the files to take from a folder, such as '*.toml'; repeatable\n"
    "  --exclude GLOB         files or folders to leave out of a folder; repeatable\n"
    "  --skip-empty           pass over YAML documents that have no content\n"
    "  --jobs N               threads to use; by default, one for each core\n";

static const char scan[] =
    "Usage: vocable scan [OPTION]... [FILE | FOLDER]...\n"
    "\n"
    "Judges each file by the schema that it names, in a header comment or a $schema member,\n"
    "or else by the one that a catalogue gives it. Folders are walked as git would, and the\n"
    "default is the current one. A schema that a file names must lie under the current folder\n"
    "or a given one, or come from --resolve, --map or --allow-http.\n"
    "\n"
    "Examples:\n"
    "  vocable scan\n"
    "  vocable scan --allow-http --stats\n"
    "  vocable scan --catalog catalog.json --output github\n"
    "\n"
    "Files:\n"
    "  --catalog FILE|URI     schemas by file name, as in SchemaStore's catalog.json, which\n"
    "                         --allow-http adds last; repeatable, and the first match wins\n"
    "  --include GLOB         the only files to take from a folder; repeatable\n"
    "  --exclude GLOB         files or folders to leave out of a folder; repeatable\n"
    "  --syntax NAME          of every file; else by its name, else by how it starts\n"
    "  --skip-empty           pass over YAML documents that have no content\n"
    "  --skip-unavailable     a schema that cannot be had is a warning, and not an error\n"
    "  --jobs N               threads to use; by default, one for each core\n";

static const char check[] =
    "Usage: vocable check [OPTION]... SCHEMA...\n"
    "\n"
    "Checks each schema against its meta-schema, compiles it, and warns of likely mistakes.\n"
    "SCHEMA is a path, a folder or a URI. Warnings fail it only under --strict.\n"
    "With --include GLOB, a folder yields the files that match, such as '*.schema.json'.\n"
    "--exclude GLOB leaves files or folders out.\n"
    "\n"
    "Examples:\n"
    "  vocable check schema.json\n"
    "  vocable check --resolve schemas/ --output github schemas/\n";

static const char list[] =
    "Usage: vocable list [OPTION]... plugins | vocabularies | dialects | keywords | formats\n"
    "\n"
    "Lists what is known. The keywords are those of --dialect, each with its priority and\n"
    "its vocabulary.\n"
    "\n"
    "Examples:\n"
    "  vocable list keywords --dialect draft7\n"
    "  vocable list vocabularies --plugin business\n";

static const char bench[] =
    "Usage: vocable bench [OPTION]... SCHEMA FILE.jsonl\n"
    "\n"
    "Prints one JSON object: compile_ns, and the mean nanoseconds per document when it is\n"
    "already parsed (validate_ns), is text (text_ns) or is a json_object (json_ns). Each is\n"
    "the best of several passes on one thread.\n"
    "\n"
    "Examples:\n"
    "  vocable bench schema.json instances.jsonl\n"
    "  vocable bench --repeat 100 --passes 0 schema.json instances.jsonl\n"
    "\n"
    "Measuring:\n"
    "  --repeat N             validate each document N times in a row\n"
    "  --passes MASK          the optimisations to use, as a sum of VOC_PASS_* bits\n";

static const char result_options[] =
    "\n"
    "Results:\n"
    "  --output FORMAT        text (the default), json, trace, flag, basic, detailed,\n"
    "                         verbose, sarif, junit or github\n"
    "  --quiet                no results: the exit status only\n";

static const char dialect_options[] =
    "\n"
    "Dialects:\n"
    "  --dialect NAME|URI     for schemas without $schema: draft3, draft4, draft6, draft7,\n"
    "                         2019-09, 2020-12 (the default), or one that is configured\n"
    "  --config FILE          plugins, keywords, dialects and maps; also VOCABLE_CONFIG\n"
    "  --with PLUGIN|URI      add a plugin's keywords, or one vocabulary's, to every dialect;\n"
    "                         repeatable\n"
    "  --set NAME=VALUE       a setting for plugins; repeatable\n"
    "  --plugin NAME|PATH     load a plugin; repeatable\n";

static const char schema_options[] =
    "\n"
    "Schemas:\n"
    "  --resolve FILE|FOLDER  add documents that references may name; repeatable\n"
    "  --map PREFIX=FOLDER    read URIs that start with PREFIX from FOLDER; repeatable\n"
    "  --allow-http           fetch http and https references\n"
    "  --assert-format        make \"format\" an assertion\n"
    "  --assert-content       likewise contentEncoding, contentMediaType and contentSchema\n"
    "  --strict               a run with any warning ends with status 1, unless it has earned 2\n"
    "  --stats                show on standard error what resolvers did, and what was held\n"
    "  --limit NAME=N         set a limit; N may end in K, M or G; repeatable\n"
    "\n"
    "Limits, with their defaults:\n";

static const char statuses[] =
    "\n"
    "Exit status: 0 all valid; 1 some invalid; 2 something could not be judged.\n";

static const char test_statuses[] =
    "\n"
    "Exit status: 0 all passed; 1 some failed; 2 something could not be judged.\n";

static void write_limits(struct buffer *out)
{
    enum { MIB = 1 << 20 };
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        uint64_t value = voc_limit_default(limit);
        bool is_round = value > 0 && value % MIB == 0;
        buffer_printf(out, "  %-22s ", voc_limit_name(limit));
        buffer_number(out, is_round ? value / MIB : value);
        buffer_puts(out, is_round ? "M\n" : "\n");
    }
}

void write_help(struct buffer *out, enum command command)
{
    static const char *const starts[] = {
        [COMMAND_NONE] = overview, [COMMAND_VALIDATE] = validate, [COMMAND_SCAN] = scan,
        [COMMAND_CHECK] = check,   [COMMAND_LIST] = list,         [COMMAND_BENCH] = bench,
        [COMMAND_FILL] = fill,     [COMMAND_TEST] = test,
    };
    buffer_puts(out, starts[command]);
    if (command == COMMAND_VALIDATE || command == COMMAND_FILL) {
        buffer_puts(out, instance_options);
    }
    if (command != COMMAND_NONE && command != COMMAND_LIST && command != COMMAND_BENCH) {
        buffer_puts(out, result_options);
    }
    if (command != COMMAND_NONE) {
        buffer_puts(out, dialect_options);
    }
    if (command != COMMAND_NONE && command != COMMAND_LIST) {
        buffer_puts(out, schema_options);
        write_limits(out);
    }
    if (command != COMMAND_LIST) {
        buffer_puts(out, command == COMMAND_TEST ? test_statuses : statuses);
    }
}
