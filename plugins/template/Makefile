# Builds and tests the plugin against an installed Vocable, with pkg-config alone.

PLUGIN = template
CFLAGS ?= -O2 -Wall -Wextra
PKG_CONFIG ?= pkg-config
VOCABLE ?= $(shell $(PKG_CONFIG) --variable=prefix vocable)/bin/vocable
LIBDIR ?= $(shell $(PKG_CONFIG) --variable=libdir vocable)
PLUGINDIR ?= $(shell $(PKG_CONFIG) --variable=plugindir vocable)

all: $(PLUGIN).so $(PLUGIN).keywords

$(PLUGIN).so: $(PLUGIN).c
	$(CC) -std=c11 -shared -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< \
		$(shell $(PKG_CONFIG) --cflags --libs vocable)

# By this list Vocable warns of a schema that has the plugin's keywords, but is used without it.
$(PLUGIN).keywords: $(PLUGIN).so list-keywords
	$(EMULATOR) ./list-keywords ./$(PLUGIN).so >$@

list-keywords: list-keywords.c
	$(CC) -std=c11 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< \
		$(shell $(PKG_CONFIG) --cflags vocable) -Wl,--no-as-needed \
		$(shell $(PKG_CONFIG) --libs vocable) -Wl,-rpath,'$(LIBDIR)' -ldl

check: $(PLUGIN).so
	'$(VOCABLE)' test --config vocable.json tests.json

install: $(PLUGIN).so $(PLUGIN).keywords
	install -D -m 644 -t '$(DESTDIR)$(PLUGINDIR)' $^

clean:
	rm -f $(PLUGIN).so $(PLUGIN).keywords list-keywords

.PHONY: all check install clean
.DELETE_ON_ERROR:
