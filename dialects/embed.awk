# Writes the C file that core/registry/builtin.h describes, from the JSON files that it is given.
# A file under meta-schemas/ is named by its identifier, and any other by its own name.

function finish() {
    if (count > 0) {
        print "    ;"
        entry = "    {\"" name "\", text_" count ", sizeof text_" count " - 1},\n"
        if (is_meta_schema)
            meta_schemas = meta_schemas entry
        else
            dialects = dialects entry
    }
}

BEGIN {
    print "/* Generated from dialects/. */"
    print "#include \"registry/builtin.h\""
}

FNR == 1 {
    finish()
    count++
    is_meta_schema = FILENAME ~ /meta-schemas\//
    name = FILENAME
    sub(/.*\//, "", name)
    print "static const char text_" count "[] ="
}

is_meta_schema && /^  "\$?id": "/ {
    name = $2
    gsub(/[",#]/, "", name)
}

{
    sub(/^ +/, "")
    gsub(/[\\"?]/, "\\\\&")
    print "    \"" $0 "\\n\""
}

END {
    finish()
    print "const struct builtin_file builtin_dialects[] = {\n" dialects "    {0},\n};"
    print "const struct builtin_file builtin_meta_schemas[] = {\n" meta_schemas "    {0},\n};"
}
