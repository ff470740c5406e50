#!/bin/bash
# `deno task test:system [host|desktop|kernel|systemd] [TEST OPTIONS]`: the tests that need other programs or a real kernel.
cd "$(dirname "$0")/.." || exit
suites=${1:-host desktop kernel systemd}
status=0
for suite in $suites; do
  case $suite in
    host) machine=() ;;
    desktop) machine=(unshare --net sh -c 'ip link set lo up && exec "$@"' sh) ;;
    kernel) machine=(scripts/vm.sh) ;;
    systemd)
      machine=(scripts/vm.sh --systemd)
      deno task --quiet deb --bundle amd64 || status=1
      ;;
    *) echo "unknown suite $suite; use host, desktop, kernel or systemd" >&2; exit 2 ;;
  esac
  # The guest has no network, so what the tests import must be cached first. The tests play the receiver, and must not
  # miss its beat for a full garbage collection.
  deno cache --quiet --no-check "tests/system/$suite"/*.ts &&
    "${machine[@]}" deno test -A --no-check --v8-flags=--no-memory-reducer "tests/system/$suite" "${@:2}" || status=1
done
exit $status
