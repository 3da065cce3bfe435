# postBuild installs the project, and with it the dependencies in pyproject.toml.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
