#include "repair/diagnosis_mips.h"

#include <glm/vec4.hpp>

#include "repair/bleed.h"
#include "repair/matte_color.h"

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

template <class Sample>
void survey_border(const Straight<Sample>& image, const Straight<Sample>& bled, MipSurvey& survey) {
    glm::dvec3 color_sum(0);
    double mismatch = 0;
    double count = 1e-9;
    const auto compare = [&](int x, int y, int other_x, int other_y) {
        if ((image.at(x, y).a == 0) == (image.at(other_x, other_y).a == 0)) return;
        if (image.at(x, y).a != 0) std::swap(x, other_x), std::swap(y, other_y);
        // Some tools copy the nearest texel and others blend many, so either will do.
        const Color hidden = color_of(image.at(x, y));
        mismatch += std::min(largest(glm::abs(hidden - color_of(image.at(other_x, other_y)))),
                             largest(glm::abs(hidden - color_of(bled.at(x, y)))));
        color_sum += hidden;
        ++count;
    };
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (x > 0) compare(x, y, x - 1, y);
            if (y > 0) compare(x, y, x, y - 1);
        }
    }
    survey.border_mismatch = 255 * mismatch / count;
    survey.border_color = to_bytes(color_sum / count);
}

template <class Sample>
bool all_hidden_near(const Straight<Sample>& image, Color color) {
    return std::ranges::all_of(image.texels(), [&](const Rgba<Sample>& texel) {
        return texel.a != 0 || largest(glm::abs(color_of(texel) - color)) < 8 * code_value;
    });
}

}  // namespace

MipSurvey survey_mips(const StraightImage& image) {
    StraightImage bled = image;
    bleed(bled, {.distance = bleed_full});
    MipSurvey survey;
    std::visit(
        [&]<class Held>(const Held& held) {
            survey.levels = survey_levels(held, std::get<Held>(bled));
            survey_border(held, std::get<Held>(bled), survey);
            survey.hidden_alike = all_hidden_near(held, color_of(survey.border_color));
        },
        image);
    return survey;
}

}  // namespace fringe
