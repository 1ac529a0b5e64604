#pragma once

#include "core/bytes.h"

namespace fringe {

// Writes a filter type and the filtered row, so `out` is one byte longer than a row. `row` and `above`
// must each be preceded in memory by `pixel_size` zeros.
void filter_png_row(const std::uint8_t* row, const std::uint8_t* above, int pixel_size,
                    std::span<std::uint8_t> out);

// In place, for the bytes from `begin` to `end`, once those before them and above them are done.
// Throws Error, with the cause alone, for an unknown filter.
void unfilter_png_row(int filter, std::uint8_t* row, const std::uint8_t* above, std::size_t pixel_size,
                      std::size_t begin, std::size_t end);

}  // namespace fringe
