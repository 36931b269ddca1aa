if HAVE_CURL
plugin_LTLIBRARIES += modules/http.la
modules_http_la_CPPFLAGS = $(AM_CPPFLAGS) $(CURL_CFLAGS)
# It stays in memory: libcurl's look-up threads and its TLS library do not survive dlclose().
modules_http_la_LDFLAGS = $(MODULE_LDFLAGS) $(RESIDENT_LDFLAGS)
modules_http_la_LIBADD = libvocable.la $(CURL_LIBS)
modules_http_la_SOURCES = \
	plugins/http/address.c plugins/http/address.h \
	plugins/http/cache.c plugins/http/cache.h \
	plugins/http/fetch.c plugins/http/fetch.h \
	plugins/http/fields.c plugins/http/fields.h \
	plugins/http/origin.c plugins/http/origin.h \
	plugins/http/plugin.c \
	plugins/http/response.c plugins/http/response.h \
	plugins/http/settings.c plugins/http/settings.h \
	plugins/http/tokens.c plugins/http/tokens.h \
	plugins/http/transfer.c plugins/http/transfer.h \
	plugins/http/trim.c
endif
