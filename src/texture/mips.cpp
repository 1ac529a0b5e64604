#include "texture/mips.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "core/parallel.h"
#include "core/texel_math.h"
#include "texture/block_compression.h"
#include "texture/half.h"

namespace fringe {
namespace {

template <class Sample, class Convert>
void convert_row(const MipLevel& level, int y, std::span<RgbaF> out, Convert convert) {
    const std::uint8_t* bytes = &level.bytes[y * out.size() * sizeof(Rgba<Sample>)];
    for (std::size_t x = 0; x < out.size(); ++x) {
        Rgba<Sample> texel;
        std::memcpy(&texel, bytes + x * sizeof texel, sizeof texel);
        out[x] = {convert(texel.r), convert(texel.g), convert(texel.b), convert(texel.a)};
    }
}

}  // namespace

void visit_rows(const MipLevel& level, Storage storage,
                const std::function<void(int, std::span<const RgbaF>)>& visit) {
    if (is_compressed(storage)) return visit_rows(decompress_blocks(level, storage), Storage::bits8, visit);
    parallel_for(level.height, 64, [&](int begin, int end) {
        std::vector<RgbaF> row(level.width);
        for (int y = begin; y < end; ++y) {
            if (storage == Storage::bits8) {
                convert_row<std::uint8_t>(level, y, row, [](std::uint8_t code) { return to_unit(code); });
            } else if (storage == Storage::bits16) {
                convert_row<std::uint16_t>(level, y, row, [](std::uint16_t half) { return from_half(half); });
            } else {
                convert_row<float>(level, y, row, [](float value) { return value; });
            }
            visit(y, row);
        }
    });
}

std::vector<float> level_coverage(const PreparedTexture& texture, float cutoff) {
    std::vector<float> coverage;
    for (const MipLevel& level : texture.levels) {
        std::atomic<std::ptrdiff_t> passing = 0;
        visit_rows(level, texture.storage, [&](int, std::span<const RgbaF> row) {
            passing +=
                std::count_if(row.begin(), row.end(), [&](const RgbaF& texel) { return texel.a >= cutoff; });
        });
        coverage.push_back(static_cast<float>(static_cast<double>(passing) / level.width / level.height));
    }
    return coverage;
}

}  // namespace fringe
