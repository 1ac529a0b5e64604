// Chooses among PNG's five filters by the specification's rule of thumb: the least sum of absolute
// differences. Everything is done on bytes, without branches, so that the compiler vectorises it.

#include "codecs/png_filter.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "codecs/byte_reader.h"

namespace fringe {
namespace {

using Byte = std::uint8_t;

enum Filter : Byte { none, sub, up, average, paeth };

Byte smaller(Byte a, Byte b) {
    return a < b ? a : b;
}

Byte distance(Byte a, Byte b) {
    return static_cast<Byte>((a < b ? b : a) - smaller(a, b));
}

Byte paeth_predictor(Byte left, Byte above, Byte corner) {
    const Byte to_left = distance(above, corner);
    const Byte to_above = distance(left, corner);
    // On one side of the corner the two distances add up, and the corner cannot win.
    const Byte to_corner = (above < corner) == (left < corner) ? Byte{255} : distance(to_left, to_above);
    const Byte nearer = to_left <= to_above ? left : above;
    return smaller(to_left, to_above) <= to_corner ? nearer : corner;
}

template <Filter filter>
Byte predict(Byte left, Byte above, Byte corner) {
    if constexpr (filter == sub) return left;
    if constexpr (filter == up) return above;
    if constexpr (filter == average) return static_cast<Byte>((left + above) >> 1);
    return filter == paeth ? paeth_predictor(left, above, corner) : 0;
}

template <Filter filter>
void apply(const Byte* row, const Byte* above, std::ptrdiff_t pixel, std::ptrdiff_t size,
           Byte* __restrict out) {
    for (std::ptrdiff_t i = 0; i < size; ++i) {
        out[i] = static_cast<Byte>(row[i] - predict<filter>(row[i - pixel], above[i], above[i - pixel]));
    }
}

// A pixel's bytes do not depend on one another, so they go through side by side, padded to a vector's width.
template <Filter filter, std::size_t pixel>
void undo(Byte* row, const Byte* above, std::size_t begin, std::size_t end) {
    using Pixel = std::array<Byte, (pixel > 2 ? 8 : pixel)>;
    const auto load = [](const Byte* bytes) {
        static_assert(std::endian::native == std::endian::little);
        std::uint64_t word = 0;
        for (std::size_t k = 0; k < pixel; ++k) word |= std::uint64_t{bytes[k]} << 8 * k;
        Pixel loaded;
        std::memcpy(&loaded, &word, sizeof loaded);
        return loaded;
    };
    Pixel left = begin > 0 ? load(row + begin - pixel) : Pixel{};
    Pixel corner = begin > 0 ? load(above + begin - pixel) : Pixel{};
    for (std::size_t i = begin; i < end; i += pixel) {
        const Pixel over = load(above + i);
        const Pixel residual = load(row + i);
#pragma GCC unroll 1
        for (std::size_t k = 0; k < left.size(); ++k)
            left[k] = residual[k] + predict<filter>(left[k], over[k], corner[k]);
        std::memcpy(row + i, &left, pixel);
        corner = over;
    }
}

template <std::size_t pixel>
constexpr std::array undoers{undo<sub, pixel>, undo<up, pixel>, undo<average, pixel>, undo<paeth, pixel>};

int cost(std::span<const Byte> residuals) {
    std::uint16_t sum = 0;  // enough for one piece of a row
    for (const Byte residual : residuals) sum += smaller(residual, static_cast<Byte>(-residual));
    return sum;
}

}  // namespace

void filter_png_row(const Byte* row, const Byte* above, int pixel_size, std::span<Byte> out) {
    constexpr std::array filters{apply<none>, apply<sub>, apply<up>, apply<average>, apply<paeth>};
    const std::span<Byte> residuals = out.subspan(1);
    // A long row is judged by a quarter of it.
    constexpr std::ptrdiff_t piece = 128;
    const std::ptrdiff_t size = std::ssize(residuals);
    const std::ptrdiff_t step = size > 32 * piece ? 4 * piece + pixel_size : piece;
    std::array<int, filters.size()> costs{};
    for (std::ptrdiff_t start = 0; start < size; start += step) {
        const std::span<Byte> trial = residuals.first(std::min(piece, size - start));
        for (std::size_t i = 0; i < filters.size(); ++i) {
            filters[i](row + start, above + start, pixel_size, std::ssize(trial), trial.data());
            costs[i] += cost(trial);
        }
    }
    // Backwards, so that Paeth wins ties: it is the safest guess for what the pieces missed.
    out[0] = static_cast<Byte>(costs.rend() - std::min_element(costs.rbegin(), costs.rend()) - 1);
    filters[out[0]](row, above, pixel_size, size, residuals.data());
}

void unfilter_png_row(int filter, Byte* row, const Byte* above, std::size_t pixel_size, std::size_t begin,
                      std::size_t end) {
    constexpr std::array by_size{undoers<1>, undoers<2>, undoers<3>, undoers<4>, undoers<6>, undoers<8>};
    if (filter > paeth) fail_damaged("a row has an invalid filter");
    if (filter != none)
        by_size[pixel_size <= 4 ? pixel_size - 1 : pixel_size / 2 + 1][filter - 1](row, above, begin, end);
}

}  // namespace fringe
