# The Neovim job of a persistent terminal: sh attach.sh STORE FOLDER TMUX SOCKET BACKGROUND
# It shows the tmux pane, and ends with the status of the command in it. A hangup only detaches.
# FOLDER and SOCKET may be relative to STORE. BACKGROUND is the value of Neovim's 'background'.
PATH=$PATH:/usr/bin:/bin
cd "$1" || exit
folder=$2
tmux=$3
socket=$4
umask 077

# See tmux.conf for these colours.
case $5 in
  light) style='fg=#000001,bg=#fffffe' ;;
  *) style='fg=#fffffe,bg=#000001' ;;
esac

ask() { "$tmux" -u -S "$socket" "$@" 2>/dev/null; }

# Some versions of tmux fill the rows that they capture with blanks.
trim() { LC_ALL=C sed 's/ *$//'; }

measure() {
  set -- $(stty size) 24 80
  rows=$1
  columns=$(($2 > 0 ? $2 : 80))
}

# Moves the rows above the cursor into Neovim's scrollback.
scroll_away() {
  count=$rows
  while [ $((count -= 1)) -gt 0 ]; do echo; done
}

show_pane() {
  # A change of size moves rows between the screen and the history, so it comes first.
  measure
  ask resize-window -y "$rows" -x "$columns" \; set -wu window-size \; set -g window-style "$style"
  if [ "$(ask display -p '#{history_size}')" -gt 0 ] 2>/dev/null; then
    ask capture-pane -epJ -S - -E -1 | trim
    scroll_away
  fi
  complaint=$("$tmux" -u -S "$socket" attach 2>&1 >/dev/tty)
}

# A pane that was started with record format 1 runs ../pane.sh, which leaves the status in a tmux
# option and the server running. This stores both as the present pane.sh does.
collect_format_1() {
  status=$(ask display -p '#{@status}') && [ -n "$status" ] || return
  tries=50
  while [ "$(ask display -p '#{pane_dead}')" = 0 ] && [ $((tries -= 1)) -gt 0 ]; do sleep 0.02; done
  ask capture-pane -epJ -S - >"$folder/$$" && mv "$folder/$$" "$folder/screen"
  echo "$status" >"$folder/$$" && mv "$folder/$$" "$folder/status"
  ask kill-server
}

# Prints the command's output as tmux last showed it. If tmux could not say, it prints the end of
# the raw output, without the OSC sequences, which would set the clipboard a second time.
final_text() {
  [ -e "$folder/screen" ] && trim <"$folder/screen" && return
  esc=$(printf '\033')
  bel=$(printf '\007')
  cat "$folder"/output.* 2>/dev/null | tail -c 2000000 | tail -n 10000 |
    LC_ALL=C sed -e "s/$esc][^$bel$esc]*$bel//g" -e "s/$esc][^$esc]*$esc\\\\//g" | tr -d '\000\007'
}

[ -e "$folder/status" ] || show_pane
[ -e "$folder/status" ] || collect_format_1
if [ ! -e "$folder/status" ] && ask has-session; then
  # The command still runs. Either someone detached this client, or it could not attach.
  [ -z "$complaint" ] && exit 0
  printf 'tmux: %s\n' "$complaint"
  exit 1
fi

# tmux clears the screen as it leaves, and skips lines of a burst, so all is printed again.
stty -echo
text=$(final_text)
printf '\033[m\033[H\033[2J'
measure
if [ $(($(printf '%s\n' "$text" | wc -l) + ${#text} / columns)) -ge "$rows" ]; then
  # Some of the text may be in the scrollback already, which CSI 3 J does not clear in Neovim 0.11.
  # This row, with two blank Braille patterns, shows session/attachment.lua where the old rows end.
  printf '\342\240\200\342\240\200%s\n\n' "$rows"
  scroll_away
fi
printf '\033[3J\033[H%s\033[m\n' "$text"

# Without a status, the server was killed, and the command got a SIGHUP from that.
status=$(cat "$folder/status" 2>/dev/null)
exit "${status:-129}"
