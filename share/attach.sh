# The Neovim job of a persistent terminal: sh attach.sh SOCKET
# It shows the tmux pane, and ends with the status of the command in it. A hangup only detaches.
socket=$1
ask() { tmux -u -S "$socket" "$@"; }

# A change of size moves rows between the screen and the history, so it comes first.
set -- $(stty size)
ask resize-window -y "$1" -x "$2" \; set -wu window-size

# What scrolled by before now. The blank screen after it pushes it all into Neovim's scrollback.
if [ "$(ask display -p '#{?#{==:#{@status},},#{history_size},0}')" -gt 0 ]; then
  ask capture-pane -epJ -S - -E -1
  rows=$1
  while [ $((rows -= 1)) -gt 0 ]; do echo; done
fi
ask attach

status=$(ask display -p '#{@status}') && [ -n "$status" ] || exit 0

# tmux clears the screen as it leaves, and skips lines of a burst, so all of it is printed again.
tries=50
while [ "$(ask display -p '#{pane_dead}')" = 0 ] && [ $((tries -= 1)) -gt 0 ]; do sleep 0.02; done
printf '\033[H\033[2J\033[3J%s\033[m\n' "$(ask capture-pane -epJ -S -)"
ask kill-server
exit "$status"
