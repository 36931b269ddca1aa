- id: vocable-scan
  name: vocable scan
  description: Validate each file by the JSON Schema that it, or a catalogue, names.
  entry: vocable scan
  language: python
  # Settings files such as .babelrc have no extension, and catalogues know them by name.
  files: (?i)(\.(jsonc?|ya?ml|toml|cff)|(^|/)\.[^/.]+)$
  # One process compiles each schema once, and uses all cores itself.
  require_serial: true

- id: vocable-scan-installed
  name: vocable scan
  description: Validate each file by the JSON Schema that it, or a catalogue, names. Needs an installed vocable.
  entry: vocable scan
  language: system
  files: (?i)(\.(jsonc?|ya?ml|toml|cff)|(^|/)\.[^/.]+)$
  require_serial: true
