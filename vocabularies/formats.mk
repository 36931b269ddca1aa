# The `format` keyword, which both format plugins have.
noinst_LTLIBRARIES += vocabularies/libformat.la
vocabularies_libformat_la_SOURCES = \
	vocabularies/format-annotation/keyword.c vocabularies/format-annotation/keyword.h

plugin_LTLIBRARIES += modules/format-annotation.la
modules_format_annotation_la_LDFLAGS = $(VOCABULARY_LDFLAGS)
modules_format_annotation_la_LIBADD = vocabularies/libformat.la libvocable.la
modules_format_annotation_la_SOURCES = vocabularies/format-annotation/plugin.c

plugin_LTLIBRARIES += modules/content.la
modules_content_la_LDFLAGS = $(VOCABULARY_LDFLAGS)
modules_content_la_LIBADD = libvocable.la
modules_content_la_SOURCES = \
	vocabularies/content/content.h \
	vocabularies/content/encoding.c \
	vocabularies/content/plugin.c

plugin_LTLIBRARIES += modules/format-assertion.la
modules_format_assertion_la_CPPFLAGS = $(AM_CPPFLAGS) $(IDN2_CFLAGS)
modules_format_assertion_la_LDFLAGS = $(VOCABULARY_LDFLAGS)
modules_format_assertion_la_LIBADD = vocabularies/libformat.la libvocable.la \
	$(IDN2_LIBS) $(UNISTRING_LIBS)
modules_format_assertion_la_SOURCES = \
	vocabularies/format-assertion/address.c \
	vocabularies/format-assertion/color.c \
	vocabularies/format-assertion/email.c \
	vocabularies/format-assertion/formats.h \
	vocabularies/format-assertion/hostname.c \
	vocabularies/format-assertion/identifier.c \
	vocabularies/format-assertion/idna.c \
	vocabularies/format-assertion/plugin.c \
	vocabularies/format-assertion/text.h \
	vocabularies/format-assertion/time.c \
	vocabularies/format-assertion/uri.c
