site_name: edgecolor
site_description: Edge coloring with the fewest colors, a proof, and compiled speed
use_directory_urls: false  # so that the site also works from local files

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections, navigation.footer]

nav:
  - Overview: index.md
  - Using it:
      - install.md
      - guide.md
      - recipes.md
      - wider-conflicts.md
      - solvers.md
      - scheduling.md
      - dynamic.md
      - many-graphs.md
      - distributed.md
  - Reference:
      - api.md
      - command-line.md
      - formats.md
      - tables.md
      - meshes.md
      - saved-colorings.md
      - guarantees.md
      - proofs.md
      - performance.md
  - Inside:
      - architecture.md
      - bipartite.md
      - thesis.md

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - admonition
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: numpy
            docstring_section_style: list
            filters: ["!^_", "^__(getitem|contains|iter|len)__$"]
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            signature_crossrefs: true
            line_length: 80
