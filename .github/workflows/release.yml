# Publishing a release such as v1.2.3 moves the v1 tag to it, once the checks pass there.
name: Release
on:
  release:
    types: [released]
permissions:
  contents: read
concurrency: release
jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Match the tag to package.json
        run: test "$GITHUB_REF_NAME" = "v$(node --print 'require("./package.json").version')"
      - run: .ci/run

  move-major-tag:
    needs: checks
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - run: git push --force origin "HEAD:refs/tags/${GITHUB_REF_NAME%%.*}"
