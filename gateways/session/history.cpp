#include "gateways/session/history.hpp"

#include <algorithm>

namespace venuesim {

std::vector<PastEvent> History::latest(std::size_t limit, const std::function<bool(const PastEvent&)>& wanted) const {
    std::vector<PastEvent> found;
    std::size_t clients_left = of_clients_.size();
    std::size_t others_left = of_others_.size();
    while (found.size() < limit && clients_left + others_left > 0) {
        const bool client_is_later = others_left == 0 || (clients_left > 0 && of_clients_[clients_left - 1].number >
                                                                                  of_others_[others_left - 1].number);
        const PastEvent& past = client_is_later ? of_clients_[--clients_left] : of_others_[--others_left];
        if (wanted(past)) found.push_back(past);
    }
    std::ranges::reverse(found);
    return found;
}

void History::clear() {
    of_clients_.clear();
    of_others_.clear();
}

}  // namespace venuesim
