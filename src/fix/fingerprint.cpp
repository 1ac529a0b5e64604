#include "fix/fingerprint.h"

#include <atomic>
#include <cstring>

#include "core/parallel.h"

namespace fringe {
namespace {

// Each step is one-to-one, so a change to a single texel always shows.
std::uint64_t scramble(std::uint64_t value, std::uint64_t position) {
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15;  // 2^64 over the golden ratio
    const std::uint64_t mixed = (value ^ position * odd) * odd;
    return (mixed ^ mixed >> 32) * odd;
}

template <class Sample>
Fingerprint sum_texels(const Straight<Sample>& image) {
    std::atomic<std::uint64_t> all = 0;
    std::atomic<std::uint64_t> hidden = 0;
    const std::span<const Rgba<Sample>> texels = image.texels();
    parallel_for(static_cast<int>(texels.size()), 1 << 16, [&](int begin, int end) {
        std::uint64_t all_here = 0;
        std::uint64_t hidden_here = 0;
        for (int i = begin; i < end; ++i) {
            std::uint64_t value = 0;
            std::memcpy(&value, &texels[i], sizeof texels[i]);
            value = scramble(value, i);
            all_here += value;
            hidden_here += texels[i].a == 0 ? value : 0;
        }
        all += all_here;
        hidden += hidden_here;
    });
    return {all - hidden, hidden};
}

}  // namespace

Fingerprint fingerprint(const StraightImage& image) {
    return std::visit([](const auto& held) { return sum_texels(held); }, image);
}

}  // namespace fringe
