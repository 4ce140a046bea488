# Publishes the site from the main branch. In the repository's settings, set Pages' source to GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install Rust
        run: rustup toolchain install stable --profile minimal && rustup default stable
      - name: Keep Trunk and wasm-bindgen between runs
        uses: actions/cache@v4
        with:
          path: ~/.cache/cardlab/tools
          key: tools-${{ runner.os }}-${{ hashFiles('xtask/src/install.rs', 'web/Cargo.toml') }}
          restore-keys: tools-${{ runner.os }}-
      - run: cargo xtask dist
      - name: Keep the archive, for hosting elsewhere
        uses: actions/upload-artifact@v4
        with:
          name: cardlab-site
          path: target/cardlab-site-*.zip
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
