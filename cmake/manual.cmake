# Writes the man page OUTPUT from the --help of PROGRAM, so that the two cannot differ.
function(append_help heading)
    execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
    set(help "${help}" PARENT_SCOPE)
    string(REPLACE "\\" "\\e" help "${help}")
    string(REPLACE "-" "\\-" help "${help}")
    file(APPEND ${OUTPUT} ".SH ${heading}\n.nf\n${help}.fi\n")
endfunction()

file(WRITE ${OUTPUT} ".TH VENUESIM 1\n.SH NAME\nvenuesim \\- an executable rulebook of US exchanges\n")
append_help(DESCRIPTION)
string(REGEX MATCHALL "\n  [a-z]+   " commands "${help}")
list(FILTER commands EXCLUDE REGEX batch)  # Its help is the Python package's.
foreach(command IN LISTS commands)
    string(STRIP ${command} command)
    string(TOUPPER ${command} heading)
    append_help(${heading} ${command})
endforeach()
file(APPEND ${OUTPUT} ".SH FILES\nUnder the prefix, share/doc/venuesim has the manual and share/venuesim the scenario library.\n")
