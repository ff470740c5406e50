name: compile

on: [push, pull_request]

permissions:
  contents: read

jobs:
  compile:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { arch: x86-64, runner: ubuntu-24.04 }
          - { arch: arm64, runner: ubuntu-24.04-arm }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile
      - name: Replay a capture with the binary, away from the checkout
        shell: bash
        run: |
          deno run -A dist/wonderd.js replay tests/captures/demo.cap > "$RUNNER_TEMP/expected"
          cp dist/wonderd tests/captures/demo.cap "$RUNNER_TEMP"
          cd "$RUNNER_TEMP"
          ./wonderd replay demo.cap | tee actual
          grep -q KEY_ENTER actual
          diff expected actual
      - uses: actions/upload-artifact@v4
        with:
          name: wonderd-${{ matrix.arch }}
          path: dist/wonderd
