name: Test, build and publish

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 1 * *" # Monthly, on the newest dependencies. This run does not publish.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Drop the lock
        if: github.event_name == 'schedule'
        run: echo "CONSTRAINTS=" >> "$GITHUB_ENV"
      - name: Test and build
        run: bash .ci/run
        env:
          FIRERISK_CHROMIUM: google-chrome
      - uses: actions/upload-pages-artifact@v4
        with:
          path: _build/html

  publish:
    needs: build
    if: github.ref == 'refs/heads/main' && github.event_name != 'schedule'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
