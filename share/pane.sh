# What tmux runs for a persistent terminal: sh pane.sh TMUX PROGRAM [ARGUMENT...]
# It keeps the program's status itself, since tmux 3.3 can miss that of a quick one.
tmux=$1
shift

# Ctrl-C is for the program.
trap : INT QUIT
"$@"

# attach.sh passes on the output and the status. A success that nobody waits for needs neither.
"$tmux" set -g @status $? \; if -F '#{session_attached}' 'detach-client -s main' \
  'if -F "#{&&:#{@seen},#{==:#{@status},0}}" kill-server' </dev/null >/dev/null 2>&1
# Not by `exec`: once nobody holds the pane's tty, tmux hangs up on whatever is left in it.
exit
