#include "core/parallel.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace fringe {

void parallel_for(int count, int grain, const std::function<void(int, int)>& body) {
    if (count <= 0) return;
    if (count <= grain) return body(0, count);
    // Isolated, so that a thread waiting here never picks up an unrelated outer task.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(tbb::blocked_range<int>(0, count, static_cast<std::size_t>(std::max(grain, 1))),
                          [&](const tbb::blocked_range<int>& range) { body(range.begin(), range.end()); });
    });
}

int core_count() {
    return tbb::this_task_arena::max_concurrency();
}

}  // namespace fringe
