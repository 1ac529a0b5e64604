#include "repair/edges/rim_patch.h"

namespace fringe {
namespace {

// A palette is gathered over three of these cells each way: enough to hold a leaf's colours or a petal's.
constexpr int palette_cell = 8;
// In texels' worth: the broad colour decides only where next to nothing solid is near.
constexpr float broad_weight = 0.15F;
// The share of a palette's variance that is left once a texel's neighbours are known.
constexpr float unexplained_variance = 0.2F;
// How often the mask is no guide to a texel of the rim, and what is left of that with each texel past it.
constexpr float stray_chance = 0.2F;
constexpr float stray_falloff = 0.6F;
// How far true coverage strays from a curve, at half coverage.
constexpr float curve_spread = 0.12F;
// The same chance, and the spread of coverage, where alpha is the coverage.
constexpr float in_step_stray_chance = 0.01F;
constexpr float in_step_spread = 0.015F;

constexpr Color luma_weights(0.299F, 0.587F, 0.114F);
// At a usual quality, JPEG blurs chroma with this deviation in texels, misses by this share of the step in
// chroma besides, and rings by this much near an edge.
constexpr float smear_radius = 1.5F;
constexpr float smear_error = 0.17F;
constexpr float jpeg_ringing = 3 * code_value;

Color chroma_of(Color code) {
    return code - glm::dot(code, luma_weights);
}

glm::mat3 squared(Color color) {
    return glm::outerProduct(color, color);
}

// Art varies in brightness, so grey bark's highlights would pass for a white backdrop, and any art's shadows
// for a black one. 0 for a backdrop that is such a shade of the art; 1 for one of another hue.
float distinctness(Color art, Color backdrop) {
    const Color shade = art + 8 * code_value;  // black has no hue, so it counts as grey
    return std::pow(std::min(hue_sine(backdrop - shade, shade) / telling_hue, 1.0F), 3.0F);
}

struct Moments {
    float weight = 0;
    Color sum{0};
    glm::mat3 squares{0};

    void add(Color color, float share) {
        weight += share;
        sum += color * share;
        squares += glm::outerProduct(color * share, color);
    }
    void add(const Moments& other, float share) {
        weight += other.weight * share;
        sum += other.sum * share;
        squares += other.squares * share;
    }
};

// The coverages that are weighed, each a narrow Gaussian: all art; three about the expected; eight evenly
// spaced. They are in arrays so that the loop over them vectorises.
constexpr int guess_count = 12;
using PerGuess = std::array<float, guess_count>;

struct Guesses {
    PerGuess share{1};
    PerGuess width{};
    PerGuess chance{};

    explicit Guesses(const RimPatch::Unknown& unknown) {
        share[0] = std::max(unknown.expected, 1.0F);
        for (int i = 1; i < 4; ++i) {
            const float near = unknown.expected + static_cast<float>(i - 2) * 1.2F * unknown.spread;
            share[i] = std::clamp(near, 0.002F, 1.0F);
            width[i] = 0.55F * unknown.spread;
            chance[near < 1 ? i : 0] += (i == 2 ? 0.5F : 0.25F) * (1 - unknown.stray);
        }
        // A stray texel is more often mostly art than mostly backdrop.
        for (int i = 4; i < guess_count; ++i) {
            share[i] = (static_cast<float>(i) - 3.5F) / 8;
            width[i] = 0.06F;
            chance[i] = unknown.stray * share[i] / 4;
        }
    }
};

struct Posterior {
    float likelihood = 1e-30F;
    float share = 0;
    Color pull{0};  // times the art's covariance, this is how far the art lies from its prior
};

// For seen = share * (way + art's deviation) + noise, where the deviation has covariance `art`.
Posterior weigh(const Guesses& guesses, Color seen, Color way, const glm::mat3& art, const glm::mat3& noise) {
    PerGuess weight;
    PerGuess share;
    std::array<PerGuess, 3> pull;
    for (int i = 0; i < guess_count; ++i) {
        const float t = guesses.share[i];
        const float width2 = guesses.width[i] * guesses.width[i];
        const auto entry = [&](int row, int column) {
            return t * t * art[row][column] + width2 * way[row] * way[column] + noise[row][column];
        };
        const float xx = entry(0, 0), xy = entry(0, 1), xz = entry(0, 2);
        const float yy = entry(1, 1), yz = entry(1, 2), zz = entry(2, 2);
        const float co_xx = yy * zz - yz * yz, co_xy = xz * yz - xy * zz, co_xz = xy * yz - xz * yy;
        const float co_yy = xx * zz - xz * xz, co_yz = xy * xz - xx * yz, co_zz = xx * yy - xy * xy;
        const float inverse = 1 / std::max(xx * co_xx + xy * co_xy + xz * co_xz, 1e-24F);
        const float rx = seen.x - t * way.x, ry = seen.y - t * way.y, rz = seen.z - t * way.z;
        const float x = (co_xx * rx + co_xy * ry + co_xz * rz) * inverse;
        const float y = (co_xy * rx + co_yy * ry + co_yz * rz) * inverse;
        const float z = (co_xz * rx + co_yz * ry + co_zz * rz) * inverse;
        // Student's t with 13 degrees of freedom: a colour that nothing explains must not round to zero.
        float tail = 1 / (1 + std::abs(rx * x + ry * y + rz * z) / 13);
        tail *= tail;
        tail *= tail;
        weight[i] = guesses.chance[i] * std::sqrt(inverse) * tail * tail;
        share[i] = t + width2 * (way.x * x + way.y * y + way.z * z);
        pull[0][i] = t * x;
        pull[1][i] = t * y;
        pull[2][i] = t * z;
    }
    Posterior posterior;
    for (int i = 0; i < guess_count; ++i) {
        posterior.likelihood += weight[i];
        posterior.share += weight[i] * share[i];
        posterior.pull += weight[i] * Color(pull[0][i], pull[1][i], pull[2][i]);
    }
    posterior.share = std::clamp(posterior.share / posterior.likelihood, 0.0F, guesses.share[0]);
    posterior.pull /= posterior.likelihood;
    return posterior;
}

}  // namespace

RimPatch::RimPatch(const RimModel& model, const StraightImage& image, const MaskShape& mask, TexelBox box,
                   int depth)
    : model_(model),
      mixer_(model.space),
      box_(box),
      stride_(box.high.x - box.low.x + 2),
      cells_((box.high - box.low + palette_cell - 1) / palette_cell),
      estimates_(stride_ * (box.high.y - box.low.y + 2)),
      expected_(estimates_.size()) {
    std::vector<std::pair<int, Point>> order;
    box.for_each([&](Point place) {
        const int alpha = mask.alpha().at(place);
        if (alpha == 0) return;
        estimates_[slot(place)] = {color_at(image, place), 1};
        float& expected = expected_[slot(place)] = static_cast<float>(alpha) / 255;
        if (alpha == 255 && mask.depth(place) > static_cast<float>(model.width + depth)) return;
        if (model.coverage) expected = model.coverage->at(mask.at(place));
        order.emplace_back(static_cast<int>(16 * expected), place);
    });
    if (model.follows_neighbors) {
        backdrops_.resize(estimates_.size());
        box.for_each([&](Point place) {
            const float share = expected_[slot(place)];
            if (share > 0.7F || (mask.alpha().at(place) == 0 && !model.reads_hidden)) return;
            Color seen = mixer_.to_mix(color_at(image, place));
            if (share > 0) seen = (seen - share * saturate(model.art.at(place))) / (1 - share);
            backdrops_[slot(place)] = glm::vec4(seen, 1) * std::pow(1 - share, 6.0F);
        });
    }
    std::ranges::stable_sort(order, std::greater(), &std::pair<int, Point>::first);
    unknowns_.reserve(order.size());
    for (const auto& [rank, place] : order) add_unknown(place, mask.at(place));
}

Color RimPatch::backdrop_near(Point place) const {
    const Color broad = saturate(model_.backdrop.at(place));
    if (!model_.follows_neighbors) return broad;
    glm::vec4 sum = glm::vec4(broad, 1) * 0.02F;
    TexelBox{glm::max(place - 2, box_.low), glm::min(place + 3, box_.high)}.for_each([&](Point other) {
        const glm::vec2 offset = other - place;
        if (other != place)
            sum += backdrops_[slot(other)] / (glm::dot(offset, offset) * glm::dot(offset, offset));
    });
    return saturate(Color(sum) / sum.a);
}

void RimPatch::add_unknown(Point place, const MaskView& mask) {
    const float past = std::max(mask.depth - static_cast<float>(model_.width), 0.0F);
    Color code = code_at(place);
    const float expected = expected_[slot(place)];
    const float softness = 2 * std::sqrt((expected + 0.03F) * std::max(1 - expected, 0.0F));
    Unknown unknown{
        .place = place,
        .expected = expected,
        .spread = softness * (model_.coverage ? curve_spread : in_step_spread),
        .stray = (model_.coverage ? stray_chance : in_step_stray_chance) * std::pow(stray_falloff, past),
        .backdrop = backdrop_near(place),
        .noise = glm::mat3(code_value * code_value)};
    if (mask.alpha == 1)
        unknown.stray *= distinctness(mixer_.to_code(model_.art.at(place)), mixer_.to_code(unknown.backdrop));
    if (model_.smeared && past < 2) undo_smear(unknown, code);
    unknown.mixed = mixer_.to_mix(code);
    // A backdrop varies mostly in brightness.
    const Color behind = mixer_.slope(unknown.backdrop) * (model_.backdrop_noise * (1 - expected));
    unknown.noise = glm::matrixCompMult(unknown.noise, squared(mixer_.slope(unknown.mixed))) +
                    glm::matrixCompMult(squared(behind), glm::mat3(0.2F) + 0.8F);
    unknowns_.push_back(unknown);

    const float share = std::max(expected, 0.05F);
    const float fourth = share * share * share * share;
    estimates_[slot(place)] = {mixer_.to_code(glm::mix(unknown.backdrop, unknown.mixed, 1 / share)),
                               std::min(fourth * fourth, 1.0F)};
}

// Takes out the chroma that blurring would carry here from neighbours that are covered more or less.
void RimPatch::undo_smear(Unknown& unknown, Color& code) const {
    static const std::array<float, 3> taps{1, std::exp(-0.5F / (smear_radius * smear_radius)),
                                           std::exp(-2 / (smear_radius * smear_radius))};
    const Color art = saturate(model_.art.at(unknown.place));
    // Three points on the curve from backdrop to art stand in for encoding every neighbour.
    const std::array<Color, 3> mixes{mixer_.to_code(unknown.backdrop),
                                     mixer_.to_code(glm::mix(unknown.backdrop, art, 0.8F)),
                                     mixer_.to_code(art)};
    const auto blend_at = [&](Point place) {
        const float share = expected_[slot(glm::clamp(place, box_.low, box_.high - 1))];
        return glm::vec2(std::max(1 - share / 0.8F, 0.0F), std::max((share - 0.8F) / 0.2F, 0.0F));
    };
    glm::vec2 blurred(0);
    float total = 0;
    TexelBox{Point(-2), Point(3)}.for_each([&](Point step) {
        const float weight = taps[std::abs(step.x)] * taps[std::abs(step.y)];
        blurred += blend_at(unknown.place + step) * weight;
        total += weight;
    });
    const glm::vec2 gained = blurred / total - blend_at(unknown.place);
    code -= chroma_of(gained.x * (mixes[0] - mixes[1]) + gained.y * (mixes[2] - mixes[1]));
    unknown.noise += squared(chroma_of(mixes[0] - mixes[2]) * smear_error) +
                     squared(Color(0, -0.344F, 1.772F) * jpeg_ringing) +
                     squared(Color(1.402F, -0.714F, 0) * jpeg_ringing) + squared(Color(jpeg_ringing));
}

void RimPatch::gather_palettes() {
    std::vector<Moments> cells(cells_.x * cells_.y);
    box_.for_each([&](Point place) {
        const Estimate& estimate = estimates_[slot(place)];
        const Point cell = (place - box_.low) / palette_cell;
        if (estimate.trust > 0)
            cells[cell.y * cells_.x + cell.x].add(estimate.code, estimate.trust * estimate.trust);
    });
    palettes_.resize(cells.size());
    TexelBox{Point(0), cells_}.for_each([&](Point cell) {
        Moments near{.squares = model_.variety * broad_weight};
        near.add(mixer_.to_code(model_.art.at(box_.low + cell * palette_cell + palette_cell / 2)),
                 broad_weight);
        TexelBox{cell, cell + 1}.grown(1, cells_).for_each([&](Point other) {
            near.add(cells[other.y * cells_.x + other.x],
                     (other.x == cell.x ? 0.5F : 0.25F) * (other.y == cell.y ? 0.5F : 0.25F));
        });
        const Color mean = near.sum / near.weight;
        palettes_[cell.y * cells_.x + cell.x] = {
            mean, near.squares / near.weight - squared(mean) + glm::mat3(4 * code_value * code_value)};
    });
}

void RimPatch::solve(int rounds) {
    for (int round = 0; round < rounds; ++round) {
        gather_palettes();
        for (Unknown& unknown : unknowns_) {
            // Well inside, a texel that was found to be all art stays so.
            if (round == 0 || unknown.expected < 1 || unknown.share < 0.9995F) update(unknown);
        }
    }
}

void RimPatch::update(Unknown& unknown) {
    const Point cell = (unknown.place - box_.low) / palette_cell;
    const Palette& palette = palettes_[cell.y * cells_.x + cell.x];
    constexpr float palette_say = 0.04F;  // against neighbours whose weights add up to 1
    float support = palette_say;
    Color sum = palette.mean * palette_say;
    for (int i = 0; i < 8; ++i) {
        const Estimate& neighbor = estimates_[slot(unknown.place + neighbor_steps[i])];
        const float weight = neighbor.trust * (i < 4 ? 0.2F : 0.05F);
        sum += neighbor.code * weight;
        support += weight;
    }
    const glm::mat3 art = palette.covariance * glm::mix(unexplained_variance, 1.0F, palette_say / support);
    const Color prior = mixer_.to_mix(sum / support);

    // Dividing by the slope puts everything in code values of the art, where its palette was measured.
    const Color slope = mixer_.slope(prior);
    const Color scale = 1.0F / slope;
    const Posterior found =
        weigh(Guesses(unknown), (unknown.mixed - unknown.backdrop) * scale,
              (prior - unknown.backdrop) * scale, art, glm::matrixCompMult(unknown.noise, squared(scale)));
    const Color stretch = mixer_.slope(unknown.mixed) * scale;
    unknown.likelihood = found.likelihood * stretch.r * stretch.g * stretch.b;
    unknown.share = found.share;
    estimates_[slot(unknown.place)] = {mixer_.to_code(prior + art * found.pull * slope),
                                       std::min(found.share * found.share, 1.0F)};
}

}  // namespace fringe
