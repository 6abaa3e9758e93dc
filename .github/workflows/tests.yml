name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15]
        python: ["3.11", "3.12", "3.13", "3.14"]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - if: matrix.os == 'ubuntu-24.04' && matrix.python == '3.11'
        run: make lint
      - run: make test
      - if: matrix.os == 'ubuntu-24.04'
        run: make test-autodiff

  windows:
    name: Windows, Python ${{ matrix.python }}
    runs-on: windows-2025 # which has MinGW-w64 on its PATH
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13", "3.14"]
    env:
      CC: gcc
      CXX: g++
      PYTHONUTF8: "1" # The tests read the manual and the source.
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install ".[test]"
      - run: python -m pytest -q -m numerical --ignore=tests/bridges/autodiff

  # Not every library of the whole suite has wheels for a Python without the GIL.
  free-threaded:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15]
        python: ["3.14t"]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install . pytest pandas xarray
      - run: >-
          python -m pytest -q
          tests/kernels/test_accuracy.py tests/kernels/test_edge_values.py
          tests/kernels/test_small_stacks.py tests/calling/test_threads.py
          tests/calling/test_workers.py tests/project/test_import.py
