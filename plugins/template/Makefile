# Builds and tests the plugin against an installed Vocable, with pkg-config alone.

PLUGIN = template
CFLAGS ?= -O2 -Wall -Wextra
PKG_CONFIG ?= pkg-config
VOCABLE ?= $(shell $(PKG_CONFIG) --variable=prefix vocable)/bin/vocable
PLUGINDIR ?= $(shell $(PKG_CONFIG) --variable=plugindir vocable)

$(PLUGIN).so: $(PLUGIN).c
	$(CC) -std=c11 -shared -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< \
		$(shell $(PKG_CONFIG) --cflags --libs vocable)

check: $(PLUGIN).so
	'$(VOCABLE)' test --config vocable.json tests.json

install: $(PLUGIN).so
	install -D -m 644 $< '$(DESTDIR)$(PLUGINDIR)/$<'

clean:
	rm -f $(PLUGIN).so

.PHONY: check install clean
