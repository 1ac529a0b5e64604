#include "probe/model.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/srgb.h"
#include "pipeline/spec.h"

namespace fringe::probe {
namespace {

float convert(float value, Space from, Space to) {
    return from == to ? value : to == Space::linear ? srgb_decode(value) : srgb_encode(value);
}

Space space_of(Premultiply premultiply) {
    return premultiply == Premultiply::linear ? Space::linear : Space::encoded;
}

bool plausible(const Model& model) {
    if (model.shader == ShaderAlpha::unpremultiply && model.premultiply == Premultiply::off) return false;
    if (model.multiplications() > 2) return false;
    if (model.blend == BlendMode::off && model.blend_space != model.filter_space) return false;
    return model.has_pane() || (model.sound() && model.blend == BlendMode::straight);
}

auto strangeness(const Model& model) {
    // Over black, "never multiplied" looks like "not blended", and only the latter pane suits any background.
    const bool blends_unmultiplied = model.multiplications() == 0 && model.blend != BlendMode::off;
    return std::tuple(!model.sound(), !model.has_pane(), model.hidden != HiddenColor::kept,
                      blends_unmultiplied, model.filter_space != model.blend_space,
                      model.shader != ShaderAlpha::plain);
}

void add_variants(std::vector<Model>& models, Model model) {
    for (const ShaderAlpha shader :
         {ShaderAlpha::plain, ShaderAlpha::premultiply, ShaderAlpha::unpremultiply}) {
        for (const BlendMode blend : {BlendMode::straight, BlendMode::premultiplied, BlendMode::off}) {
            model.shader = shader;
            model.blend = blend;
            if (plausible(model)) models.push_back(model);
        }
    }
}

}  // namespace

Model::Sample Model::sample(Rgba8 texel) const {
    const float alpha = to_unit(texel.a);
    const Space space = space_of(premultiply);
    const float value = convert(to_unit(texel.r), Space::encoded, space);
    return {convert(premultiply == Premultiply::off ? value : value * alpha, space, filter_space), alpha};
}

Model::Sample Model::sample(const card::Stripes& band, float weight) const {
    Rgba8 odd = band.odd;
    if (odd.a == 0 && hidden == HiddenColor::bled) odd.r = band.even.r;
    if (odd.a == 0 && hidden == HiddenColor::cleared) odd.r = 0;
    const Sample a = sample(band.even);
    const Sample b = sample(odd);
    return {std::lerp(a.value, b.value, weight), std::lerp(a.alpha, b.alpha, weight)};
}

float Model::shows(Sample sample, const Rgb& background) const {
    auto [value, alpha] = sample;
    if (cutoff && alpha < *cutoff) return luma(background);
    if (shader == ShaderAlpha::unpremultiply) value = alpha > 0 ? std::min(value / alpha, 1.0F) : 0;
    value = convert(value, filter_space, blend_space);
    if (shader == ShaderAlpha::premultiply) value *= alpha;
    if (blend == BlendMode::straight) value *= alpha;
    const float behind = blend == BlendMode::off ? 0 : 1 - alpha;
    Rgb result{};
    for (std::size_t channel = 0; channel < result.size(); ++channel) {
        const float sum = value + behind * convert(background[channel] / 255, Space::encoded, blend_space);
        result[channel] = 255 * convert(std::min(sum, 1.0F), blend_space, Space::encoded);
    }
    return luma(result);
}

int Model::multiplications() const {
    const int in_shader = shader == ShaderAlpha::plain ? 0 : shader == ShaderAlpha::premultiply ? 1 : -1;
    return (premultiply == Premultiply::off ? 0 : 1) + in_shader + (blend == BlendMode::straight ? 1 : 0);
}

bool Model::wrong_order() const {
    if (premultiply == Premultiply::off) return false;
    const Space space = space_of(premultiply);
    return space != filter_space || (shader != ShaderAlpha::unpremultiply && space != blend_space);
}

bool Model::sound() const {
    if (wrong_order()) return false;
    return blend == BlendMode::off ? multiplications() == 0 && cutoff : multiplications() == 1;
}

Reading Model::reading() const {
    const bool straight = premultiply == Premultiply::off;
    const bool blends = blend != BlendMode::off;
    constexpr std::array counts{Multiplication::missing, Multiplication::once, Multiplication::twice};
    return {
        .blend_space = blends ? blend_space : Space::unknown,
        .filter_space = filter_space,
        .filter_alpha = straight ? FilterAlpha::straight : FilterAlpha::premultiplied,
        .blending = blends ? Switch::on : Switch::off,
        .alpha_test = cutoff ? Switch::on : Switch::off,
        .cutoff = cutoff,
        // Texels that pass a test and are not blended need no multiplication.
        .multiplication = !blends && cutoff ? Multiplication::unknown : counts.at(multiplications()),
        .order = wrong_order() ? Order::wrong : Order::right,
        .hidden_color = straight ? hidden : HiddenColor::unused,
    };
}

bool Model::has_pane() const {
    return filter_space == Space::linear || blend_space == Space::encoded;
}

Pipeline Model::pane() const {
    Pipeline pane;
    pane.texture.premultiply = premultiply;
    pane.texture.srgb = filter_space == Space::linear;
    pane.shading.alpha = shader;
    pane.shading.encode = pane.texture.srgb && blend_space == Space::encoded;
    set_blend_mode(pane.blend, blend);
    pane.target.srgb = blend_space == Space::linear;
    if (!has_pane()) {
        pane.texture.srgb = true;
        if (premultiply != Premultiply::off) pane.texture.premultiply = Premultiply::linear;
    }
    if (pane.texture.premultiply == Premultiply::linear) pane.texture.storage = Storage::bits16;
    if (hidden == HiddenColor::bled) apply_options(pane, "bleed=full");
    if (cutoff) {
        pane.shading.cutout = CutoutMode::test;
        pane.texture.cutoff = *cutoff;
    }
    return pane;
}

std::vector<Model> all_models() {
    std::vector<Model> models;
    for (const Space filter : {Space::encoded, Space::linear}) {
        for (const Space blend : {Space::encoded, Space::linear}) {
            for (const HiddenColor hidden : {HiddenColor::kept, HiddenColor::bled, HiddenColor::cleared}) {
                add_variants(models, {.filter_space = filter, .blend_space = blend, .hidden = hidden});
            }
            for (const Premultiply premultiply : {Premultiply::encoded, Premultiply::linear}) {
                add_variants(models,
                             {.filter_space = filter, .blend_space = blend, .premultiply = premultiply});
            }
        }
    }
    std::ranges::stable_sort(models, {}, strangeness);
    return models;
}

}  // namespace fringe::probe
