# Reports each command of bash 5.1 or later with OSC 133, and the directory with OSC 7.
#
#   Enter            notes the line, which the history may be set to leave out (line.bash)
#   PS0              prints the start of the command, once bash has all of its lines (line.bash)
#   PROMPT_COMMAND   prints its end, the directory and the start of the prompt
#
# The hooks start no process, and put back whatever the user's commands have overwritten. Their
# state is in arrays, which bash never exports, not even under `set -a`.

declare -gA __tiny_term=(
  [folder]=${BASH_SOURCE[0]%/*}
  [secret_file]=$TINY_TERM_SECRET_FILE
  [commands]=0 # How many commands bash has begun since the last prompt.
  # These go into PROMPT_COMMAND. `2>/dev/null` hides them from `set -x`, and `&&` hides the status
  # that the first one passes on from `set -e` and from an ERR trap.
  [end_hook]='{ __tiny_term_end "$_" && : "$_"; } 2>/dev/null; '
  [prompt_hook]='{ __tiny_term_prompt; } 2>/dev/null'
)
builtin read -r '__tiny_term[secret]' <"$TINY_TERM_SECRET_FILE"
: >|"$TINY_TERM_SECRET_FILE"

builtin source "${__tiny_term[folder]}/line.bash"

# Percent-encodes $1 into `encoded`: its control characters, `%`, and the characters in $2.
__tiny_term_encode() {
  local special=%$2 code
  encoded=$1
  # In UTF-8, bash takes seconds to replace characters throughout a long text.
  ((${#1} < 256)) || local LC_ALL=C
  if [[ $1 == *[[:cntrl:]]* ]]; then
    special+=$'\1\2\3\4\5\6\a\b\t\n\v\f\r\16\17\20\21\22\23\24\25\26\27\30\31\32\e\34\35\36\37\177'
  fi
  while [[ $special ]]; do
    builtin printf -v code %%%02X "'$special"
    encoded=${encoded//"${special:0:1}"/$code}
    special=${special:1}
  done
}

# Prints the directory and, if a command ran, its end. It returns the status of that command.
__tiny_term_end() {
  local status=$? encoded end=
  if ((__tiny_term[commands] > 0)); then
    __tiny_term[commands]=0
    end=$'\e]133;D;'"$status;tiny-term=${__tiny_term[secret]}"$'\a'
  fi
  __tiny_term_encode "${PWD-}" '; #?'
  builtin printf '\e]7;file://%s%s\a%s' "${HOSTNAME-}" "$encoded" "$end" >/dev/tty
  return "$status"
}

# An element of PROMPT_COMMAND behind the user's. bash gives each element the command's own status.
__tiny_term_prompt() {
  __tiny_term_end || :
  __tiny_term_hide_from_debug_trap
  if [[ ${__tiny_term[awaits_bash_preexec]-} ]]; then
    builtin unset COMP_LINE COMP_POINT '__tiny_term[awaits_bash_preexec]'
  fi
  __tiny_term_add_prompt_hook
  __tiny_term_add_end_hook
  __tiny_term_await_line
  builtin printf '\e]133;A;tiny-term=%s\a' "${__tiny_term[secret]}" >/dev/tty
}

# At so high an index, the hook outlives an assignment of a string to PROMPT_COMMAND. A command that
# renumbers the elements leaves a copy at another index.
__tiny_term_add_prompt_hook() {
  local index
  for index in "${!PROMPT_COMMAND[@]}"; do
    if [[ ${PROMPT_COMMAND[index]} == "${__tiny_term[prompt_hook]}" ]]; then
      builtin unset "PROMPT_COMMAND[$index]"
    fi
  done
  PROMPT_COMMAND[999]=${__tiny_term[prompt_hook]}
}

# Ends the command before the user's PROMPT_COMMAND runs, so that what that prints is not taken for
# the command's output. It is left to the later hook if an earlier one would be noticed: it would
# overwrite PIPESTATUS, and a DEBUG trap may compare commands with PROMPT_COMMAND.
__tiny_term_add_end_hook() {
  local users=${PROMPT_COMMAND-} has_trap=${__tiny_term[has_debug_trap]}
  [[ $has_trap:$users != "${__tiny_term[examined]-}" ]] || return 0
  users=${users//"${__tiny_term[end_hook]}"/}
  PROMPT_COMMAND[0]=$users
  if [[ $users && ! $has_trap ]]; then
    local first_function=${users%%[[:space:];]*}
    if [[ $users$(builtin declare -f -- "$first_function" || :) != *PIPESTATUS* ]]; then
      PROMPT_COMMAND[0]=${__tiny_term[end_hook]}$users
    fi
  fi
  __tiny_term[examined]=$has_trap:$PROMPT_COMMAND
}

# Wraps the user's DEBUG trap so that it skips the hooks. It would take one for the user's command.
__tiny_term_hide_from_debug_trap() {
  __tiny_term[has_debug_trap]=
  # Printing to a closed output fails only if there is a trap to print, or in POSIX mode.
  if [[ -o posix ]] || builtin trap -p DEBUG >&-; then
    return 0
  fi
  __tiny_term[has_debug_trap]=yes
  __tiny_term[trap_is_wrapped]=0
  # A wrapped trap sets the flag again before the next command.
  ((!__tiny_term[trap_is_wrapped])) || return 0
  local -a words
  builtin eval "words=($(builtin trap -p DEBUG))"
  builtin trap -- "case \${FUNCNAME-}:\$BASH_COMMAND in
    __tiny_term_* | :__tiny_term_*) ((__tiny_term[trap_is_wrapped] = 1)) ;;
    *) ${words[2]}
  esac" DEBUG
}

# Runs once, after the user's files.
__tiny_term_install() {
  # A system that audits commands may have made the variable read-only.
  declare -ga PROMPT_COMMAND
  [[ ${PROMPT_COMMAND[*]@a} != *r* ]] || return 0
  __tiny_term_hide_from_debug_trap
  __tiny_term_add_prompt_hook
  # bash-preexec sets its DEBUG trap only at the first prompt, where the hook runs before it can
  # wrap that trap. It ignores the commands of a completion, which these variables indicate.
  if [[ ${bash_preexec_imported-}${__bp_imported-} ]]; then
    COMP_LINE=: COMP_POINT=1 __tiny_term[awaits_bash_preexec]=yes
  fi
}

# Only a function with the trace attribute sees the DEBUG trap.
declare -ft __tiny_term_install __tiny_term_prompt __tiny_term_hide_from_debug_trap
