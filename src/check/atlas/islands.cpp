// Pieces of plainly visible texels are found first. Each then takes in its soft edge, and small ones join the
// nearest large one.
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "check/atlas/atlas.h"

namespace fringe {
namespace {

constexpr int bit_ratio = 16;       // a bit has at most this fraction of its island's area
constexpr double bit_reach = 0.06;  // and lies within this share of the island's size
constexpr int speck_ratio = 400;    // a speck has at most this fraction of the largest island's area
constexpr int speck_share = 4000;   // and of the image's

struct Piece {
    TexelRect box;
    std::int64_t area = 0;
    int parent = 0;  // itself, until it joins another

    int reach() const { return 2 + static_cast<int>(bit_reach * std::sqrt(1.0 * box.width * box.height)); }
};

class IslandFinder {
public:
    explicit IslandFinder(const StraightImage& image) : width_(width_of(image)), height_(height_of(image)) {
        alpha_.reserve(Size{width_, height_}.area());
        std::visit(
            [&](const auto& held) {
                for (const auto& texel : held.texels())
                    alpha_.push_back(from_unit<std::uint8_t>(to_unit(texel.a)));
            },
            image);
        label_.assign(alpha_.size(), -1);
    }

    std::vector<TexelRect> run() && {
        choose_levels();
        std::vector<int> outline = label_pieces();
        if (pieces_.empty()) return {};
        add_soft_edges(outline);
        join_bits(measure_gaps(std::move(outline)));
        const std::int64_t largest = std::ranges::max(pieces_, {}, &Piece::area).area;
        const std::int64_t speck =
            std::min<std::int64_t>(largest / speck_ratio, std::ssize(alpha_) / speck_share);
        std::vector<TexelRect> boxes;
        for (int i = 0; i < std::ssize(pieces_); ++i) {
            const Piece& piece = pieces_[i];
            const bool dust = piece.area <= 3 && largest > bit_ratio * piece.area;
            if (piece.parent == i && piece.area > speck && !dust) boxes.push_back(piece.box);
        }
        return boxes;
    }

private:
    using Gaps = std::vector<std::pair<int, std::pair<int, int>>>;  // texels between two pieces, rising

    template <class Visit>
    void for_neighbors(int at, Visit visit) const {
        const int x = at % width_;
        const int y = at / width_;
        for (int v = std::max(y - 1, 0); v <= std::min(y + 1, height_ - 1); ++v) {
            for (int u = std::max(x - 1, 0); u <= std::min(x + 1, width_ - 1); ++u) visit(v * width_ + u);
        }
    }

    void take(int at, int piece) {
        label_[at] = piece;
        pieces_[piece].box = bounding(pieces_[piece].box, {at % width_, at / width_, 1, 1});
    }

    // The veil is the alpha of most of the background.
    void choose_levels() {
        std::array<std::int64_t, 256> counts{};
        for (const std::uint8_t alpha : alpha_) ++counts[alpha];
        int peak = 255;
        while (peak > 0 && counts[peak] == 0) --peak;
        std::int64_t half = std::accumulate(counts.begin(), counts.begin() + peak / 4, std::int64_t{0}) / 2;
        for (; veil_ < peak / 4 && counts[veil_] < half; ++veil_) half -= counts[veil_];
        plain_ = std::max({peak / 6, std::min(2 * veil_ + 2, peak / 2), 1});
    }

    // Returns the texels along the pieces' outlines.
    std::vector<int> label_pieces() {
        std::vector<int> outline;
        std::vector<int> pending;
        for (int start = 0; start < std::ssize(alpha_); ++start) {
            if (alpha_[start] < plain_ || label_[start] >= 0) continue;
            const auto piece = static_cast<int>(pieces_.size());
            pieces_.push_back({.parent = piece});
            take(start, piece);
            for (pending = {start}; !pending.empty(); ++pieces_[piece].area) {
                const int at = pending.back();
                pending.pop_back();
                bool outer = false;
                for_neighbors(at, [&](int next) {
                    outer |= alpha_[next] < plain_;
                    if (alpha_[next] < plain_ || label_[next] >= 0) return;
                    take(next, piece);
                    pending.push_back(next);
                });
                if (outer) outline.push_back(at);
            }
        }
        return outline;
    }

    // A soft edge keeps falling, if only every few texels, where haze lies level.
    void add_soft_edges(std::vector<int>& outline) {
        constexpr int longest_level = 2;
        std::vector<std::uint8_t> level_for(outline.size());
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const int at = outline[i];
            for_neighbors(at, [&](int next) {
                if (label_[next] >= 0 || alpha_[next] <= 2 * veil_ || alpha_[next] > alpha_[at]) return;
                const int level = alpha_[next] == alpha_[at] ? level_for[i] + 1 : 0;
                if (level > longest_level) return;
                take(next, label_[at]);
                outline.push_back(next);
                level_for.push_back(static_cast<std::uint8_t>(level));
            });
        }
    }

    // All pieces spread at one pace, and two are neighbours where they meet.
    Gaps measure_gaps(std::vector<int> front) {
        std::map<std::pair<int, int>, int> least;
        const int steps = std::ranges::max(pieces_, {}, &Piece::reach).reach() / 2 + 1;
        for (int step = 0; step <= steps && pieces_.size() > 1; ++step) {
            std::vector<int> next_front;
            for (const int at : front) {
                for_neighbors(at, [&](int next) {
                    if (label_[next] < 0) {
                        label_[next] = label_[at];
                        next_front.push_back(next);
                    } else if (label_[next] != label_[at]) {
                        least.try_emplace(std::minmax(label_[at], label_[next]), 2 * step);
                    }
                });
            }
            front = std::move(next_front);
        }
        Gaps gaps;
        for (const auto& [pair, gap] : least) gaps.emplace_back(gap, pair);
        std::ranges::sort(gaps);
        return gaps;
    }

    Piece& island_of(int piece) {
        while (pieces_[piece].parent != piece) piece = pieces_[piece].parent;
        return pieces_[piece];
    }

    // Again and again, because a bit may reach its island by way of others. Dust is no such bridge.
    void join_bits(const Gaps& gaps) {
        constexpr int most_rounds = 8;
        for (int round = 0; round < most_rounds; ++round) {
            for (const auto& [gap, pair] : gaps) {
                const bool first_is_bit = island_of(pair.first).area < island_of(pair.second).area;
                Piece& bit = island_of(first_is_bit ? pair.first : pair.second);
                Piece& island = island_of(first_is_bit ? pair.second : pair.first);
                if (bit.area * bit_ratio > island.area) continue;
                // The smaller a bit, the nearer it must be, or a trail of specks would stretch the box.
                const int reach = std::min(island.reach(), 2 * std::max(bit.box.width, bit.box.height));
                if (gap > reach && bounding(island.box, bit.box) != island.box) continue;
                island.box = bounding(island.box, bit.box);
                island.area += bit.area;
                bit.parent = island.parent;
            }
        }
    }

    int width_;
    int height_;
    std::vector<std::uint8_t> alpha_;
    std::vector<int> label_;
    std::vector<Piece> pieces_;
    int veil_ = 0;
    int plain_ = 1;
};

// A row is the highest box, and those that start above the middle of it.
void sort_for_reading(std::vector<TexelRect>& boxes) {
    std::ranges::stable_sort(boxes, {}, &TexelRect::y);
    for (auto first = boxes.begin(); first != boxes.end();) {
        const int middle = first->y + first->height / 2;
        const auto end =
            std::find_if(first, boxes.end(), [&](const TexelRect& box) { return box.y > middle; });
        std::ranges::stable_sort(first, end, {}, [](const TexelRect& box) { return box.x + box.right(); });
        first = end;
    }
}

}  // namespace

std::vector<Sprite> find_islands(const StraightImage& image) {
    std::vector<TexelRect> boxes = IslandFinder(image).run();
    sort_for_reading(boxes);
    std::vector<Sprite> sprites;
    sprites.reserve(boxes.size());
    for (const TexelRect& box : boxes) sprites.push_back({fmt::format("island {}", sprites.size() + 1), box});
    return sprites;
}

}  // namespace fringe
