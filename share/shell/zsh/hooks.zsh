# Reports each command of zsh with OSC 133, and the directory with OSC 7.
#
# The hooks start no process, and put back whatever the user's commands have overwritten. Their
# state is in an associative array, which zsh never exports.

typeset -gA __tiny_term
__tiny_term=(folder "$ZDOTDIR" secret_file "$TINY_TERM_SECRET_FILE")
read -r '__tiny_term[secret]' <"$TINY_TERM_SECRET_FILE"
: >|"$TINY_TERM_SECRET_FILE"

# Percent-encodes $1 into `encoded`: its control characters, `%`, and the characters in $2.
__tiny_term_encode() {
  builtin emulate -L zsh -o extended_glob -o no_multibyte -o no_xtrace
  local MATCH MBEGIN MEND
  encoded=${1//(#m)[%$2$'\0'-$'\37\177']/%${(l:2::0:)$(([##16] #MATCH))}}
}

# Sets `directory` to the report of the directory. It holds nothing that a prompt would expand but
# for `%`.
__tiny_term_format_directory() {
  local encoded
  __tiny_term_encode "//$HOST$PWD" '; #?$`\!'
  directory=$'\e]7;file:'$encoded$'\a'
}

# $1 is the line as typed, unless the history is off. $3 is the line with its aliases expanded.
__tiny_term_preexec() {
  builtin emulate -L zsh -o no_xtrace
  local encoded
  __tiny_term_encode "${1:-$3}" ';'
  __tiny_term[is_running]=yes
  builtin print -rn $'\e]133;C;'"tiny-term=$__tiny_term[secret];cmdline_url=$encoded"$'\a' >$TTY
  __tiny_term_end_before_eol_mark
  __tiny_term_follow_exec $3
  __tiny_term_schedule_recovery
}

__tiny_term_precmd() {
  local code=${1-$?}
  builtin emulate -L zsh -o no_xtrace
  local directory end
  if [[ -n $__tiny_term[is_running] ]]; then
    end=$'\e]133;D;'"$code;tiny-term=$__tiny_term[secret]"$'\a'
  fi
  __tiny_term[is_running]=
  __tiny_term_cancel_recovery
  __tiny_term_add_hooks
  __tiny_term_restore_eol_mark
  __tiny_term_format_directory
  builtin print -rn $directory$end$'\e]133;A;'"tiny-term=$__tiny_term[secret]"$'\a' >$TTY
}

__tiny_term_chpwd() {
  builtin emulate -L zsh -o no_xtrace
  if [[ -n $__tiny_term[is_running] ]]; then
    __tiny_term_restore_eol_mark
    __tiny_term_end_before_eol_mark
  fi
}

# Before any hook runs, zsh prints $PROMPT_EOL_MARK and a row of blanks, and then calls the user's
# function `precmd`. The end of the command is put in front of that mark, so that none of this is
# taken for its output. The second report of it, by the hook, counts for nothing.
__tiny_term_end_before_eol_mark() {
  [[ ${(t)PROMPT_EOL_MARK} != *(export|readonly)* ]] || return 0
  __tiny_term[had_eol_mark]=${+PROMPT_EOL_MARK}
  local directory end=$'\e]133;D;%?;'"tiny-term=$__tiny_term[secret]"$'\a'
  __tiny_term_format_directory
  __tiny_term[eol_prefix]="%{${directory//\%/%%}$end%}"
  builtin typeset -g PROMPT_EOL_MARK=$__tiny_term[eol_prefix]${PROMPT_EOL_MARK-%B%S%#%s%b}
}

__tiny_term_restore_eol_mark() {
  [[ -n $__tiny_term[eol_prefix] && $PROMPT_EOL_MARK == "$__tiny_term[eol_prefix]"* ]] || return 0
  builtin typeset -g PROMPT_EOL_MARK=${PROMPT_EOL_MARK#"$__tiny_term[eol_prefix]"}
  (( __tiny_term[had_eol_mark] )) || builtin unset PROMPT_EOL_MARK
}

# `exec zsh`, the usual way to read one's files again, gets the hooks too.
__tiny_term_follow_exec() {
  [[ $1 == exec\ * && -w $__tiny_term[secret_file] ]] || return 0
  local -a words=(${(Q)${(z)1}})
  local program=${words[2]/#%\$(SHELL|\{SHELL\})/$SHELL}
  [[ ${program:t} == zsh && "$words[3,-1]" == (|-l|--login) && -x ${program:c} ]] || return 0
  builtin print -r $__tiny_term[secret] >|$__tiny_term[secret_file]
  [[ ${(t)ZDOTDIR} != *export* ]] || builtin export TINY_TERM_USER_ZDOTDIR=$ZDOTDIR
  builtin export ZDOTDIR=$__tiny_term[folder] TINY_TERM_SECRET_FILE=$__tiny_term[secret_file]
}

# Puts the hooks nearest to the command.
__tiny_term_add_hooks() {
  builtin typeset -ga precmd_functions preexec_functions chpwd_functions
  precmd_functions=(__tiny_term_precmd ${precmd_functions:#__tiny_term_precmd})
  preexec_functions=(${preexec_functions:#__tiny_term_preexec} __tiny_term_preexec)
  chpwd_functions=(${chpwd_functions:#__tiny_term_chpwd} __tiny_term_chpwd)
}

# The user's files may empty the lists of hooks, at the start or when they are read again. `sched`
# runs this just before the next prompt unless the hook has run by then. It passes on the status.
__tiny_term_recover() {
  local code=$?
  # A command that edits a line, such as `vared`, lets `sched` run too.
  builtin zle || __tiny_term_precmd $code
  return $code
}

__tiny_term_schedule_recovery() {
  builtin sched +0 '__tiny_term_recover && :'
}

__tiny_term_cancel_recovery() {
  local index=${zsh_scheduled_events[(I)*__tiny_term_recover*]}
  (( index == 0 )) || builtin sched -$index
}

__tiny_term_schedule_recovery
