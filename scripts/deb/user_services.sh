# Runs `systemctl --user` with these arguments, for each logged-in user whose wonderd runs the package's program.
for_user_services() {
  [ -d /run/systemd/system ] || return 0
  for uid in $(systemctl list-units --plain --no-legend --state=active 'user@*' | sed -n 's/^user@\([0-9]*\).*/\1/p'); do
    manager="--machine=$(id -nu "$uid")@.host"
    systemctl --user "$manager" daemon-reload || continue
    if systemctl --user "$manager" show --property=ExecStart wonderd.service | grep -q 'path=/usr/bin/wonderd '; then
      systemctl --user "$manager" "$@" wonderd.service || true
    fi
  done
}
