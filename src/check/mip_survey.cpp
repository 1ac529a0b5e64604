#include "check/mip_survey.h"

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "repair/bleed/bleed.h"
#include "repair/edges/matte_color.h"

namespace fringe {
namespace {

// Means over the texels that a mip texel covers.
struct Footprint {
    glm::vec4 right;  // premultiplied colour, and alpha
    glm::vec4 now;    // straight colour, and the share of hidden texels
    glm::vec4 bled;   // straight colour after a full bleed
};

Footprint mean_of_four(const Footprint* above, const Footprint* below, int left, int right) {
    const auto mean = [&](glm::vec4 Footprint::*part) {
        return (above[left].*part + above[right].*part + below[left].*part + below[right].*part) * 0.25F;
    };
    return {mean(&Footprint::right), mean(&Footprint::now), mean(&Footprint::bled)};
}

// Takes the full-size rows in order and keeps only two rows of each level.
class Chain {
public:
    Chain(int width, int height) {
        for (;; width = std::max(width / 2, 1), height = std::max(height / 2, 1)) {
            levels_.push_back({width, height, std::vector<Footprint>(width), std::vector<Footprint>(width)});
            if (width == 1 && height == 1) break;
        }
    }

    std::span<Footprint> next_row() { return levels_[0].row; }

    void add_row(std::size_t index = 0) {
        Level& level = levels_[index];
        for (const Footprint& texel : level.row) level.passing += texel.right.a >= 0.5F ? 1 : 0;
        if (level.height == 1) level.above = level.row;
        if (++level.rows > 1 || level.height == 1) measure_leak(level);
        if ((level.rows % 2 == 0 || level.height == 1) && index + 1 < levels_.size()) {
            Level& next = levels_[index + 1];
            for (int x = 0; x < next.width; ++x) {
                next.row[x] = mean_of_four(level.above.data(), level.row.data(), 2 * x,
                                           std::min(2 * x + 1, level.width - 1));
            }
            add_row(index + 1);
        }
        std::swap(level.above, level.row);
    }

    std::vector<LevelSurvey> survey() const {
        std::vector<LevelSurvey> surveys;
        surveys.reserve(levels_.size());
        for (const Level& level : levels_) {
            surveys.push_back({level.width, level.height,
                               level.passing / (static_cast<double>(level.width) * level.height),
                               255 * level.leak / std::max(level.outline, 1)});
        }
        return surveys;
    }

private:
    struct Level {
        int width;
        int height;
        std::vector<Footprint> above;
        std::vector<Footprint> row;
        int rows = 0;
        int passing = 0;
        int outline = 0;
        double leak = 0;
    };

    static void measure_leak(Level& level) {
        for (int x = 0; x < std::max(level.width - 1, 1); ++x) {
            const Footprint sample =
                mean_of_four(level.above.data(), level.row.data(), x, std::min(x + 1, level.width - 1));
            const float alpha = sample.right.a;
            if (alpha < 0.1F || sample.now.a < 0.1F) continue;
            const auto error = [&](glm::vec4 straight) {
                return largest(glm::abs(Color(straight * alpha - sample.right)));
            };
            level.leak += error(sample.now) - error(sample.bled);
            ++level.outline;
        }
    }

    std::vector<Level> levels_;
};

template <class Sample>
std::vector<LevelSurvey> survey_levels(const Straight<Sample>& image, const Straight<Sample>& bled) {
    Chain chain(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y) {
        const std::span<Footprint> row = chain.next_row();
        for (int x = 0; x < image.width(); ++x) {
            const Color color = color_of(image.at(x, y));
            const float alpha = to_unit(image.at(x, y).a);
            row[x] = {
                {color * alpha, alpha}, {color, alpha == 0 ? 1.0F : 0.0F}, {color_of(bled.at(x, y)), 0.0F}};
        }
        chain.add_row();
    }
    return chain.survey();
}

// The hidden texels that touch visible ones.
struct Border {
    Color color;
    double from_bleed;   // mean distance from what a smooth bleed gives them
    double from_either;  // or from the texel that they touch, if that is nearer
};

template <class Sample>
Border measure_border(const Straight<Sample>& image, const Straight<Sample>& bled) {
    glm::dvec3 color(0);
    glm::dvec2 distance(0);
    double count = 1e-9;
    const auto compare = [&](const Rgba<Sample>& hidden, const Rgba<Sample>& filled,
                             const Rgba<Sample>& other) {
        if (hidden.a != 0 || other.a == 0) return;
        const float from_bleed = largest(glm::abs(color_of(hidden) - color_of(filled)));
        const float from_other = largest(glm::abs(color_of(hidden) - color_of(other)));
        distance += glm::dvec2(from_bleed, std::min(from_bleed, from_other));
        color += color_of(hidden);
        ++count;
    };
    const auto compare_both = [&](int x, int y, int u, int v) {
        if ((image.at(x, y).a == 0) == (image.at(u, v).a == 0)) return;
        compare(image.at(x, y), bled.at(x, y), image.at(u, v));
        compare(image.at(u, v), bled.at(u, v), image.at(x, y));
    };
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (x > 0) compare_both(x, y, x - 1, y);
            if (y > 0) compare_both(x, y, x, y - 1);
        }
    }
    return {color / count, 255 * distance.x / count, 255 * distance.y / count};
}

template <class Sample>
bool all_hidden_near(const Straight<Sample>& image, Color color) {
    return std::ranges::all_of(image.texels(), [&](const Rgba<Sample>& texel) {
        return texel.a != 0 || largest(glm::abs(color_of(texel) - color)) < 8 * code_value;
    });
}

template <class Sample>
MipSurvey survey_image(const Straight<Sample>& image) {
    StraightImage copy = image;
    const auto& bled = std::get<Straight<Sample>>(copy);
    bleed(copy, {.distance = bleed_full});
    const Border border = measure_border(image, bled);
    const bool one_color = all_hidden_near(image, border.color);
    MipSurvey survey{survey_levels(image, bled), one_color ? border.from_bleed : border.from_either,
                     to_bytes(border.color)};

    // Many tools copy the nearest texel. That is less good than a smooth bleed, but it is no fault.
    const bool leaks =
        std::ranges::any_of(survey.levels, [](const LevelSurvey& level) { return level.leak > 1; });
    if (!leaks || (one_color && !survey.border_is_bled())) return survey;
    bleed(copy, {.distance = bleed_full, .method = BleedMethod::nearest});
    const std::vector<LevelSurvey> levels = survey_levels(image, bled);
    for (std::size_t i = 0; i < levels.size(); ++i)
        survey.levels[i].leak = std::min(survey.levels[i].leak, levels[i].leak);
    return survey;
}

}  // namespace

MipSurvey survey_mips(const StraightImage& image) {
    return std::visit([](const auto& held) { return survey_image(held); }, image);
}

}  // namespace fringe
