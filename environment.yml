# What `./run` builds with on every system but Debian 12, at conda-forge's current versions.
name: greville
channels:
  - conda-forge
dependencies:
  - clang
  - clangxx
  - cmake
  - ninja
  - pkg-config

  - cli11
  - fast_float
  - fmt
  - font-ttf-dejavu-sans-mono
  - fontconfig
  - freetype
  - glfw
  - glm
  - harfbuzz
  - imgui
  - libhwy
  - libiconv
  - nlohmann_json
  - occt=*=novtk*
  - pugixml
  - tbb-devel
  - zlib
  # Fontconfig's pkg-config file asks for it.
  - expat
  - sel(linux): libegl-devel
  - sel(linux): libgl-devel
  - sel(linux): libopengl-devel

  - python
  - pip
  - numpy
  - pybind11
  - scikit-build-core
  # For glad.
  - jinja2

  - catch2
  - pytest
  - scipy
