#include "pipeline/faults.h"

#include "pipeline/linked_options.h"

namespace fringe {
namespace {

bool is_cut_out_unblended(const Pipeline& pipeline) {
    return pipeline.shading.cutout != CutoutMode::off && blend_mode_of(pipeline.blend) == BlendMode::off;
}

void blend_over(Pipeline& pipeline) {
    match_blend_to_upload(pipeline);
    pipeline.blend.alpha = over;
}

void premultiply(Pipeline& pipeline) {
    set_premultiplied_linked(pipeline, true);
}

void remove_matte(Pipeline& pipeline) {
    pipeline.texture.repair.unmatte = UnmatteMode::automatic;
}

void remove_rim(Pipeline& pipeline) {
    pipeline.texture.repair.defringe = defringe_auto;
}

void cure_mismatch(Pipeline& pipeline) {
    if (!is_cut_out_unblended(pipeline)) return match_blend_to_upload(pipeline);
    pipeline.shading.alpha =
        texture_is_premultiplied(pipeline) ? ShaderAlpha::unpremultiply : ShaderAlpha::plain;
}

bool has_wrong_order(const Pipeline& pipeline) {
    return pipeline.texture.premultiply == Premultiply::encoded && pipeline.texture.srgb;
}

void cure_gamma(Pipeline& pipeline) {
    const bool wrong_order = has_wrong_order(pipeline);
    set_srgb_linked(pipeline, true);
    if (wrong_order) pipeline.texture.premultiply = Premultiply::encoded;
}

void cure_alpha_test(Pipeline& pipeline) {
    if (is_cut_out_unblended(pipeline)) blend_over(pipeline);
    pipeline.shading.cutout = CutoutMode::off;
    if (pipeline.texture.mips == Mips::coverage) pipeline.texture.mips = Mips::weighted;
}

std::string mismatch_message(const Pipeline& pipeline) {
    if (is_cut_out_unblended(pipeline)) return "Colour that was scaled by alpha is drawn opaque.";
    if (alpha_multiplications(pipeline) > 1)
        return "Colour is multiplied by alpha more than once, so edges go dark.";
    return "Colour is blended as if it were premultiplied, but is not, so edges glow and hidden colour "
           "shows.";
}

}  // namespace

std::vector<Fault> gross_faults(const Pipeline& pipeline) {
    std::vector<Fault> faults;
    const bool unblended = is_cut_out_unblended(pipeline);
    const int multiplications = alpha_multiplications(pipeline);
    if (!unblended && !blends_over(pipeline)) {
        faults.push_back({Problem::blend, "Blend equation",
                          "This blend does not put the cutout over the background, as the reference does.",
                          "Use straight or premultiplied blending, unless the effect is what you want.",
                          blend_over});
    } else if (multiplications != (unblended ? 0 : 1)) {
        faults.push_back({Problem::mismatch, "Mismatch", mismatch_message(pipeline),
                          "Match the blend to the texture: premultiplied with ONE, straight with SRC_ALPHA.",
                          cure_mismatch});
    }
    if (pipeline.texture.storage == Storage::bc1) {
        faults.push_back(
            {Problem::bc1, "BC1",
             "BC1 has one bit of alpha, and its transparent texels are black, which undoes any bleed.",
             "Use BC3. Premultiplied blending also hides the black.",
             [](Pipeline& p) { p.texture.storage = Storage::bc3; }});
    }
    return faults;
}

std::vector<Fault> fine_faults(const Pipeline& pipeline) {
    std::vector<Fault> faults;
    const TextureRecipe& texture = pipeline.texture;
    const auto add = [&](bool open_to_it, Fault fault) {
        if (open_to_it) faults.push_back(std::move(fault));
    };
    add(!texture.srgb || !pipeline.target.srgb || pipeline.shading.encode,
        {Problem::gamma, "Gamma",
         "Filtering or blending works on sRGB code values, or colours are not decoded once and encoded once.",
         "Use an sRGB texture and an sRGB framebuffer together.", cure_gamma});
    add(has_wrong_order(pipeline),
        {Problem::wrong_order, "Wrong order",
         "Code values are premultiplied and then decoded as sRGB, which darkens edges.",
         "Decode, then premultiply, then encode again if the format needs it.",
         [](Pipeline& p) { p.texture.premultiply = Premultiply::linear; }});
    add(!texture_is_premultiplied(pipeline), {.code = straight_filtering, .cure = premultiply});
    add(texture.storage == Storage::bits8,
        {Problem::precision, "Precision",
         "Eight bits lose colour at low alpha, and dividing or grading shows it.",
         "Store the texture in 16 bits.", [](Pipeline& p) { p.texture.storage = Storage::bits16; }});
    add(texture.storage == Storage::bc3,
        {Problem::compression, "Compression", "Each 4x4 block holds only four colours.",
         "Store the texture uncompressed.", [](Pipeline& p) { p.texture.storage = Storage::bits16; }});
    add(pipeline.target.layer && pipeline.blend.alpha != over && !is_cut_out_unblended(pipeline),
        {Problem::destination_alpha, "Destination alpha",
         "The alpha factors leave the layer's coverage wrong, so the background shows through.",
         "Blend alpha with ONE, ONE_MINUS_SRC_ALPHA.", [](Pipeline& p) { p.blend.alpha = over; }});
    add(!vertex_color_is_premultiplied(pipeline),
        {Problem::vertex_color, "Vertex colour",
         "Straight colours are interpolated across the quad, so an invisible corner's colour leaks in.",
         "Premultiply at the vertices.",
         [](Pipeline& p) { p.shading.vertex_color = VertexColor::premultiplied; }});
    add(pipeline.sampling.wrap == Wrap::repeat,
        {Problem::wrap, "Wrap",
         "The filter reaches past the edge and finds the opposite side of the texture.",
         "Clamp to the edge, or pad the texture.", [](Pipeline& p) { p.sampling.wrap = Wrap::clamp; }});
    add(pipeline.shading.cutout != CutoutMode::off,
        {Problem::alpha_test, "Alpha test",
         "Soft edges are kept whole or dropped, and distant detail thins away.",
         "Blend instead. If you must cut out, use mips=coverage, cutout=coverage or cutout=hashed.",
         cure_alpha_test});
    add(texture.mips == Mips::driver ||
            (texture.mips == Mips::coverage && pipeline.shading.cutout == CutoutMode::off),
        {Problem::mips, "Mip levels", "The smaller levels are not the average of the texels they stand for.",
         "Average them by area, weighted by alpha.", [](Pipeline& p) { p.texture.mips = Mips::weighted; }});
    add(prepares_mips(texture) && texture.mip_space == MipSpace::encoded,
        {Problem::mip_space, "Mip space",
         "The smaller levels average sRGB code values, so fine detail darkens with distance.",
         "Decode to linear light before averaging the levels.",
         [](Pipeline& p) { p.texture.mip_space = MipSpace::automatic; }});
    add(texture.repair.defringe > 0,
        {Problem::defringe, "Defringe",
         "A rim of one width has been painted from inside, which flattens art and misses wider backdrop.",
         "Set defringe to auto, which changes only what holds a backdrop.", remove_rim});
    add(texture.repair.bleed.distance > 0 && texture.repair.bleed_threshold > 1,
        {Problem::bleed_threshold, "Bleed threshold",
         "The bleed also recolours faint texels, which spoils soft shadows.",
         "Bleed only texels whose alpha is 0.", [](Pipeline& p) { p.texture.repair.bleed_threshold = 1; }});
    add((texture.repair.unmatte != UnmatteMode::automatic || texture.repair.defringe == 0) &&
            !pipeline.reference,
        {.code = backdrop_in_edges, .cure = [](Pipeline& p) {
             remove_matte(p);
             if (p.texture.repair.defringe == 0) remove_rim(p);
         }});
    return faults;
}

Fault matte_fault() {
    return {Problem::matte, "Matte",
            "Soft edge texels still hold the backdrop that the picture was made on. No blend mode or bleed "
            "removes it.",
            "Unmatte the texture, as fringe fix does.", remove_matte};
}

Fault rim_fault(const RimReport& rim) {
    return {
        Problem::rim, "Rim",
        fmt::format("The texture has {}: its mask is not where the art ends, so alpha does not account for "
                    "the backdrop. Unmatting leaves it.",
                    describe_rim(rim)),
        "Set defringe to auto, or run fringe fix --defringe auto.", remove_rim};
}

Fault hidden_texel_fault(const Pipeline& pipeline) {
    if (pipeline.texture.repair.bleed.distance == 0) {
        return {Problem::hidden_color, "Hidden colour",
                "The filter averages colour without regard to alpha, so invisible texels leak in.",
                "Premultiply before upload, or bleed the texture, as fringe fix does.", premultiply};
    }
    return {Problem::short_bleed, "Short bleed",
            "The filter, or a small mip level, reaches hidden texels that the bleed did not.",
            "Fill every hidden texel.",
            [](Pipeline& p) { p.texture.repair.bleed = {.distance = bleed_full}; }};
}

Fault translucency_fault(bool texture_has_glow) {
    if (texture_has_glow) {
        return {Problem::lost_light, "Lost light",
                "The texture holds light at zero alpha, which straight alpha cannot carry.",
                "Keep it premultiplied.", premultiply};
    }
    return {Problem::mixed_translucency, "Mixed translucency",
            "Neighbours differ in both colour and alpha, and no bleed can give them the right weights.",
            "Premultiply before upload.", premultiply};
}

}  // namespace fringe
