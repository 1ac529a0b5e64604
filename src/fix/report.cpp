#include "fix/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "core/parallel.h"

namespace fringe {
namespace {

// In whole samples, so that the sums do not depend on their order.
struct Tally {
    std::int64_t texels = 0;
    std::int64_t total = 0;
    int most = 0;

    void add(const Tally& other) {
        texels += other.texels;
        total += other.total;
        most = std::max(most, other.most);
    }
};

template <class Sample>
ImageChange compare_texels(std::span<const Rgba<Sample>> before, std::span<const Rgba<Sample>> after) {
    Tally visible;
    Tally hidden;
    std::mutex mutex;
    parallel_for(static_cast<int>(before.size()), 1 << 16, [&](int begin, int end) {
        Tally visible_here;
        Tally hidden_here;
        for (int i = begin; i < end; ++i) {
            const Rgba<Sample> a = before[i];
            const Rgba<Sample> b = after[i];
            const int gap = std::max(std::max(std::abs(a.r - b.r), std::abs(a.g - b.g)),
                                     std::max(std::abs(a.b - b.b), std::abs(a.a - b.a)));
            const int hidden_gap = (a.a | b.a) == 0 ? gap : 0;
            hidden_here.add({hidden_gap > 0, hidden_gap, hidden_gap});
            visible_here.add({gap > hidden_gap, gap - hidden_gap, gap - hidden_gap});
        }
        const std::lock_guard lock(mutex);
        visible.add(visible_here);
        hidden.add(hidden_here);
    });
    const auto in_codes = [](const Tally& tally) {
        constexpr double scale = 255.0 / full_scale<Sample>;
        return TexelChange{tally.texels, static_cast<double>(tally.total) * scale, tally.most * scale};
    };
    return {in_codes(visible), in_codes(hidden)};
}

template <class Images>
ImageChange compare_images(const Images& before, const Images& after) {
    if (before.index() == 0) return compare_texels(std::get<0>(before).texels(), std::get<0>(after).texels());
    return compare_texels(std::get<1>(before).texels(), std::get<1>(after).texels());
}

}  // namespace

ImageChange measure_change(const StoredImage& before, const StoredImage& after) {
    return compare_images(before, after);
}

ImageChange measure_change(const StraightImage& before, const StraightImage& after) {
    return compare_images(before, after);
}

std::string describe_change(const ImageChange& change) {
    const auto part = [](const TexelChange& texels, std::string_view kind) {
        const std::string count =
            fmt::format("{} {} texel{}", texels.texels, kind, texels.texels == 1 ? "" : "s");
        return texels.texels == 0
                   ? count
                   : fmt::format("{} by up to {:.3g} (mean {:.3g})", count, texels.most, texels.mean());
    };
    return part(change.visible, "visible") + ", " + part(change.hidden, "hidden");
}

}  // namespace fringe
