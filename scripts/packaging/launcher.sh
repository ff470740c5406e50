#!/bin/sh
# Runs the wonderd in this folder, also through a link. `sudo ./wonderd setup` installs it as a service.
here=$(dirname "$(readlink -f "$0")")
DENO_NO_UPDATE_CHECK=1 exec "$here/deno" @RUN@ "$here/wonderd.js" "$@"
