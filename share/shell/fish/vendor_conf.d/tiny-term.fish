# Reports each command of fish 3 or 4 with OSC 133, and the directory with OSC 7. The hooks start no
# process. src/shell/integration/fish.rs has fish read this file after the user's own.

# After `exec fish`, this file was found through $XDG_DATA_DIRS, which the user now gets back.
if set -q TINY_TERM_USER_DATA_DIRS
    set -gx XDG_DATA_DIRS $TINY_TERM_USER_DATA_DIRS
    test -n "$XDG_DATA_DIRS"; or set -e XDG_DATA_DIRS
    set -e TINY_TERM_USER_DATA_DIRS
end

set -gu __tiny_term_secret_file $argv[1] $TINY_TERM_SECRET_FILE
set -e TINY_TERM_SECRET_FILE
if test -s "$__tiny_term_secret_file[1]"
    set -gu __tiny_term_secret_file $__tiny_term_secret_file[1]
    set -gu __tiny_term_data_dir (string replace -r '(/[^/]*){3}$' '' -- (status filename))
    read -gu __tiny_term_secret <$__tiny_term_secret_file
    true >$__tiny_term_secret_file

    # fish also announces a line that is blank or only a comment.
    function __tiny_term_is_command --argument-names line
        string match -qr '(?m)^\s*[^\s#]' -- $line
    end

    function __tiny_term_preexec --on-event fish_preexec
        __tiny_term_is_command "$argv"; or return 0
        printf '\e]133;C;tiny-term=%s;cmdline_url=%s\a' \
            $__tiny_term_secret (string escape --style=url -- "$argv") >/dev/tty
        set -g __tiny_term_generation $status_generation
        set -g __tiny_term_last_job (jobs --last --pid 2>/dev/null)
        __tiny_term_follow_exec "$argv"
    end

    function __tiny_term_postexec --on-event fish_postexec
        set -l code $status
        __tiny_term_is_command "$argv"; or return 0
        # After `set`, `&` or CTRL-Z, $status is still that of an earlier command.
        if set -q status_generation; and test "$status_generation" = "$__tiny_term_generation"
            set code 0
            __tiny_term_was_suspended "$argv"; and set code 148
        end
        __tiny_term_report_directory
        printf '\e]133;D;%s;tiny-term=%s\a' $code $__tiny_term_secret >/dev/tty
    end

    # Whether a line has left a new job behind, without asking for one with `&`.
    function __tiny_term_was_suspended --argument-names line
        set -l job (jobs --last --pid 2>/dev/null)
        test -n "$job" -a "$job" != "$__tiny_term_last_job"
        and not string match -qr '&\s*($|;|#)' -- $line
    end

    function __tiny_term_prompt --on-event fish_prompt
        __tiny_term_report_directory
        printf '\e]133;A;tiny-term=%s\a' $__tiny_term_secret >/dev/tty
    end

    function __tiny_term_report_directory
        printf '\e]7;file://%s%s\a' $hostname (string escape --style=url -- $PWD) >/dev/tty
    end

    # `exec fish`, the usual way to read one's files again, gets the hooks too.
    function __tiny_term_follow_exec --argument-names line
        string match -qr '^\s*exec\s+\S+(\s+(-l|--login))?\s*$' -- $line; or return 0
        set -l program (string unescape -- (string split -n ' ' -- $line)[2])
        test "$program" = '$SHELL'; and set program $SHELL
        string match -qr '(^|/)fish\d?$' -- $program; or return 0
        command -q $program; and test -w $__tiny_term_secret_file; or return 0
        echo $__tiny_term_secret >$__tiny_term_secret_file
        set -gx TINY_TERM_SECRET_FILE $__tiny_term_secret_file
        set -gx TINY_TERM_USER_DATA_DIRS "$XDG_DATA_DIRS"
        set -gx XDG_DATA_DIRS (string join : -- $__tiny_term_data_dir $XDG_DATA_DIRS)
    end
end
