# The first file of an interactive bash that tiny-term starts. It reads the files that bash would
# have read, and adds the hooks around them. Every version of bash has to get through it.
#
# bash comes here by --rcfile. A login shell ignores that flag, and --norc overrules it, so those
# come by $ENV in POSIX mode. src/shell/integration/bash.rs sets the variables TINY_TERM_*.

if [[ -o posix && ${ENV-} == '${TINY_TERM_SCRIPT}' ]]; then
  builtin set +o posix
  builtin shopt -u inherit_errexit 2>/dev/null # bash leaves this part of POSIX mode on.
  [[ ${HISTFILE-} == ~/.sh_history ]] && HISTFILE=~/.bash_history
  [[ ${MAILCHECK-} == 600 ]] && MAILCHECK=60
  builtin unset ENV
  [[ ${TINY_TERM_USER_ENV+set} ]] && builtin export ENV="$TINY_TERM_USER_ENV"
fi

__tiny_term_files=()
case ${TINY_TERM_STARTUP-} in
  rc) __tiny_term_files=("${TINY_TERM_RCFILE-$HOME/.bashrc}") ;;
  profile)
    __tiny_term_files=(/etc/profile)
    for __tiny_term_file in ~/.bash_profile ~/.bash_login ~/.profile; do
      if [[ -e $__tiny_term_file ]]; then
        __tiny_term_files+=("$__tiny_term_file")
        break
      fi
    done
    ;;
esac

# The hooks need PROMPT_COMMAND to be an array, as it can be from bash 5.1 on. They are read before
# the user's files so that no alias gets into them.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)) && [[ -s ${TINY_TERM_SECRET_FILE-} ]]; then
  builtin source "${BASH_SOURCE[0]%/*}/hooks.bash"
fi
builtin unset TINY_TERM_{SCRIPT,STARTUP,RCFILE,USER_ENV,SECRET_FILE}

# This is outside any function, where a `declare` in these files would make a local variable.
for __tiny_term_file in ${__tiny_term_files[@]+"${__tiny_term_files[@]}"}; do
  if [[ -e $__tiny_term_file ]]; then
    builtin source "$__tiny_term_file"
  fi
done
builtin unset __tiny_term_file __tiny_term_files

if [[ ${__tiny_term_starts[1]+set} ]]; then
  { __tiny_term_install; } 2>/dev/null
fi
