TESTS += tests/python/run.sh

# ship.sh builds the library again, so .ci/run runs it and `make check` does not.
EXTRA_DIST += \
	$(top_srcdir)/bindings/python/*.py \
	$(top_srcdir)/bindings/python/extension/*.[ch] \
	$(top_srcdir)/bindings/python/vocable/*.py \
	$(top_srcdir)/tests/python/*.py \
	$(top_srcdir)/tests/python/*.sh \
	bindings/python/pyproject.toml \
	bindings/python/vocable/_native.pyi \
	bindings/python/vocable/py.typed \
	pyproject.toml
