#pragma once

#include <cstdint>

namespace fringe {

struct Size {
    int width = 0;
    int height = 0;

    std::uint64_t area() const {
        return static_cast<std::uint64_t>(width) * static_cast<std::uint64_t>(height);
    }
    bool operator==(const Size&) const = default;
};

}  // namespace fringe
