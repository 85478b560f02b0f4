format: jb-book
root: chapters/preface
parts:
  - caption: Foundations
    numbered: 2
    chapters:
      - file: chapters/01-linear-models
      - file: chapters/02-density-dependence
  - caption: Appendices
    chapters:
      - file: chapters/solutions
        sections:
          - glob: chapters/solutions/*
      - file: chapters/notation
      - file: chapters/ledger
      - file: chapters/bibliography
  - caption: The library
    chapters:
      - file: chapters/reference
      - file: docs/limits
      - file: docs/performance
      - file: docs/architecture
      - file: docs/contributing
