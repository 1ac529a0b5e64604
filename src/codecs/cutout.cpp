#include "codecs/cutout.h"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "codecs/color_tags/light_converter.h"
#include "core/error.h"
#include "core/parallel.h"
#include "core/srgb_tables.h"
#include "core/unpremultiply.h"

namespace fringe {
namespace {

constexpr int rows_per_task = 16;

// Less light than this is a third of a code value at most: the rounding of half floats, not fire.
constexpr float least_glow = 1e-4F;

// One row on its way from stored samples to a straight colour and the glow that is left over.
struct Row {
    std::vector<Rgb> color;
    std::vector<Rgb> glow;  // empty for straight alpha
    std::vector<float> alpha;

    template <class Sample>
    explicit Row(std::span<const Rgba<Sample>> texels) {
        color.reserve(texels.size());
        alpha.reserve(texels.size());
        for (const Rgba<Sample>& texel : texels) {
            color.push_back({to_unit(texel.r), to_unit(texel.g), to_unit(texel.b)});
            alpha.push_back(std::clamp(to_unit(texel.a), 0.0F, 1.0F));
        }
    }

    // Coverage accounts for as much of each channel as it can. The rest is glow.
    void divide_by_alpha() {
        glow.resize(color.size());
        for (std::size_t x = 0; x < color.size(); ++x) {
            const auto [straight, rest] = unpremultiplied({color[x][0], color[x][1], color[x][2], alpha[x]});
            for (int channel = 0; channel < 3; ++channel)
                color[x][channel] = std::clamp(straight[channel], 0.0F, 1.0F);
            glow[x] = {rest.r, rest.g, rest.b};
        }
    }

    bool glows() const {
        return std::any_of(glow.begin(), glow.end(), [](Rgb light) {
            return std::max({light[0], light[1], light[2]}) > least_glow;
        });
    }
};

class Straightener {
public:
    explicit Straightener(const ImageFile& file)
        : converter_(make_converter(file)),
          premultiplied_(file.alpha == Alpha::premultiplied),
          srgb_(file.space.is_srgb() && file.multiplied_in != Transfer::linear),
          linear_((file.space.curve == Curve::linear && file.space.icc.empty()) ||
                  file.multiplied_in == Transfer::linear) {}

    template <class Out, class In>
    void fill(Cutout& cutout, const Stored<In>& stored) {
        Straight<Out> image(stored.width(), stored.height());
        std::once_flag glow_made;
        parallel_for(stored.height(), rows_per_task, [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                Row row(stored.row(y));
                straighten(row);
                store_color(row, image.row(y));
                if (!row.glows()) continue;
                std::call_once(glow_made, [&] { glow_ = LightImage(stored.width(), stored.height()); });
                store_glow(row, glow_.row(y));
            }
        });
        cutout.color = std::move(image);
        if (!glow_.empty()) cutout.glow = std::move(glow_);
        if (clipped_) cutout.notes.emplace_back("Colours beyond the range of sRGB are clipped to it.");
    }

private:
    static LightConverter make_converter(const ImageFile& file) {
        std::optional<LightConverter> converter = LightConverter::create(file.space);
        if (!converter) fail("{}: its colour space cannot be converted to sRGB", file.name);
        return std::move(*converter);
    }

    // Alpha was multiplied into the values as they are stored, so it comes out before any curve is undone.
    // Without a curve it may come out last, where the change of primaries cannot push colours out of range.
    void straighten(Row& row) {
        if (linear_) converter_.convert(row.color);
        if (premultiplied_) row.divide_by_alpha();
        if (!linear_ && row.glows()) converter_.convert(row.glow);
        if (srgb_) return;
        if (!linear_) converter_.convert(row.color);
        const SrgbTables& tables = srgb_tables();
        bool clipped = false;
        for (std::size_t x = 0; x < row.color.size(); ++x) {
            for (float& value : row.color[x]) {
                clipped |= row.alpha[x] > 0.0F && (value < -0.005F || value > 1.005F);
                value = tables.encode(std::clamp(value, 0.0F, 1.0F));
            }
        }
        if (clipped) clipped_ = true;
    }

    template <class Out>
    static void store_color(const Row& row, std::span<Rgba<Out>> texels) {
        for (std::size_t x = 0; x < texels.size(); ++x) {
            const Rgb& code = row.color[x];
            texels[x] = {from_unit<Out>(code[0]), from_unit<Out>(code[1]), from_unit<Out>(code[2]),
                         from_unit<Out>(row.alpha[x])};
        }
    }

    static void store_glow(const Row& row, std::span<RgbaF> texels) {
        const auto kept = [](float light) { return light > 0.0F ? light : 0.0F; };
        for (std::size_t x = 0; x < texels.size(); ++x) {
            texels[x] = {kept(row.glow[x][0]), kept(row.glow[x][1]), kept(row.glow[x][2]), 0.0F};
        }
    }

    LightConverter converter_;
    bool premultiplied_;
    bool srgb_;
    bool linear_;
    LightImage glow_;
    std::atomic<bool> clipped_ = false;
};

}  // namespace

Cutout to_cutout(ImageFile file) {
    Cutout cutout{.notes = std::move(file.notes)};
    if (!file.color_note.empty()) cutout.notes.push_back(file.color_note);
    auto* const narrow = std::get_if<Stored<std::uint8_t>>(&file.samples);
    auto* const wide = std::get_if<Stored<std::uint16_t>>(&file.samples);
    const bool ready = file.space.is_srgb() && file.alpha != Alpha::premultiplied;

    if (ready && narrow) {
        cutout.color = std::move(*narrow).relabel<Image8>();
    } else if (ready && wide) {
        cutout.color = std::move(*wide).relabel<Image16>();
    } else if (narrow && file.space.is_srgb()) {
        // Eight bits are enough: multiplying by alpha again gives back the very samples.
        Straightener(file).fill<std::uint8_t>(cutout, *narrow);
    } else {
        std::visit([&](const auto& stored) { Straightener(file).fill<std::uint16_t>(cutout, stored); },
                   file.samples);
    }
    return cutout;
}

}  // namespace fringe
