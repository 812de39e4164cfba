# What tmux runs in the pane of a persistent terminal: sh pane.sh TMUX FOLDER
# It runs FOLDER/launch, leaves the final text and the exit status in FOLDER, and ends the server.
PATH=$PATH:/usr/bin:/bin
tmux=$1
folder=$2

# If tmux has been upgraded meanwhile, Linux still has the server's own program.
ask() {
  "$tmux" -u -S "$folder/socket" "$@" || "/proc/$PPID/exe" -u -S "$folder/socket" "$@"
} </dev/null

# retry COUNT COMMAND...: repeats a command until it succeeds, at most COUNT times.
retry() {
  count=$1
  shift
  until "$@" || [ $((count -= 1)) -eq 0 ]; do sleep 0.01; done
}

is_attached() { [ "$(ask display -p '#{session_attached}')" != 0 ]; }
is_recorded() { cat "$folder"/output.* | LC_ALL=C grep -qF "$1"; }

# Signals are for the program, and this shell must not print "Killed" when one ends it.
trap : INT QUIT TERM
exec 3>&2 2>/dev/null

# Once an editor has attached, the pane has its final size and knows the editor's colours.
retry 50 is_attached
(exec env -i /bin/sh "$folder/launch" 2>&3 3>&-)
status=$?
trap '' INT QUIT TERM
umask 077

# An escape sequence that no terminal knows goes behind the program's output. When it has reached
# the files, tmux has drawn all of that output and record.sh has written it.
printf '\033]7770;%s\007' "$folder"
retry 500 is_recorded "7770;$folder"

ask capture-pane -epJ -S - >"$folder/screen" || rm -f "$folder/screen"
echo "$status" >"$folder/status.new" && mv "$folder/status.new" "$folder/status"
ask kill-server
