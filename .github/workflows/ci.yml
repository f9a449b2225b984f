name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          # The oldest that the package supports, and the one that the code-server in test/hosts asks for.
          node-version: 20
          cache: npm
          cache-dependency-path: |
            package-lock.json
            test/hosts/package-lock.json

      # The scripts install the packages that they need. The browser is the runner's own Chrome.
      - name: Package, lint, format, types and unit tests
        run: npm run test:before-e2e
      - name: End-to-end tests in the web build of VS Code
        run: npx playwright test --project web
      # test/hosts installs code-server without building its native modules, which is known to work only on Linux.
      - name: End-to-end tests in code-server, and packaging tests
        if: runner.os == 'Linux'
        run: npx playwright test --project node --project packaging
      - name: Coverage
        if: runner.os == 'Linux'
        run: npm run coverage

      - name: Keep the screenshots of failed tests
        if: failure()
        uses: actions/upload-artifact@v5
        with:
          name: results-${{ matrix.os }}
          path: test/output/results
          if-no-files-found: ignore
          retention-days: 7
