name: Test and package

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test-and-package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        # Node 20 comes with npm 10 and needs the pinned Node. Node 24 comes with npm 11 and needs no other.
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm test
      - if: matrix.node == 24
        run: npm run package
        env:
          # There is no certificate, so the packages are unsigned.
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - if: matrix.node == 24
        uses: actions/upload-artifact@v6
        with:
          name: equipoise-${{ runner.os }}
          path: dist/Equipoise-*
          if-no-files-found: error

  # Lint, types, and the end-to-end and install tests, on the system that .ci/run is written for.
  everything:
    runs-on: ubuntu-latest
    container: node:24-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          # The install tests clone this checkout.
          fetch-depth: 0
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory '*'
      - run: .ci/run
