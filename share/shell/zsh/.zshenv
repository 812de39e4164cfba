# The first file of an interactive zsh that tiny-term starts, which zsh finds through $ZDOTDIR. It
# gives that variable back to the user, so zsh reads all further files from their usual place.
# src/shell/integration/zsh.rs sets the variables TINY_TERM_*.

if [[ -s ${TINY_TERM_SECRET_FILE-} ]]; then
  builtin source -- "$ZDOTDIR/hooks.zsh"
fi

if [[ -n ${TINY_TERM_USER_ZDOTDIR+set} ]]; then
  ZDOTDIR=$TINY_TERM_USER_ZDOTDIR
else
  builtin unset ZDOTDIR
fi
# The flag -f would have kept zsh from reading this file, so it is applied here.
if [[ ${TINY_TERM_STARTUP-} == none ]]; then
  builtin unsetopt rcs
fi
builtin unset TINY_TERM_USER_ZDOTDIR TINY_TERM_STARTUP TINY_TERM_SECRET_FILE

if [[ -o rcs && -r ${ZDOTDIR-$HOME}/.zshenv ]]; then
  builtin source -- "${ZDOTDIR-$HOME}/.zshenv"
fi
