# The last dialect is the default.
builtin_files = \
	dialects/draft3.json \
	dialects/draft4.json \
	dialects/draft6.json \
	dialects/draft7.json \
	dialects/2019-09.json \
	dialects/2020-12.json \
	dialects/meta-schemas/2019-09/applicator.json \
	dialects/meta-schemas/2019-09/content.json \
	dialects/meta-schemas/2019-09/core.json \
	dialects/meta-schemas/2019-09/format.json \
	dialects/meta-schemas/2019-09/meta-data.json \
	dialects/meta-schemas/2019-09/schema.json \
	dialects/meta-schemas/2019-09/validation.json \
	dialects/meta-schemas/2020-12/applicator.json \
	dialects/meta-schemas/2020-12/content.json \
	dialects/meta-schemas/2020-12/core.json \
	dialects/meta-schemas/2020-12/format-annotation.json \
	dialects/meta-schemas/2020-12/format-assertion.json \
	dialects/meta-schemas/2020-12/meta-data.json \
	dialects/meta-schemas/2020-12/schema.json \
	dialects/meta-schemas/2020-12/unevaluated.json \
	dialects/meta-schemas/2020-12/validation.json \
	dialects/meta-schemas/draft3/schema.json \
	dialects/meta-schemas/draft4/schema.json \
	dialects/meta-schemas/draft6/schema.json \
	dialects/meta-schemas/draft7/schema.json

dialects/builtin.c: dialects/embed.awk $(builtin_files)
	$(AM_V_GEN)$(MKDIR_P) dialects && \
	(cd $(srcdir) && $(AWK) -f dialects/embed.awk $(builtin_files)) >$@.new && mv $@.new $@

nodist_libcore_la_SOURCES = dialects/builtin.c
CLEANFILES += dialects/builtin.c
EXTRA_DIST += dialects/embed.awk $(builtin_files)
