# shellcheck shell=bash
# Completes from the program's own --help, so that it cannot fall behind.
_venuesim() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices help
    local command=()
    [ "$COMP_CWORD" -eq 1 ] || command=("${COMP_WORDS[1]}")
    help=$("$1" "${command[@]}" --help 2>/dev/null)
    case $COMP_CWORD:$word:$previous in
    *:-*:*) choices=$(grep -oE '^  -[-a-z0-9]*(, ?-[-a-z0-9]*)?' <<<"$help" | tr , ' ') ;;
    1:*) choices=$(sed -n 's/^  \([a-z]*\)   .*/\1/p' <<<"$help") ;;
    *:--venue) choices=$(sed -n 's/.*The rulebook: \(.*\), or a JSON file.*/\1/p' <<<"$help" | tr -d ,) ;;
    *:--*) choices=$(sed -n "s/^  $previous \([a-z]*|[a-z|]*\).*/\1/p" <<<"$help" | tr '|' ' ') ;;
    2:*) choices=$(sed -n 's/^  ACTION \([a-z|]*\).*/\1/p' <<<"$help" | tr '|' ' ') ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _venuesim venuesim
