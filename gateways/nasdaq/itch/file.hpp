// The feed, to a file.
#pragma once

#include "gateways/session/message_log.hpp"

namespace venuesim::itch {

/// A BinaryFILE of the whole session.
class FileWriter {
public:
    FileWriter(const std::string& path, const MessageLog& log);
    void publish();

private:
    Descriptor file_;
    const MessageLog& log_;
    MessageLog::Cursor cursor_;
};

}  // namespace venuesim::itch
