# The settings are in pyproject.toml. Nothing is published.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    name: ${{ matrix.wheels }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, wheels: manylinux_x86_64 }
          - { os: ubuntu-24.04, wheels: musllinux_x86_64 }
          - { os: ubuntu-24.04-arm, wheels: manylinux_aarch64 }
          - { os: ubuntu-24.04-arm, wheels: musllinux_aarch64 }
          - { os: macos-15-intel, wheels: macosx_x86_64 }
          - { os: macos-15, wheels: macosx_arm64 }
          - { os: windows-2025, wheels: win_amd64 } # which has MinGW-w64 on its PATH
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel==4.*"
      - run: python -m cibuildwheel --output-dir dist
        env:
          # The Pythons are those of pyproject.toml; a Linux job builds for one libc.
          CIBW_SKIP: ${{ startsWith(matrix.wheels, 'musllinux') && '*manylinux*' || '*musllinux*' }}
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.wheels }}
          path: dist/*.whl
