AC_PREREQ([2.69])
AC_INIT([Vocable], [1.0.0], [], [vocable])
AC_CONFIG_SRCDIR([include/vocable/vocable.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static pic-only dlopen])
PKG_PROG_PKG_CONFIG

dnl VOC_REQUIRE(PREFIX, MODULE, DEBIAN-PACKAGE, [HINT])
AC_DEFUN([VOC_REQUIRE], [PKG_CHECK_MODULES([$1], [$2], [],
  [AC_MSG_ERROR([$2 was not found: install $3 or your system's equivalent$4])])])

VOC_REQUIRE([JSON_C], [json-c >= 0.15], [libjson-c-dev])
VOC_REQUIRE([PCRE2], [libpcre2-8 >= 10.34], [libpcre2-dev])
VOC_REQUIRE([URIPARSER], [liburiparser >= 0.9], [liburiparser-dev])
VOC_REQUIRE([IDN2], [libidn2], [libidn2-dev])
VOC_REQUIRE([YAML], [yaml-0.1], [libyaml-dev])
VOC_REQUIRE([CURL], [libcurl], [libcurl4-openssl-dev])
VOC_REQUIRE([CHECK], [check], [check])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
