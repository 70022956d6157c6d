#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace venuesim {

/// An open file, for what streams cannot do: locking, syncing, and reading and writing at an offset.
/// Each call throws PlacedError, with the file's name, if the system refuses it.
class Descriptor {
public:
    Descriptor(std::string path, int flags);
    /// A file in `folder` that has no name, and so goes when it is closed.
    static Descriptor temporary(const std::string& folder);

    Descriptor(Descriptor&& other) noexcept;
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor();

    /// Fewer bytes than asked for only at the end of the file.
    void read_at(std::uint64_t offset, std::size_t size, std::string& bytes) const;
    void write_at(std::uint64_t offset, std::string_view bytes, std::string_view more = {}) const;
    void truncate(std::uint64_t size) const;
    void sync() const;
    /// Returns false if another process holds the lock.
    [[nodiscard]] bool try_lock() const;
    [[nodiscard]] std::uint64_t size() const;
    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    Descriptor(int number, std::string path);
    void require(bool succeeded, std::string_view action) const;

    int number_;
    std::string path_;
};

}  // namespace venuesim
