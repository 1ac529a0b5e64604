#include "render/doctor/check_table.h"

#include "core/srgb.h"

namespace fringe {
namespace {

constexpr Rgba8 black{0, 0, 0, 255};
constexpr Rgba8 white{255, 255, 255, 255};
constexpr Rgba8 red{255, 0, 0, 255};
constexpr Rgba8 green{0, 255, 0, 255};
constexpr Rgba8 magenta{255, 0, 255, 255};
constexpr Rgba8 hidden_white{255, 255, 255, 0};
constexpr Rgba8 veil{255, 255, 255, 128};
// Red is half white over black, green half black over white, and blue half black over a middle grey.
constexpr Rgba8 red_veil{255, 0, 0, 128};
constexpr Rgba8 behind_red_veil{0, 255, 100, 255};

constexpr float veil_alpha = to_unit(veil.a);
constexpr float past_veil = 1 - veil_alpha;
constexpr float two_veils = 1 - past_veil * past_veil;

Rgba8 from_codes(float r, float g, float b, float a = 1) {
    return {from_unit<std::uint8_t>(r), from_unit<std::uint8_t>(g), from_unit<std::uint8_t>(b),
            from_unit<std::uint8_t>(a)};
}

Rgba8 from_light(float r, float g, float b) {
    return from_codes(srgb_encode(r), srgb_encode(g), srgb_encode(b));
}

Rgba8 grey_code(float code) {
    return from_codes(code, code, code);
}

Rgba8 grey_light(float light) {
    return from_light(light, light, light);
}

// The pane's centre is the texture's: of two texels, their midpoint.
Scene flat_over(Rgba8 background, FlatView view = {.zoom = 16}) {
    return {.layout = Layout::flat, .background = {BackgroundKind::color, background}, .flat = view};
}

// Aimed beside the trunk, where a ray meets both of a pair of crossed cards.
Scene one_plant(Cards cards) {
    return {.background = {BackgroundKind::color, black},
            .orbit = {.target = {0.7, 0, 0}},
            .forest = {.count = 1, .cards = cards}};
}

Storage storage_of(const Pipeline& pipeline) {
    return effective_recipe(pipeline).storage;
}

bool has_srgb_target(const Pipeline& pipeline) {
    return pipeline.target.srgb && !pipeline.reference;
}

bool has_srgb_format(const Pipeline& pipeline) {
    return pipeline.texture.srgb && !holds_floats(storage_of(pipeline));
}

bool premultiplies_codes(const Pipeline& pipeline, bool srgb) {
    return pipeline.texture.premultiply == Premultiply::encoded && pipeline.texture.srgb == srgb;
}

// `condition` is about the pipeline `p`.
#define WHERE(name, condition)                                                       \
    Affected {                                                                       \
        name, []([[maybe_unused]] const Pipeline& p) -> bool { return (condition); } \
    }

// Each uses as little as it can besides what it tests, so that a fault is laid on the panes that have it.
std::vector<DriverCheck> make_checks() {
    const Affected all = WHERE("every pane", true);
    const Affected srgb_target = WHERE("srgb-framebuffer=on", has_srgb_target(p));
    const Scene on_black = flat_over(black);
    const Scene twice = flat_over(black, {.zoom = 16, .copies = 2});
    const Scene quarter_size = flat_over(black, {.zoom = 0.25});
    const Scene half_a_pixel = flat_over(black, {.zoom = 16, .offset = {8, 0}});
    const Scene on_checker{
        .layout = Layout::flat, .background = {BackgroundKind::checker}, .flat = {.zoom = 16}};
    // Grey only in its smallest level.
    const std::vector<Rgba8> stripes{white, black, black, white};
    std::vector<Rgba8> two_blocks(4, magenta);
    two_blocks.resize(8, hidden_white);
    const float behind = to_unit(behind_red_veil.b);
    const Rgba8 red_veil_in_light = from_light(veil_alpha, past_veil, srgb_decode(behind) * past_veil);
    const float checker = 153.0F / 255;

    // clang-format off
    return {
        {"blend", "Blending code values", all,
         "naive", {red_veil}, flat_over(behind_red_veil), from_codes(veil_alpha, past_veil, behind * past_veil)},
        {"filter", "Filtering code values", all,
         "naive", {red, green}, on_black, from_codes(0.5F, 0.5F, 0)},
        {"hidden-color", "Filtering colour apart from alpha", all,
         "naive", {magenta, hidden_white}, on_black, from_codes(0.5F, 0.25F, 0.5F)},
        {"mips", "Choosing a mip level", WHERE("all but mips=off", p.texture.mips != Mips::off),
         "naive", stripes, quarter_size, grey_code(0.5F)},
        {"cards", "Drawing instanced cards", {"plants and particles"},
         "naive", {veil}, one_plant(Cards::upright), grey_code(veil_alpha)},
        {"premultiplied", "Blending premultiplied colour", WHERE("premultiply=encoded", premultiplies_codes(p, false)),
         "premultiplied", {red, {0, 255, 0, 2}}, on_black, from_codes(0.5F, 1.0F / 255, 0)},
        {"mismatch", "Multiplying by alpha twice", WHERE("premultiply=encoded", premultiplies_codes(p, false)),
         "premultiply=encoded", {veil}, flat_over(white), grey_code(veil_alpha * veil_alpha + past_veil)},
        {"equations", "Subtracting, with a constant factor", WHERE("custom blends", !blend_mode_of(p.blend)),
         "eq-rgb=reverse-subtract,src-rgb=constant-color,dst-rgb=one,blend-color=#336699ff", {white}, flat_over(white),
         from_codes(0.8F, 0.6F, 0.4F)},
        {"srgb-framebuffer", "Blending in linear light", srgb_target,
         "srgb-framebuffer=on", {red_veil}, flat_over(behind_red_veil), red_veil_in_light},
        {"srgb-backdrop", "Copying the backdrop to an sRGB target", srgb_target,
         "srgb-framebuffer=on", {red_veil}, on_checker,
         from_light(veil_alpha + srgb_decode(checker) * past_veil, srgb_decode(checker) * past_veil,
                    srgb_decode(checker) * past_veil)},
        {"srgb-texture", "Decoding sRGB texels before filtering", WHERE("8-bit srgb-texture=on", has_srgb_format(p)),
         "srgb-texture=on", {{255, 0, 188, 255}, {0, 255, 188, 255}}, on_black,
         from_codes(0.5F, 0.5F, srgb_decode(188.0F / 255))},
        {"half-float", "Filtering half floats", WHERE("storage=16", storage_of(p) == Storage::bits16),
         "storage=16", {red, green}, on_black, from_codes(0.5F, 0.5F, 0)},
        {"linear", "Filtering and blending premultiplied light",
         WHERE("linear and best", has_srgb_target(p) && p.texture.srgb && storage_of(p) == Storage::bits16),
         "linear", {magenta, hidden_white}, on_black, from_light(0.5F, 0, 0.5F)},
        {"wrong-order", "Decoding premultiplied code values",
         WHERE("premultiply=encoded in sRGB", premultiplies_codes(p, true) && has_srgb_format(p) && has_srgb_target(p)),
         "premultiplied,srgb-texture=on,srgb-framebuffer=on", {veil}, flat_over(white),
         grey_light(srgb_decode(veil_alpha) + past_veil)},
        {"reference", "Filtering and blending 32-bit floats", WHERE("reference", p.reference),
         "reference", {red, hidden_white}, flat_over(behind_red_veil), from_light(0.5F, 0.5F, srgb_decode(behind) / 2)},
        {"layer", "Blending destination alpha", WHERE("layer=on", p.target.layer),
         "layer=on", {veil}, twice, grey_code(two_veils), Reading::alpha},
        {"srgb-layer", "Compositing an sRGB layer", WHERE("layer=on in sRGB", p.target.layer && has_srgb_target(p)),
         "srgb-framebuffer=on,layer=on", {veil}, twice, grey_light(two_veils)},
        {"transparent", "Blending into 16 bits", {"render --transparent"},
         "linear", {red, hidden_white}, on_black, from_codes(1, 0, 0, 0.5F), Reading::transparent},
        {"nearest", "Taking the nearest texel", WHERE("filter=nearest", p.sampling.filter == Filter::nearest),
         "filter=nearest", {black, white}, flat_over(black, {.zoom = 16, .offset = {-4, 0}}), white},
        {"repeat", "Wrapping round", WHERE("wrap=repeat", p.sampling.wrap == Wrap::repeat),
         "wrap=repeat", {white, black}, flat_over(black, {.zoom = 16, .offset = {-12, 0}}), grey_code(0.25F)},
        {"lod-bias", "Biasing the mip level", WHERE("lod-bias", p.sampling.lod_bias != 0),
         "lod-bias=2", stripes, flat_over(black, {.zoom = 1}), grey_code(0.5F)},
        {"driver-mips", "Generating mips", WHERE("mips=driver", p.texture.mips == Mips::driver),
         "mips=driver", stripes, quarter_size, grey_code(0.5F)},
        {"srgb-mips", "Generating mips in linear light",
         WHERE("mips=driver in sRGB", p.texture.mips == Mips::driver && has_srgb_format(p)),
         "mips=driver,srgb-texture=on", stripes, quarter_size, grey_code(0.5F)},
        {"bc1", "Decoding BC1's clear black", WHERE("storage=bc1", storage_of(p) == Storage::bc1),
         "storage=bc1", two_blocks, on_black, from_codes(0.25F, 0, 0.25F)},
        {"bc3", "Decoding BC3", WHERE("storage=bc3", storage_of(p) == Storage::bc3),
         "bleed,storage=bc3", two_blocks, on_black, from_codes(0.5F, 0, 0.5F)},
        {"alpha-test", "Discarding below the cutoff", WHERE("cutout", may_cut_out(p)),
         "alpha-test,filter=nearest", {{255, 0, 0, 128}, {0, 255, 0, 127}}, on_black, from_codes(0.5F, 0, 0),
         Reading::color, 2},
        {"msaa", "Covering and resolving samples", WHERE("msaa", p.target.msaa > 1),
         "msaa=4", {white}, half_a_pixel, grey_code(0.5F)},
        {"srgb-msaa", "Resolving samples in linear light", WHERE("msaa in sRGB", p.target.msaa > 1 && has_srgb_target(p)),
         "msaa=4,srgb-framebuffer=on", {white}, half_a_pixel, grey_light(0.5F)},
        // Alpha at the cutoff is half cover. Which samples that takes is the driver's choice, and may be dithered.
        {"coverage", "Turning alpha into coverage",
         WHERE("cutout=coverage", p.shading.cutout == CutoutMode::coverage && p.target.msaa > 1),
         "cutout=coverage,cutoff=1,blend=off,msaa=4", {white}, on_black, grey_code(0.5F), Reading::color, 8, 32},
        {"depth-write", "Hiding by written depth",
         WHERE("depth-write", p.ordering.depth_write != DepthWrite::off || p.shading.alpha_mode == AlphaModeFrom::file),
         "depth-write=on,sort=front-to-back", {veil}, twice, grey_code(veil_alpha)},
        // Added, so that the hidden copy would show, as would a front one that failed against its own depth.
        {"prepass", "Matching a prepass's depth", WHERE("depth-write=prepass", p.ordering.depth_write == DepthWrite::prepass),
         "depth-write=prepass,blend=additive", {{102, 102, 102, 255}}, twice, grey_code(0.4F)},
        {"weighted", "Summing into two float targets", WHERE("oit=weighted", sums_by_weight(p)),
         "oit=weighted", {veil}, twice, grey_code(two_veils)},
        {"peeling", "Peeling layers by depth", WHERE("reference of crossing cutouts", p.exact.order),
         "reference", {veil}, one_plant(Cards::crossed), grey_light(two_veils)},
    };
    // clang-format on
}

#undef WHERE

}  // namespace

std::span<const DriverCheck> driver_checks() {
    static const std::vector<DriverCheck> checks = make_checks();
    return checks;
}

}  // namespace fringe
