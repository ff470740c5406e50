#!/bin/sh
# `deno task setup`: runs the built bundle's setup as root. The runtime is named by its path, because sudo has a PATH
# of its own, on which a Deno from npx is not.
deno=$(deno eval 'console.log(Deno.execPath())')
case " $* " in
  *" --dry-run "* | *" --root"* | *" --help "*) sudo= ;;
  *) [ "$(id -u)" = 0 ] && sudo= || sudo=sudo ;;
esac
exec $sudo "$deno" run -A --no-config dist/wonderd.js setup "$@"
