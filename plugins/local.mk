plugin_LTLIBRARIES += modules/business.la
modules_business_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_business_la_LIBADD = libvocable.la
modules_business_la_SOURCES = \
	plugins/business/business.h \
	plugins/business/choices.c \
	plugins/business/code.c \
	plugins/business/credit-card.c \
	plugins/business/currency.c \
	plugins/business/iban.c \
	plugins/business/iso-4217.c plugins/business/iso-4217.h \
	plugins/business/money.c \
	plugins/business/parameters.c \
	plugins/business/plugin.c \
	plugins/business/tax-id.c \
	plugins/business/tax-schemes.c plugins/business/tax-schemes.h

plugin_LTLIBRARIES += modules/openapi.la
modules_openapi_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_openapi_la_LIBADD = libvocable.la
modules_openapi_la_SOURCES = \
	plugins/openapi/openapi.h \
	plugins/openapi/descriptions.c \
	plugins/openapi/direction.c \
	plugins/openapi/discriminator.c \
	plugins/openapi/formats.c \
	plugins/openapi/meta-schemas.c \
	plugins/openapi/nullable.c \
	plugins/openapi/plugin.c \
	plugins/openapi/swagger.c

noinst_LTLIBRARIES += plugins/libpointer.la
plugins_libpointer_la_SOURCES = plugins/common/pointer.c plugins/common/pointer.h

plugin_LTLIBRARIES += modules/array-ext.la
modules_array_ext_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_array_ext_la_LIBADD = plugins/libpointer.la libvocable.la $(UNISTRING_LIBS)
modules_array_ext_la_SOURCES = \
	plugins/array-ext/array-ext.h \
	plugins/array-ext/collate.c plugins/array-ext/collate.h \
	plugins/array-ext/ordering.c \
	plugins/array-ext/plugin.c \
	plugins/array-ext/unique-keys.c

plugin_LTLIBRARIES += modules/data.la
modules_data_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_data_la_LIBADD = plugins/libpointer.la libvocable.la
modules_data_la_SOURCES = plugins/data/data.c plugins/data/data.h plugins/data/plugin.c

plugin_LTLIBRARIES += modules/messages.la
modules_messages_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_messages_la_LIBADD = plugins/libpointer.la libvocable.la
modules_messages_la_SOURCES = \
	plugins/messages/plugin.c \
	plugins/messages/rules.c plugins/messages/rules.h \
	plugins/messages/template.c plugins/messages/template.h

# The template is built outside the tree, by its own Makefile.
EXTRA_DIST += \
	plugins/template/Makefile \
	plugins/template/list-keywords.c \
	plugins/template/schema.json \
	plugins/template/template.c \
	plugins/template/tests.json \
	plugins/template/vocable.json
