// Cutting a failing list of commands down to a few.
#pragma once

#include <utility>
#include <vector>

namespace venuesim {

/// Leaves out ever shorter runs of items, wherever `still_fails` says so of what remains.
template <class Item, class Test>
void drop_runs(std::vector<Item>& items, Test still_fails) {
    for (std::ptrdiff_t run = (std::ssize(items) + 1) / 2; run > 0; run /= 2) {
        for (std::ptrdiff_t start = std::ssize(items) - run; start >= 0; start -= run) {
            std::vector<Item> fewer = items;
            fewer.erase(fewer.begin() + start, fewer.begin() + start + run);
            if (still_fails(std::as_const(fewer))) items = std::move(fewer);
        }
    }
}

/// Some items can go only together, such as a buy and the sell that fills it. Leaves out the first such two, if the
/// list is short enough to try them all.
template <class Item, class Test>
void drop_a_pair(std::vector<Item>& items, Test still_fails) {
    constexpr std::ptrdiff_t longest_to_try = 32;
    for (std::ptrdiff_t later = 1; later < std::ssize(items) && std::ssize(items) <= longest_to_try; ++later) {
        for (std::ptrdiff_t earlier = 0; earlier < later; ++earlier) {
            std::vector<Item> fewer = items;
            for (const std::ptrdiff_t place : {later, earlier}) fewer.erase(fewer.begin() + place);
            if (!still_fails(std::as_const(fewer))) continue;
            items = std::move(fewer);
            return;
        }
    }
}

}  // namespace venuesim
