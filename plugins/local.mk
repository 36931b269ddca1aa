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
	plugins/business/plugin.c \
	plugins/business/tax-id.c \
	plugins/business/tax-schemes.c plugins/business/tax-schemes.h

plugin_LTLIBRARIES += modules/openapi.la
modules_openapi_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_openapi_la_LIBADD = libvocable.la
modules_openapi_la_SOURCES = \
	plugins/openapi/openapi.h \
	plugins/openapi/descriptions.c \
	plugins/openapi/discriminator.c \
	plugins/openapi/formats.c \
	plugins/openapi/meta-schemas.c \
	plugins/openapi/nullable.c \
	plugins/openapi/plugin.c

# The template is built outside the tree, by its own Makefile.
EXTRA_DIST += \
	plugins/template/Makefile \
	plugins/template/schema.json \
	plugins/template/template.c \
	plugins/template/test.sh \
	plugins/template/vocable.json
