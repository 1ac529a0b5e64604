#include "check/edge_findings.h"

#include "check/alpha_facts.h"

namespace fringe {
namespace {

Finding premultiplied_finding(bool sure) {
    Cure cure{{{"input-alpha", "premultiplied"}}};
    if (sure) cure.options = {{"unmatte", "auto"}, {"bleed", "full"}};
    return {Problem::premultiplied, sure ? Severity::warning : Severity::note,
            "Premultiplied colours in a straight file",
            fmt::format(
                "Colour fades to black in step with alpha and nowhere exceeds it, which is what "
                "premultiplying or a black matte leaves. "
                "Straight blending multiplies by alpha again, so you will see {}. To keep the file as it is, "
                "draw it with blend=premultiplied.",
                sure ? "a dark fringe, worst over a bright background" : "soft parts too dark"),
            cure};
}

Finding matte_finding(const MatteReport& matte) {
    return {
        Problem::matte, Severity::warning, "Backdrop mixed into the edges",
        fmt::format("{} You will see {}, whatever the blend mode.", matte.evidence, halo_of(matte.backdrop)),
        Cure{{{"unmatte", "auto"}}}};
}

Finding pale_rim_finding(const MatteReport& matte) {
    return {Problem::matte, Severity::note, "Pale rim",
            matte.evidence +
                " If this is a photograph cut out with a hard mask, or a matted picture that was then "
                "resized, you will see a pale outline over a dark background.",
            Cure{{{"defringe", "1"}}}};
}

}  // namespace

EdgeCheck check_edges(StraightImage& image, bool divided, const Progress& progress) {
    const ColorAgainstAlpha bound = compare_color_with_alpha(image);
    EdgeCheck check{.matte = unmatte_auto(image, progress), .premultiplied = divided};
    const MatteReport& matte = check.matte;
    // Premultiplying is mixing with black, so the name goes by whether it holds in every texel.
    if (!divided && bound.never_exceeds &&
        (matte.found ? matte.space == MixSpace::encoded : bound.keeps_pace)) {
        check.premultiplied = true;
        check.findings.push_back(premultiplied_finding(matte.found));
    } else if (matte.found) {
        check.findings.push_back(matte_finding(matte));
    } else if (matte.suspected) {
        check.findings.push_back(pale_rim_finding(matte));
    }
    return check;
}

std::string_view halo_of(Rgba8 color) {
    if (std::max({color.r, color.g, color.b}) < 64) return "a dark fringe, worst over a bright background";
    if (std::min({color.r, color.g, color.b}) > 120) return "a pale halo, worst over a dark background";
    return "a fringe of that colour";
}

}  // namespace fringe
