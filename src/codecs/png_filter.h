#pragma once

#include "core/bytes.h"

namespace fringe {

// Writes a filter type and the filtered row, so `out` is one byte longer than a row. `row` and `above`
// must each be preceded in memory by `pixel_size` zeros.
void filter_png_row(const std::uint8_t* row, const std::uint8_t* above, int pixel_size,
                    std::span<std::uint8_t> out);

}  // namespace fringe
