site_name: Turnus
site_description: A framework for metaheuristic research on staff scheduling
strict: true
exclude_docs: pictures.py
validation:
  anchors: warn
  omitted_files: warn
theme:
  name: readthedocs
  highlightjs: false
markdown_extensions: [tables, fenced_code, { toc: { permalink: true } }]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [framework, problems, algorithms]
          options:
            heading_level: 3
            members_order: source
            separate_signature: true
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            docstring_options: { warn_missing_types: false }
nav:
  - Start here: index.md
  - Four jobs:
      - add-an-operator.md
      - tune-and-draw-a-front.md
      - reproduce-a-table.md
      - write-a-results-section.md
  - Using it:
      - problems.md
      - rosters.md
      - multi-activity.md
      - algorithms.md
      - fronts.md
      - studies.md
      - published.md
      - tuning.md
      - figures.md
      - typesetting.md
      - artifacts.md
      - tracking.md
      - reproductions.md
      - files.md
      - systems.md
  - Extending it:
      - plugins.md
      - a-whole-problem.md
      - mistakes.md
  - Looking up:
      - reference.md
      - benchmarks.md
      - architecture.md
      - architecture-rosters.md
