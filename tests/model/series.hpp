// Option series: what a name in OSI form says, and which books belong to a root.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// The particulars with which a symbol starts. A series copies those of its root, and adds that if it is new.
Particulars particulars_of(World& world, const std::string& symbol);

/// The book itself, and if it is a root, each of its series.
std::vector<Book*> with_its_series(Book& book);

}  // namespace venuesim::model
