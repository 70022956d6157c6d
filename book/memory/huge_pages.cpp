#include "book/memory/huge_pages.hpp"

#include <new>

#include <sys/mman.h>

namespace venuesim {
namespace {

class TableMemory final : public std::pmr::memory_resource {
    static bool is_large(std::size_t bytes) { return bytes >= huge_page / 4; }
    static std::align_val_t alignment_of(std::size_t bytes) {
        return std::align_val_t{is_large(bytes) ? huge_page : cache_line};
    }

    void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
        const std::size_t size = is_large(bytes) ? (bytes + huge_page - 1) / huge_page * huge_page : bytes;
        void* block = ::operator new(size, alignment_of(bytes));
        if (is_large(bytes)) ask_for_huge_pages(block, size);
        return block;
    }

    void do_deallocate(void* block, std::size_t bytes, std::size_t /*alignment*/) override {
        ::operator delete(block, alignment_of(bytes));
    }

    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace

void ask_for_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    madvise(block, bytes, MADV_HUGEPAGE);
#endif
}

std::pmr::memory_resource& table_memory() {
    static auto* const resource = new TableMemory;  // Never destroyed: a venue may be a global, and outlive it.
    return *resource;
}

}  // namespace venuesim
