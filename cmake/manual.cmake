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
list(FILTER commands EXCLUDE REGEX batch)  # Its help is the Python package's, which may not be installed.
foreach(command IN LISTS commands)
    string(STRIP ${command} command)
    string(TOUPPER ${command} heading)
    append_help(${heading} ${command})
endforeach()
string(REPLACE "-" "\\-" ending [[
.SH BATCH
.nf
Replay many days, symbols and settings on a Dask cluster, and print one CSV table
Usage: venuesim batch [OPTIONS] FILE...

It needs the venuesim package for Python. Each FILE is the recording of a day.

Options:
  -h,--help                   Print a help message and exit
  --symbols A,B               A job for each of these
  --with ORDERS               Your orders; may be repeated
  --quotes FILE               The other markets' quotes
  --venue A,B                 As for replay; a job for each
  --latency A,B               As for replay; a job for each
  --rank A,B                  As for replay; a job for each
  --from A,B                  As for replay; a job for each
  --to A,B                    As for replay; a job for each
  --fees LIST                 As for replay; may be repeated
  --scheduler ADDRESS         Your Dask scheduler; by default a local cluster
  --workers N                 For the local cluster; 0 runs in this process
  --resume DIR                Keep finished jobs here, and skip those that are here
.fi
.SH ENVIRONMENT
There is no colour if NO_COLOR is set, or if TERM is dumb.
.SH FILES
Under the prefix, share/doc/venuesim has the manual. The scenario library, the JSON Schemas and the files for editors
are in share/venuesim. The prompt keeps its history in ~/.venuesim_history.
]])
file(APPEND ${OUTPUT} "${ending}")
