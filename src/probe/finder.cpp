#include "probe/finder.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace fringe {
namespace {

// At half size the frame is 8 pixels thick, of which the middle 4 are clean.
constexpr int row_step = 3;
constexpr float max_stretch = 4;
constexpr float frame_middle = card::frame / 2.0F;

struct Corner {
    Mark x, y;
};

std::uint8_t luma8(Rgba8 pixel) {
    return static_cast<std::uint8_t>((77 * pixel.r + 150 * pixel.g + 29 * pixel.b + 128) >> 8);
}

int whole(float position) {
    return static_cast<int>(std::floor(position));
}

// The marks within `reach` pixels of `around`, in the row or column at `line`.
std::vector<Mark> marks_near(const Image8& image, bool vertical, float line, float around, float reach) {
    const int fixed = whole(line);
    if (fixed < 0 || fixed >= (vertical ? image.width() : image.height())) return {};
    const int begin = std::max(whole(around - reach), 0);
    const int end = std::min(whole(around + reach), vertical ? image.height() : image.width());
    std::vector<std::uint8_t> values;
    for (int i = begin; i < end; ++i)
        values.push_back(luma8(vertical ? image.at(fixed, i) : image.at(i, fixed)));
    std::vector<Mark> marks = find_marks(values);
    for (Mark& mark : marks) mark.origin += static_cast<float>(begin);
    return marks;
}

bool same_mark(Mark a, Mark b, float texels) {
    return std::abs(a.step / b.step - 1) < 0.1F && std::abs(a.origin - b.origin) < texels * std::abs(b.step);
}

// The mark again, in the line `depth` texels into the frame.
std::optional<Mark> mark_at_depth(const Image8& image, bool vertical, const Corner& corner, float depth) {
    const Mark expected = vertical ? corner.y : corner.x;
    const float line = (vertical ? corner.x : corner.y).pixel(depth);
    const float reach = std::abs(expected.step) * card::side / 4 + 2;
    for (const Mark mark : marks_near(image, vertical, line, expected.pixel(card::side / 4.0F + 4), reach)) {
        if (same_mark(mark, expected, 4)) return mark;
    }
    return std::nullopt;
}

// Text and foliage match a mark now and then, but not two at right angles, each as thick as the frame.
std::optional<Corner> confirm(const Image8& image, const Corner& corner) {
    for (const bool vertical : {false, true}) {
        for (const float depth : {frame_middle - 3, frame_middle + 3}) {
            if (!mark_at_depth(image, vertical, corner, depth)) return std::nullopt;
        }
    }
    const std::optional<Mark> x = mark_at_depth(image, false, corner, frame_middle);
    const std::optional<Mark> y = mark_at_depth(image, true, corner, frame_middle);
    return x && y ? std::optional(Corner{*x, *y}) : std::nullopt;
}

bool in_frame(Mark mark, float position) {
    const float depth = mark.texel(position);
    return depth > -2 && depth < card::frame + 2;
}

std::optional<Corner> corner_of(const Image8& image, Mark x, float row) {
    const float reach = std::abs(x.step) * max_stretch * card::side / 2;
    for (const Mark y : marks_near(image, true, x.pixel(frame_middle), row, reach)) {
        if (!in_frame(y, row)) continue;
        if (const std::optional<Corner> corner = confirm(image, {x, y})) return corner;
    }
    return std::nullopt;
}

std::vector<Corner> find_corners(const Image8& image) {
    std::vector<Corner> corners;
    std::vector<std::uint8_t> values(static_cast<std::size_t>(image.width()));
    for (int y = row_step / 2; y < image.height(); y += row_step) {
        std::ranges::transform(image.row(y), values.begin(), luma8);
        const float row = static_cast<float>(y) + 0.5F;
        for (const Mark mark : find_marks(values)) {
            const auto is_this = [&](const Corner& c) {
                return same_mark(mark, c.x, 8) && in_frame(c.y, row);
            };
            if (std::any_of(corners.rbegin(), corners.rend(), is_this)) continue;
            if (const std::optional<Corner> corner = corner_of(image, mark, row)) corners.push_back(*corner);
        }
    }
    return corners;
}

// The mark at the card's left or top, given either one.
Mark leading(Mark mark) {
    return mark.step > 0 ? mark : mark.flipped();
}

// Sums the positions of the two marks on each side of a card.
class AxisFit {
public:
    void add(Mark mark) { (mark.step > 0 ? first_ : last_).push_back(mark.pixel(mark_middle())); }
    bool complete() const { return first_.size() == 2 && last_.size() == 2; }
    float skew() const { return std::max(std::abs(first_[0] - first_[1]), std::abs(last_[0] - last_[1])); }
    Axis axis() const {
        const float first = (first_[0] + first_[1]) / 2;
        const float step = ((last_[0] + last_[1]) / 2 - first) / (card::side - 2 * mark_middle());
        return {first - step * mark_middle(), step};
    }

private:
    std::vector<float> first_, last_;
};

// A card may lose the outer part of its frame, which carries nothing of its own.
bool within(Axis axis, int pixels) {
    return axis.pixel(2) > -1 && axis.pixel(card::side - 2) < static_cast<float>(pixels + 1);
}

// Removes from `corners` those of the same card as its first.
Sighting take_card(std::vector<Corner>& corners, const Image8& image) {
    const Corner first{leading(corners.front().x), leading(corners.front().y)};
    AxisFit x;
    AxisFit y;
    std::erase_if(corners, [&](const Corner& corner) {
        if (!same_mark(leading(corner.x), first.x, 24) || !same_mark(leading(corner.y), first.y, 24))
            return false;
        x.add(corner.x);
        y.add(corner.y);
        return true;
    });
    using enum probe::Status;
    if (!x.complete() || !y.complete()) {
        const bool inside = within(first.x, image.width()) && within(first.y, image.height());
        return {inside ? covered : cropped, first.x, first.y};
    }
    // Bands must share their columns to within a small part of a texel.
    const bool skewed = x.skew() > 0.4F + 0.1F * x.axis().step || y.skew() > 1 + y.axis().step;
    return {skewed ? tilted : read, x.axis(), y.axis()};
}

}  // namespace

std::vector<Sighting> find_cards(const Image8& screenshot) {
    std::vector<Corner> corners = find_corners(screenshot);
    std::vector<Sighting> cards;
    while (!corners.empty()) cards.push_back(take_card(corners, screenshot));
    std::stable_partition(cards.begin(), cards.end(),
                          [](const Sighting& card) { return card.status == probe::Status::read; });
    return cards;
}

}  // namespace fringe
