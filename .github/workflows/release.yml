# Builds the two zips, and loads their libraries on each system. A tag that begins with "v" also drafts
# a release with them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  zips:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --locked
      - run: make dist-all
      - uses: actions/upload-artifact@v4
        with:
          name: zips
          path: dist/*-all*.zip

  load:
    needs: zips
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v4
        with:
          name: zips
          path: dist
      - run: python scripts/load_zip.py dist/*.zip
        shell: bash

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: load
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: zips
      - run: gh release create "$GITHUB_REF_NAME" *.zip --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
