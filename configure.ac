AC_PREREQ([2.69])
AC_INIT([Vocable], [1.2.0], [], [vocable])

dnl Autoconf's probes remove any core dump with "rm -f core", but here that name is a folder.
rm() {
  case "$1 $2" in
    "-f core" | "-rf core") voc_rm_flags=$1; shift 2; command rm "$voc_rm_flags" "$@" ;;
    *) command rm "$@" ;;
  esac
}

AC_CONFIG_SRCDIR([include/vocable/vocable.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
LT_INIT([disable-static pic-only dlopen])
AS_IF([test "$enable_shared" = no], [AC_MSG_ERROR(
  [Vocable needs shared libraries, because its vocabularies are plugins that link with libvocable.so: leave out --disable-shared])])

dnl --- Libraries ---

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config was not found: install pkg-config])])

dnl VOC_MISSING(NAME, DEBIAN-PACKAGE, [SWITCH])
AC_DEFUN([VOC_MISSING], [AC_MSG_ERROR(
  [$1 was not found: install $2 or your system's equivalent]m4_ifval([$3], [[, or pass --without-$3]]))])

dnl VOC_REQUIRED(PREFIX, MODULE, DEBIAN-PACKAGE)
AC_DEFUN([VOC_REQUIRED], [PKG_CHECK_MODULES([$1], [$2], [], [VOC_MISSING([$2], [$3])])])

dnl VOC_OPTIONAL(PREFIX, MODULE, DEBIAN-PACKAGE, SWITCH, yes | check, WHAT-IS-LOST)
dnl Sets with_SWITCH to yes or no, and HAVE_PREFIX for Automake and for C.
AC_DEFUN([VOC_OPTIONAL], [
  AC_ARG_WITH([$4], [AS_HELP_STRING([--without-$4], [build without $6])], [], [with_$4=$5])
  AS_IF([test "$with_$4" != no], [PKG_CHECK_MODULES([$1], [$2],
    [with_$4=yes
     AC_DEFINE([HAVE_$1], [1], [Whether $2 is used.])],
    [AS_IF([test "$with_$4" = check], [with_$4=no], [VOC_MISSING([$2], [$3], [$4])])])])
  AM_CONDITIONAL([HAVE_$1], [test "$with_$4" = yes])])

VOC_REQUIRED([JSON_C], [json-c >= 0.15], [libjson-c-dev])
VOC_REQUIRED([PCRE2], [libpcre2-8 >= 10.40], [libpcre2-dev])
VOC_REQUIRED([URIPARSER], [liburiparser >= 0.9], [liburiparser-dev])
VOC_OPTIONAL([IDN2], [libidn2], [libidn2-dev], [idn2], [yes], [internationalised host names])
VOC_OPTIONAL([CURL], [libcurl >= 7.68], [libcurl4-openssl-dev], [curl], [check], [the http plugin])
dnl The library takes only their headers, and loads the libraries when an input is compressed.
VOC_OPTIONAL([ZLIB], [zlib], [zlib1g-dev], [zlib], [check], [reading gzip])
VOC_OPTIONAL([ZSTD], [libzstd >= 1.3], [libzstd-dev], [zstd], [check], [reading Zstandard])

dnl The yaml plugin needs no library.
AC_ARG_WITH([yaml], [AS_HELP_STRING([--without-yaml], [build without the yaml plugin])], [],
  [with_yaml=yes])
AS_IF([test "$with_yaml" != no], [AC_DEFINE([HAVE_YAML], [1], [Whether the yaml plugin is built.])])
AM_CONDITIONAL([HAVE_YAML], [test "$with_yaml" != no])

dnl The toml plugin is all that needs C++.
AC_LANG_PUSH([C++])
voc_saved_cxxflags=$CXXFLAGS
CXXFLAGS="$CXXFLAGS -std=c++17"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([static_assert(__cplusplus >= 201703L);])], [],
  [AS_IF([test "$with_toml" = yes], [VOC_MISSING([a C++17 compiler], [g++], [toml])], [with_toml=no])])
CXXFLAGS=$voc_saved_cxxflags
AC_LANG_POP([C++])
VOC_OPTIONAL([TOML], [tomlplusplus >= 3.3], [libtomlplusplus-dev], [toml], [check], [the toml plugin])

dnl libunistring has no pkg-config file.
AS_IF([test "$with_idn2" = yes], [AC_CHECK_LIB([unistring], [uc_bidi_category],
  [AC_SUBST([UNISTRING_LIBS], [-lunistring])],
  [VOC_MISSING([libunistring], [libunistring-dev], [idn2])])])

dnl Only the tests use these flags, so only "make check" stops.
PKG_CHECK_MODULES([CHECK], [check], [],
  [CHECK_CFLAGS='$(error the tests need Check: install the package "check" and configure again)'])

AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread])

dnl --- Flags that shorten start-up, and calls between the library and its plugins ---

dnl VOC_TRY_FLAG(VARIABLE, FLAG) appends the flag if the toolchain takes it without a warning.
AC_DEFUN([VOC_TRY_FLAG], [
  AC_MSG_CHECKING([whether $CC takes $2])
  voc_saved_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror $2"
  AC_LINK_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
    [AC_MSG_RESULT([yes]); $1="$$1 $2"], [AC_MSG_RESULT([no])])
  CFLAGS=$voc_saved_cflags
  AC_SUBST([$1])])

VOC_TRY_FLAG([TOOLCHAIN_CFLAGS], [-fno-plt])
VOC_TRY_FLAG([TOOLCHAIN_CFLAGS], [-fno-semantic-interposition])
dnl GCC clears and copies structs with "rep" instructions, which take longer to start than a call.
VOC_TRY_FLAG([TOOLCHAIN_CFLAGS], [-mstringop-strategy=libcall])
VOC_TRY_FLAG([TOOLCHAIN_LDFLAGS], [-Wl,--as-needed])
VOC_TRY_FLAG([TOOLCHAIN_LDFLAGS], [-Wl,-O1])
VOC_TRY_FLAG([TOOLCHAIN_LDFLAGS], [-Wl,-z,relro,-z,now])
VOC_TRY_FLAG([LIBRARY_LDFLAGS], [-Wl,-Bsymbolic-functions])
VOC_TRY_FLAG([RESIDENT_LDFLAGS], [-Wl,-z,nodelete])

AC_MSG_CHECKING([whether the linker takes version scripts])
voc_saved_ldflags=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
echo 'PROBE { global: *; };' >conftest.map
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [voc_version_script=yes], [voc_version_script=no])
LDFLAGS=$voc_saved_ldflags
AC_MSG_RESULT([$voc_version_script])
AM_CONDITIONAL([HAVE_VERSION_SCRIPT], [test "$voc_version_script" = yes])

dnl --- The lists of keywords, which a program that is built here makes from the plugins ---

AC_ARG_VAR([EMULATOR], [in a cross build, a command that runs the host's programs, such as qemu-aarch64])
AM_CONDITIONAL([CAN_RUN_PROGRAMS], [test "$cross_compiling" != yes || test -n "$EMULATOR"])
AM_COND_IF([CAN_RUN_PROGRAMS], [], [AC_MSG_WARN(
  [without EMULATOR, the plugins get no lists of keywords: copy *.keywords from a native build])])

dnl --- Installing ---

dnl The plugins' folder is named for VOC_ABI_VERSION.
AC_SUBST([plugindir], ['${libdir}/vocable-1'])
AC_SUBST([confddir], ['${sysconfdir}/vocable/conf.d'])

dnl Outside the loader's own folders, vocable.pc tells programs where the library is.
voc_libdir=$(
  test "$prefix" = NONE && prefix=$ac_default_prefix
  test "$exec_prefix" = NONE && exec_prefix=$prefix
  eval eval echo "$libdir")
AS_CASE([" $sys_lib_dlsearch_path_spec "], [*" $voc_libdir "*], [],
  [AC_SUBST([PC_RPATH], [' -Wl,-rpath,${libdir}'])])

AC_CONFIG_FILES([Makefile vocable.pc])
AC_OUTPUT

AC_MSG_NOTICE([optional parts: idn2 $with_idn2, yaml $with_yaml, toml $with_toml, curl $with_curl, zlib $with_zlib, zstd $with_zstd])
