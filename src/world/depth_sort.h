#pragma once

#include "world/billboards.h"
#include "world/camera.h"

namespace fringe {

// Culls billboards to the view and orders them back to front, in time linear in their number.
class DepthSorter {
public:
    void set_billboards(std::vector<Billboard> billboards, Cards cards);

    // Valid until the next call.
    std::span<const Billboard> sort(const Viewpoint& view);

private:
    void measure_depths(const Viewpoint& view);

    std::vector<Billboard> billboards_;
    Cards cards_{};
    // Apart from the billboards, so that the loop over them vectorises.
    std::vector<float> x_, y_, z_, reach_;
    std::vector<std::uint32_t> keys_;
    std::vector<std::uint64_t> order_, scratch_;
    std::vector<Billboard> sorted_;
};

}  // namespace fringe
