#pragma once

#include <functional>

namespace fringe {

// Calls body(begin, end) on disjoint ranges that cover [0, count), on all cores, and waits.
// Ranges of `grain` or fewer are not split. Calls may nest; an exception reaches the caller.
void parallel_for(int count, int grain, const std::function<void(int begin, int end)>& body);

int core_count();

}  // namespace fringe
