# Copies the raw output of a persistent terminal from tmux's pipe-pane into FOLDER:
#   sh record.sh FOLDER
# The files are output.1000001, output.1000002 and so on. Each is full at 4 MiB and stays below
# 8 MiB, and only the last eight are kept.
PATH=$PATH:/usr/bin:/bin
folder=$1
umask 077

number=1000001
size=0
exec >>"$folder/output.$number" 2>/dev/null
# dd, unlike head or split, writes each piece at once on every system. It ends after 256 pieces.
while dd bs=16384 count=256; do
  previous=$size
  size=$(($(wc -c <"$folder/output.$number") + 0))
  if [ "$size" -le "$previous" ]; then
    exit # The pipe has been closed, or the terminal's folder has been removed.
  elif [ "$size" -ge 4194304 ]; then
    number=$((number + 1))
    size=0
    exec >>"$folder/output.$number"
    rm -f "$folder/output.$((number - 8))"
  fi
done
