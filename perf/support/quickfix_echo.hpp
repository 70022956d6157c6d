// The yardstick for throughput. QuickFIX's headers compile only as C++14, so they stay behind this one.
#pragma once

/// Runs a QuickFIX acceptor session on a connected socket until the client leaves, and sends each application
/// message back. It has QuickFIX's fastest settings: a store in memory, no log and no dictionary.
void run_quickfix_echo(int socket);
