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

    // Close colours share a bin, which bounds the work. Add them all before growing.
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

// About the size of a PNG of these texels, which must fit a palette. `hide` counts hidden ones as one colour.
double estimate_size(Texels8 texels, bool hide) {
    std::unordered_map<std::uint32_t, std::uint8_t> index_of;
    Bytes indices;
    for (const Rgba8 texel : texels) {
        const std::uint32_t key = hide && texel.a == 0 ? 0 : key_of(texel);
        indices.push_back(index_of.try_emplace(key, index_of.size()).first->second);
    }
    constexpr std::size_t chunk_bytes = 80;
    return static_cast<double>(chunk_bytes + 4 * index_of.size() + deflate(indices).size());
}

// The two allowances together stay under 1.6.
constexpr double visible_allowance = 1.08;
constexpr double hidden_allowance = 1.45;

// Chooses the hidden texels' entries. A texel n steps from the art shows only in mip levels that average
// it with n x n others, so it counts for less, and may repeat its neighbour to make runs that compress.
class HiddenFit {
public:
    explicit HiddenFit(const Stored<std::uint8_t>& image)
        : wanted_(image.texels()), steps_(steps_to_art(image)) {
        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            if (wanted_[i].a == 0) quantizer_.add(wanted_[i], weight(i)), total_weight_ += weight(i);
        }
    }

    // The best of a few trials that stays within the allowance, which is measured against one hidden colour
    // and not against the file, so that it is the same on a second run. False if entries ran out first.
    bool run(std::span<Rgba8> out, Texels8 before, int room) {
        constexpr double close_enough = 8;  // in code values
        const double limit = hidden_allowance * estimate_size(wanted_, true);
        std::vector<Rgba8> best;
        double least = INFINITY;
        bool had_room = true;
        for (const int count : {1, 2, 3, 4, 6, 8, 12, 16, 24, 32}) {
            const bool complete = quantizer_.grow_to(std::min(count, room));
            bool fitted = false;
            for (const float slack : {2.0F, 6.0F, 16.0F}) {
                std::vector<Rgba8> trial = assign(slack);
                if (count > 1 && estimate_size(trial, false) > limit) continue;
                if (const double found = error(trial); found < least) least = found, best = std::move(trial);
                fitted = true;
                break;
            }
            if (complete || !fitted) break;
            had_room = count < room || room >= 4 || least <= close_enough * close_enough * total_weight_;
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

    // `slack` is the error, in code values for each step from the art, that a run may add.
    std::vector<Rgba8> assign(float slack) const {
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
        }
        return texels;
    }

    Texels8 wanted_;
    Bytes steps_;
    Quantizer quantizer_;
    double total_weight_ = 0;
};

// Gives the visible texels that changed the entries that they freed, and more while that costs little.
// Alpha is as it was, so each has its old entry to fall back on. False if much of the change is lost.
bool merge_changed(std::span<Rgba8> texels, Texels8 old, int most_entries, double most_size) {
    const std::vector<Rgba8> wanted(texels.begin(), texels.end());
    const auto kept = [&](std::size_t i) { return old[i].a != 0 && wanted[i] == old[i]; };
    Quantizer quantizer(colors_where(old, kept));
    std::vector<std::size_t> changed;
    for (std::size_t i = 0; i < old.size(); ++i) {
        if (old[i].a == 0 || kept(i)) continue;
        changed.push_back(i);
        quantizer.add(wanted[i], old[i].a * old[i].a);
    }
    const auto first =
        static_cast<int>(colors_where(old, [&](std::size_t i) { return old[i].a != 0; }).size());
    std::vector<Rgba8> trial = wanted;
    for (int count = first;; count += count / 2 + 1) {
        const bool complete = quantizer.grow_to(std::min(count, most_entries));
        for (const std::size_t i : changed)
            trial[i] = quantizer.entries()[nearest_entry(quantizer.entries(), wanted[i])];
        if (count > first && estimate_size(trial, true) > most_size) break;
        std::ranges::copy(trial, texels.begin());
        if (complete || count >= most_entries) break;
    }
    double lost = 0;
    double asked = 0;
    for (const std::size_t i : changed) {
        lost += old[i].a * std::sqrt(squared_gap(texels[i], wanted[i]));
        asked += old[i].a * std::sqrt(squared_gap(old[i], wanted[i]));
    }
    return lost <= asked / 3;
}

}  // namespace

PaletteFit fit_palette(const ImageFile& before, StoredImage& after) {
    if (before.form.png.palette.empty()) return PaletteFit::exact;
    auto* const image = std::get_if<Stored<std::uint8_t>>(&after);
    if (!image) return PaletteFit::abandoned;
    const Texels8 old = std::get<Stored<std::uint8_t>>(before.samples).texels();
    const std::span<Rgba8> texels = image->texels();
    const auto count = [&](bool visible, bool only_changed = false) {
        const auto wanted = [&](std::size_t i) {
            return (texels[i].a != 0) == visible && !(only_changed && texels[i] == old[i]);
        };
        return static_cast<int>(colors_where(texels, wanted).size());
    };
    const int hidden = count(false);
    PaletteFit fit = PaletteFit::exact;
    if (!std::ranges::equal(texels, old, {}, &Rgba8::a, &Rgba8::a)) {
        if (count(true) + std::min(hidden, 1) > palette_size) return PaletteFit::abandoned;
    } else if (count(true, true) > 0) {
        constexpr int kept_for_hidden = 8;
        const int most_entries = palette_size - std::min(hidden, kept_for_hidden);
        const double most_size = visible_allowance * estimate_size(old, true);
        if (count(true) > most_entries || estimate_size(texels, true) > most_size) {
            fit = merge_changed(texels, old, most_entries, most_size) ? PaletteFit::approximate
                                                                      : PaletteFit::crowded;
        }
    }
    const int room = palette_size - count(true);
    if (hidden > room || (hidden > 1 && count(false, true) > 0)) {
        fit = std::max(
            fit, HiddenFit(*image).run(texels, old, room) ? PaletteFit::approximate : PaletteFit::crowded);
    }
    return fit;
}

}  // namespace fringe
