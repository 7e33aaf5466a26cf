name: firerisk
channels:
  - conda-forge
dependencies:
  - python=3.12 # Binder reads only this form.
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[dev]
