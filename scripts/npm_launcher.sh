#!/bin/sh
# The `wonderd` command of an npm installation. It needs no install script: the runtime comes as an optional
# dependency, and runs the source as it is. Being a shell script, it leaves no Node process between us and signals.
root=$(dirname "$(dirname "$(readlink -f "$0")")")
export DENO_NO_UPDATE_CHECK=1

# npm nests the dependencies of a global package, and puts those of a local one beside it.
for modules in "$root/node_modules" "$(dirname "$root")"; do
  for deno in "$modules"/@deno/linux-*/deno; do
    [ -f "$deno" ] || continue
    # Deno runs no TypeScript below a node_modules folder that it treats as one, so it gets the libraries by path.
    imports="{\"imports\": {
      \"toml-eslint-parser\": \"file://$modules/toml-eslint-parser/lib/index.mjs\",
      \"preact\": \"file://$modules/preact/dist/preact.mjs\",
      \"eslint-visitor-keys\": \"file://$modules/eslint-visitor-keys/lib/index.js\"}}"
    exec "$deno" run -A --no-config --v8-flags=--max-semi-space-size=1 --node-modules-dir=none \
      --import-map "data:application/json;base64,$(printf %s "$imports" | base64 -w0)" "$root/main.ts" "$@"
  done
done
echo "wonderd: its runtime is missing; install it again without --omit=optional, on Linux for x86-64 or arm64" >&2
exit 1
