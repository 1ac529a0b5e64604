// Chooses among PNG's five filters by the specification's rule of thumb: the least sum of absolute
// differences. Everything is done on bytes, without branches, so that the compiler vectorises it.

#include "codecs/png_filter.h"

#include <algorithm>
#include <array>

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
void apply(const Byte* row, const Byte* above, std::ptrdiff_t pixel, std::ptrdiff_t size,
           Byte* __restrict out) {
    for (std::ptrdiff_t i = 0; i < size; ++i) {
        Byte guess = 0;
        if constexpr (filter == sub) guess = row[i - pixel];
        if constexpr (filter == up) guess = above[i];
        if constexpr (filter == average) guess = static_cast<Byte>((row[i - pixel] + above[i]) >> 1);
        if constexpr (filter == paeth) guess = paeth_predictor(row[i - pixel], above[i], above[i - pixel]);
        out[i] = static_cast<Byte>(row[i] - guess);
    }
}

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

}  // namespace fringe
