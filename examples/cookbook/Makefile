# Builds and tests the recipes against an installed Vocable, with pkg-config alone.

PLUGINS = after.so blank.so foreign-key.so german.so
CFLAGS ?= -O2 -Wall -Wextra
PKG_CONFIG ?= pkg-config
VOCABLE ?= $(shell $(PKG_CONFIG) --variable=prefix vocable)/bin/vocable
COMPILE = $(CC) -std=c11 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< \
	$(shell $(PKG_CONFIG) --cflags --libs vocable)

all: $(PLUGINS) stock

%.so: %.c
	$(COMPILE) -shared -fPIC -fvisibility=hidden

after.so: instant.h

stock: stock.c
	$(COMPILE) -Wl,-rpath,'$(shell $(PKG_CONFIG) --variable=libdir vocable)'

check: all
	VOCABLE='$(VOCABLE)' sh test.sh

clean:
	rm -f $(PLUGINS) stock

.PHONY: all check clean
