# Bash completion for crescendo. Commands and flags come from the program's own help.
# shellcheck shell=bash

_crescendo_shipped() {
    local prefix file
    prefix=$(dirname "$(readlink -f "$(command -v "$1")")")
    [[ -d $prefix/share/crescendo ]] || prefix=$prefix/..
    for file in "$prefix/share/crescendo/data/$2"/*.toml; do basename "$file" .toml; done
}

_crescendo() {
    local program=${1/#\~/$HOME} word=$2 before=$3 command=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$program" --help | sed -n '/^Subcommands:/,$s/^  \([a-z][a-z-]*\).*/\1/p')"
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-.,\)\?\(--[a-z-]*\).*/\2/p')
    elif [[ $before == --curve || $before == switch ]]; then
        choices=$(_crescendo_shipped "$program" curves)
    elif [[ $before == --theme ]]; then
        choices=$(_crescendo_shipped "$program" themes)
    elif ((COMP_CWORD == 2)) && [[ -n $word && $("$program" "$command" --help 2>/dev/null) == *DESIGN* ]]; then
        choices=$(_crescendo_shipped "$program" designs)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# With no match, the shell completes file names.
complete -o default -F _crescendo crescendo
