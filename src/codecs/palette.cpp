#include "codecs/palette.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "codecs/deflate.h"

namespace fringe {
namespace {

constexpr int palette_size = 256;

using Texels8 = std::span<const Rgba8>;

std::uint32_t key_of(Rgba8 color) {
    return std::bit_cast<std::uint32_t>(color);
}

int squared_gap(Rgba8 a, Rgba8 b) {
    return (a.r - b.r) * (a.r - b.r) + (a.g - b.g) * (a.g - b.g) + (a.b - b.b) * (a.b - b.b);
}

// There must be an entry with the colour's alpha.
std::size_t nearest_entry(Texels8 entries, Rgba8 color) {
    const auto gap = [&](Rgba8 entry) { return entry.a == color.a ? squared_gap(entry, color) : 1 << 30; };
    return std::ranges::min_element(entries, {}, gap) - entries.begin();
}

// Weighted k-means (Lloyd, 1982) that grows by one entry at a time, where the error is greatest.
class Quantizer {
public:
    explicit Quantizer(std::vector<Rgba8> fixed = {}) : entries_(std::move(fixed)), fixed_(entries_.size()) {}

    // Close colours share a bin, which bounds the work.
    void add(Rgba8 color, double weight) {
        Mean& bin = bins_[key_of(color) & key_of({0xfc, 0xfc, 0xfc, 0xff})];
        bin.add(color, weight);
    }

    // Gives every alpha an entry, whatever the count. True if no more entries would help.
    bool grow_to(int count) {
        if (colors_.empty()) start();
        for (;;) {
            const auto worst = std::ranges::max_element(colors_, {}, &Weighted::error);
            if (worst == colors_.end() || worst->error == 0) return true;
            if (std::ssize(entries_) >= count) return false;
            entries_.push_back(worst->color);
            for (int round = 0; round < 4; ++round) settle(entries_.back().a);
        }
    }

    const std::vector<Rgba8>& entries() const { return entries_; }

private:
    struct Mean {
        double r = 0, g = 0, b = 0, weight = 0;
        std::uint8_t alpha = 0;

        void add(Rgba8 color, double share) {
            *this = {r + share * color.r, g + share * color.g, b + share * color.b, weight + share, color.a};
        }
        Rgba8 color() const {
            const auto mean = [&](double sum) {
                return static_cast<std::uint8_t>(std::lround(sum / weight));
            };
            return {mean(r), mean(g), mean(b), alpha};
        }
    };
    struct Weighted {
        Rgba8 color;
        double weight;
        double error = 0;
    };

    void start() {
        std::map<std::uint8_t, Rgba8> by_alpha;
        for (const auto& [key, bin] : bins_) {
            colors_.push_back({bin.color(), bin.weight});
            by_alpha.emplace(bin.alpha, bin.color());
        }
        for (const auto& [alpha, color] : by_alpha) {
            if (std::ranges::count(entries_, alpha, &Rgba8::a) == 0) entries_.push_back(color);
            for (int round = 0; round < 2; ++round) settle(alpha);
        }
    }

    void settle(std::uint8_t alpha) {
        std::vector<Mean> means(entries_.size());
        for (Weighted& each : colors_) {
            if (each.color.a != alpha) continue;
            const std::size_t index = nearest_entry(entries_, each.color);
            means[index].add(each.color, each.weight);
            each.error = each.weight * squared_gap(entries_[index], each.color);
        }
        for (std::size_t i = fixed_; i < entries_.size(); ++i) {
            if (means[i].weight > 0) entries_[i] = means[i].color();
        }
    }

    std::vector<Rgba8> entries_;
    std::size_t fixed_;
    std::map<std::uint32_t, Mean> bins_;
    std::vector<Weighted> colors_;
};

// In order of appearance. Stops at one more than a palette holds.
template <class Wanted>
std::vector<Rgba8> colors_where(Texels8 texels, Wanted wanted) {
    std::vector<Rgba8> colors;
    std::set<std::uint32_t> seen;
    for (std::size_t i = 0; i < texels.size() && colors.size() <= palette_size; ++i) {
        if (!wanted(i) || (i > 0 && texels[i] == texels[i - 1] && wanted(i - 1))) continue;
        if (seen.insert(key_of(texels[i])).second) colors.push_back(texels[i]);
    }
    return colors;
}

// Steps from each texel to the nearest visible one, as a king moves, up to 255.
Bytes steps_to_art(const Stored<std::uint8_t>& image) {
    const int width = image.width();
    Bytes steps;
    for (const Rgba8 texel : image.texels()) steps.push_back(texel.a == 0 ? 255 : 0);
    for (int sweep = 0; sweep < 2; ++sweep, std::ranges::reverse(steps)) {
        for (std::ptrdiff_t i = 0; i < std::ssize(steps); ++i) {
            const auto reach = [&](std::ptrdiff_t from) {
                if (from >= 0 && steps[from] < steps[i]) steps[i] = steps[from] + 1;
            };
            reach(i - width);
            if (i % width > 0) reach(i - 1), reach(i - width - 1);
            if (i % width < width - 1) reach(i - width + 1);
        }
    }
    return steps;
}

// Chooses the hidden texels' entries. A texel n steps from the art shows only in mip levels that average
// it with n x n others, so it counts for less, and may repeat its neighbour to make runs that compress.
class HiddenFit {
public:
    HiddenFit(const Stored<std::uint8_t>& image, Texels8 visible)
        : wanted_(image.texels()), steps_(steps_to_art(image)), first_(visible.size()) {
        std::unordered_map<std::uint32_t, std::uint8_t> index_of;
        for (const Rgba8 color : visible) index_of.emplace(key_of(color), index_of.size());
        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            const bool hidden = wanted_[i].a == 0;
            if (hidden) quantizer_.add(wanted_[i], weight(i));
            indices_.push_back(hidden ? static_cast<std::uint8_t>(first_) : index_of[key_of(wanted_[i])]);
        }
    }

    // The best of a few trials that stays within the allowance, which is measured against one hidden colour
    // and not against the file, so that it is the same on a second run. False if entries ran out first.
    bool run(std::span<Rgba8> out, Texels8 before) {
        constexpr double allowance = 1.45;
        const double limit = allowance * file_size(1);
        const int room = palette_size - static_cast<int>(first_);
        std::vector<Rgba8> best;
        double least = INFINITY;
        bool had_room = true;
        for (const int count : {1, 2, 3, 4, 6, 8, 12, 16, 24, 32}) {
            const bool complete = quantizer_.grow_to(std::min(count, room));
            bool fitted = false;
            for (const float slack : {2.0F, 6.0F, 16.0F}) {
                std::vector<Rgba8> trial = assign(slack);
                if (count > 1 && file_size(quantizer_.entries().size()) > limit) continue;
                if (const double found = error(trial); found < least) least = found, best = std::move(trial);
                fitted = true;
                break;
            }
            if (complete || !fitted) break;
            had_room = count < room || room >= 16;
            if (count >= room) break;
        }
        const auto was_hidden = [&](std::size_t i) { return wanted_[i].a == 0; };
        const std::vector<Rgba8> old = colors_where(before, was_hidden);
        const bool old_will_do = std::ssize(old) <= room &&
                                 std::ranges::count(old, 0, &Rgba8::a) == std::ssize(old) &&
                                 error(before) <= 1.1 * least;
        for (std::size_t i = 0; i < out.size(); ++i) {
            if (was_hidden(i)) out[i] = old_will_do ? before[i] : best[i];
        }
        return had_room;
    }

private:
    double weight(std::size_t i) const { return 1.0 / (steps_[i] * steps_[i]); }

    double error(Texels8 texels) const {
        double sum = 0;
        for (std::size_t i = 0; i < texels.size(); ++i) {
            if (wanted_[i].a == 0) sum += weight(i) * squared_gap(texels[i], wanted_[i]);
        }
        return sum;
    }

    double file_size(std::size_t hidden_entries) const {
        constexpr std::size_t chunk_bytes = 80;
        return static_cast<double>(chunk_bytes + 4 * (first_ + hidden_entries) +
                                   zlib_compress(indices_).size());
    }

    // `slack` is the error, in code values for each step from the art, that a run may add.
    std::vector<Rgba8> assign(float slack) {
        constexpr float most_slack = 64;
        const std::vector<Rgba8>& entries = quantizer_.entries();
        std::vector<Rgba8> texels(wanted_.begin(), wanted_.end());
        std::size_t entry = 0;
        for (std::size_t i = 0; i < texels.size(); ++i) {
            if (wanted_[i].a != 0) continue;
            const auto gap = [&](std::size_t index) {
                return std::sqrt(static_cast<float>(squared_gap(entries[index], wanted_[i])));
            };
            const float allowed = std::min(slack * static_cast<float>(steps_[i]), most_slack);
            if (gap(entry) > allowed) {
                const std::size_t nearest = nearest_entry(entries, wanted_[i]);
                if (gap(entry) > gap(nearest) + allowed) entry = nearest;
            }
            texels[i] = entries[entry];
            indices_[i] = static_cast<std::uint8_t>(first_ + entry);
        }
        return texels;
    }

    Texels8 wanted_;
    Bytes steps_;
    std::size_t first_;  // the first hidden entry
    Bytes indices_;
    Quantizer quantizer_;
};

}  // namespace

PaletteFit fit_palette(const ImageFile& before, StoredImage& after) {
    if (before.form.png.palette.empty()) return PaletteFit::exact;
    auto* const image = std::get_if<Stored<std::uint8_t>>(&after);
    if (!image) return PaletteFit::abandoned;
    const Texels8 old = std::get<Stored<std::uint8_t>>(before.samples).texels();
    const std::span<Rgba8> texels = image->texels();
    const auto visible = [&](std::size_t i) { return texels[i].a != 0; };
    const auto hidden = [&](std::size_t i) { return texels[i].a == 0; };
    const auto changed = [&](std::size_t i) { return texels[i] != old[i]; };

    const int hidden_colors = static_cast<int>(colors_where(texels, hidden).size());
    const bool bled =
        hidden_colors > 1 && !colors_where(texels, [&](auto i) { return hidden(i) && changed(i); }).empty();
    const int visible_colors = static_cast<int>(colors_where(texels, visible).size());
    if (!bled && visible_colors + hidden_colors <= palette_size) return PaletteFit::exact;

    bool had_room = true;
    if (visible_colors + std::min(hidden_colors, 1) > palette_size) {
        // With the alpha that the file had, each changed texel has its old entry to fall back on.
        if (!std::ranges::equal(texels, old, {}, &Rgba8::a, &Rgba8::a)) return PaletteFit::abandoned;
        Quantizer quantizer(colors_where(texels, [&](auto i) { return visible(i) && !changed(i); }));
        for (std::size_t i = 0; i < texels.size(); ++i) {
            if (visible(i) && changed(i)) quantizer.add(texels[i], texels[i].a * texels[i].a);
        }
        constexpr int kept_for_hidden = 8;
        quantizer.grow_to(palette_size - std::min(hidden_colors, kept_for_hidden));
        double left = 0;
        double asked = 0;
        for (std::size_t i = 0; i < texels.size(); ++i) {
            if (!visible(i) || !changed(i)) continue;
            const Rgba8 entry = quantizer.entries()[nearest_entry(quantizer.entries(), texels[i])];
            left += texels[i].a * std::sqrt(squared_gap(entry, texels[i]));
            asked += texels[i].a * std::sqrt(squared_gap(old[i], texels[i]));
            texels[i] = entry;
        }
        had_room = left <= asked / 2;
    }
    const std::vector<Rgba8> entries = colors_where(texels, visible);
    if (bled || std::ssize(entries) + hidden_colors > palette_size) {
        had_room &= HiddenFit(*image, entries).run(texels, old);
    }
    return had_room ? PaletteFit::approximate : PaletteFit::crowded;
}

}  // namespace fringe
