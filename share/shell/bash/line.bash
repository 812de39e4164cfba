# Finds out the line of each command, and reports its start. hooks.bash reads this file.
#
# bash has no hook that is given the line. The history leaves out what $HISTCONTROL and $HISTIGNORE
# say, and a DEBUG trap sees single commands and no subshell. So Enter takes the line from readline.

# What PS0 prints: element 0 for a line that Enter has noted, the empty element 1 for each further
# command of a pasted block, and element 2 once bash has asked for more lines with PS2. Where the
# element is missing, the history is asked.
declare -ga __tiny_term_starts=([1]=)
__tiny_term[PS0]='${__tiny_term_starts[__tiny_term[commands]++ ? 1 : 2 * __tiny_term[is_continued]]'
__tiny_term[PS0]+='-$(__tiny_term_start_from_history)}'
# This prints nothing. It puts the prompt's hook back if all of PROMPT_COMMAND has been replaced.
__tiny_term[PS0]+='${__tiny_term[${PROMPT_COMMAND[999]=${__tiny_term[prompt_hook]}}]-}'
__tiny_term[PS2]='${__tiny_term_starts[__tiny_term[is_continued] = 1]}'

# Enter is bound to these two sequences, which no key sends.
__tiny_term[note_key]='\e[9997~'
__tiny_term[accept_key]='\e[9998~'

# Runs before each prompt.
__tiny_term_await_line() {
  __tiny_term_starts=([1]=)
  __tiny_term[line]= __tiny_term[is_continued]=0 __tiny_term[history_number]=${HISTCMD-0}
  __tiny_term_forget_exec
  __tiny_term_add_to_prompt PS0
  __tiny_term_add_to_prompt PS2
  [[ -o emacs || -o vi ]] || return 0

  [[ ${__tiny_term[enter_is_bound]-} ]] || __tiny_term_bind_enter
  __tiny_term_bind -x "\"${__tiny_term[note_key]}\": { __tiny_term_note_line \"\$_\"; } 2>/dev/null"
  # That binding redraws the prompt's row, which would erase output that did not end with a newline.
  # A row of blanks reaches the next row only if the cursor is behind such output.
  builtin printf '%*s\r\e[K' "${COLUMNS-0}" '' >/dev/tty
}

# $1 is the name of the prompt.
__tiny_term_add_to_prompt() {
  local text=${!1-} hook=${__tiny_term[$1]}
  # Without this option, bash would print the text of the hook.
  builtin shopt -q promptvars || hook=
  builtin printf -v "$1" %s%s "${text//"${__tiny_term[$1]}"/}" "$hook"
  builtin export -n "$1"
}

# Calls `bind` for each keymap.
__tiny_term_bind() {
  local keymap
  for keymap in emacs vi-insert vi-command; do
    builtin bind -m "$keymap" "$@" || :
  done
}

# Takes over Enter and CTRL-J in each keymap where they do nothing but accept the line.
__tiny_term_bind_enter() {
  __tiny_term[enter_is_bound]=yes
  local keymap key answers
  answers=$(__tiny_term_bind -q accept-line) # One line for each keymap.
  for keymap in emacs vi-insert vi-command; do
    for key in '"\C-m"' '"\C-j"'; do
      if [[ ${answers%%$'\n'*} == *"$key"* ]]; then
        builtin bind -m "$keymap" "$key: \"${__tiny_term[note_key]}${__tiny_term[accept_key]}\""
      fi
    done
    answers=${answers#*$'\n'}
  done
  __tiny_term_bind "\"${__tiny_term[accept_key]}\": accept-line"
}

# Enter runs this before it accepts the line. $1 is `$_`, which thereby stays as it was.
__tiny_term_note_line() {
  local line=$READLINE_LINE start
  __tiny_term_format_start "$line"
  __tiny_term[line]=$line __tiny_term_starts[0]=$start
  # What `!!` or `^old^new` stands for is known only to the history.
  if [[ -o histexpand && ($line == *'!'[[:alnum:]\!\$*^?-]* || $line == ^*) ]]; then
    builtin unset '__tiny_term_starts[0]'
  fi
  # bash also expands PS2 between the lines of a pasted block, which is known whole.
  if [[ $line == *$'\n'* ]]; then
    __tiny_term_starts[0]=$start __tiny_term_starts[2]=$start
  fi
  # Further lines are not noted: in the middle of a command, bash may misread the code of a binding.
  __tiny_term_bind "\"${__tiny_term[note_key]}\": \"\""
  __tiny_term_follow_exec "$line"
}

# Sets `start` to the report that the line $1 starts.
__tiny_term_format_start() {
  local encoded=
  # The editor reads no longer line than this.
  ((${#1} > 128 * 1024)) || __tiny_term_encode "$1" ';'
  start=$'\e]133;C;'"tiny-term=${__tiny_term[secret]}${encoded:+;cmdline_url=$encoded}"$'\a'
}

# Prints the start of a command that Enter has not seen whole. This runs in a subshell.
__tiny_term_start_from_history() {
  local line=${__tiny_term[line]} entry start
  entry=$(HISTTIMEFORMAT='' builtin history 1)
  entry=${entry#"${entry%%[0-9]*}"}
  # The last entry is this command if it is new, or if it can only have been left out as a repeat.
  if [[ $entry == "${__tiny_term[history_number]}"[\ *]* ]] ||
    [[ $entry && -o history && $line == [!\ ]* && ! ${HISTIGNORE-} ]]; then
    line=${entry#*[0-9][ *] }
  fi
  __tiny_term_format_start "$line"
  builtin printf %s "$start"
} 2>/dev/null

# `exec bash`, the usual way to read one's files again, gets the hooks too. A function stands in
# for the builtin during that one line only, since no function could do what `exec >file` does.
__tiny_term_follow_exec() {
  [[ $1 == exec\ * && $1 != *[\<\>\;\&]* && -w ${__tiny_term[secret_file]} ]] || return 0
  if [[ -o posix ]] || builtin declare -F exec >/dev/null; then
    return 0
  fi
  __tiny_term[replaces_exec]=yes
  function exec {
    local script=${__tiny_term[folder]}/startup.bash file=${__tiny_term[secret_file]}
    case ${1##*/}:${2-}:$# in
      bash::1)
        builtin printf '%s\n' "${__tiny_term[secret]}" >|"$file"
        TINY_TERM_SECRET_FILE=$file TINY_TERM_STARTUP=rc command exec "$1" --rcfile "$script"
        ;;
      bash:-l:2 | bash:--login:2)
        builtin printf '%s\n' "${__tiny_term[secret]}" >|"$file"
        local -x TINY_TERM_SCRIPT=$script ${ENV+"TINY_TERM_USER_ENV=$ENV"} ENV='${TINY_TERM_SCRIPT}'
        TINY_TERM_SECRET_FILE=$file TINY_TERM_STARTUP=profile command exec "$1" --posix --login
        ;;
      *) builtin exec "$@" ;;
    esac
  }
}

__tiny_term_forget_exec() {
  if [[ ${__tiny_term[replaces_exec]-} ]]; then
    builtin unset -f exec
    builtin unset '__tiny_term[replaces_exec]'
  fi
}
