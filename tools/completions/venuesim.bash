# shellcheck shell=bash
# Completes from the program's own --help, so that it cannot fall behind.
_venuesim() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices help
    if [ "$COMP_CWORD" -eq 1 ]; then
        choices=$("$1" --help | sed -n 's/^  \([a-z]*\)   .*/\1/p')
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        case $word:$previous in
        -*) choices=$(grep -o -- '--[a-z][a-z0-9-]*' <<<"$help") ;;
        *:--venue) choices=$(sed -n 's/.*The rulebook: \(.*\), or a JSON file.*/\1/p' <<<"$help" | tr -d ,) ;;
        *:--*) choices=$(sed -n "s/^  $previous \([a-z]*|[a-z|]*\).*/\1/p" <<<"$help" | tr '|' ' ') ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _venuesim venuesim
