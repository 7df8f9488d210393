name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: sdist, os: ubuntu-latest, command: sdist }
          - { name: linux-x86_64, os: ubuntu-latest, command: build, flags: --release }
          - { name: linux-aarch64, os: ubuntu-24.04-arm, command: build, flags: --release }
          - { name: macos, os: macos-latest, command: build, flags: --release --target universal2-apple-darwin }
          - { name: windows, os: windows-latest, command: build, flags: --release }
    runs-on: ${{ matrix.os }}
    steps:
      # The licences in each crate are links.
      - run: git config --global core.symlinks true
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: PyO3/maturin-action@v1
        with:
          command: ${{ matrix.command }}
          args: ${{ matrix.flags }} --manifest-path crates/tft-python/Cargo.toml --out dist
          manylinux: auto
      - name: Install what was built, and use it
        shell: bash
        run: |
          python -m pip install dist/*
          python -c "import tft_poly; assert tft_poly.convolve([2] * 5000, [3] * 4000)[4500] == 24000"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.name }}
          path: dist
