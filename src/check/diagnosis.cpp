// Warnings are measured with the repairs themselves: a matte is what unmatte_auto removes, and a leak
// is what a bleed would save. So none is left in a file that has been through both.
#include "check/diagnosis.h"

#include <algorithm>

#include "check/alpha_facts.h"
#include "check/edge_findings.h"
#include "check/mip_survey.h"
#include "repair/edges/matte_color.h"
#include "repair/premultiply.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

// In code values. Where another tool has made a fair attempt, only a plain leak is worth a warning.
constexpr double plain_leak = 6;
constexpr double slight_leak = 2;
constexpr double foreign_border = 40;

MixSpace multiplied_in(const ImageFile& file) {
    const bool in_light = file.multiplied_in == Transfer::linear && file.space.curve != Curve::linear;
    return in_light ? MixSpace::linear : MixSpace::encoded;
}

// The file's own code values, which are what `fringe fix` repairs and what most engines sample.
StraightImage own_samples(const ImageFile& file) {
    if (std::holds_alternative<Stored<float>>(file.samples)) return to_cutout(file).color;
    if (file.alpha == Alpha::premultiplied) return unpremultiply(file.samples, multiplied_in(file)).color;
    if (const auto* narrow = std::get_if<Stored<std::uint8_t>>(&file.samples))
        return Stored<std::uint8_t>(*narrow).relabel<Image8>();
    return Stored<std::uint16_t>(std::get<Stored<std::uint16_t>>(file.samples)).relabel<Image16>();
}

class Diagnosis {
public:
    Diagnosis(const ImageFile& file, const InputOptions& options)
        : file_(file),
          options_(options),
          image_(own_samples(file)),
          alpha_(image_),
          counts_(count_alpha(alpha_)) {}

    std::vector<Finding> run() && {
        if (counts_.opaque == counts_.total) {
            add_no_alpha();
        } else if (counts_.hidden == counts_.total) {
            check_empty_alpha();
        } else {
            const bool premultiplied = check_edge_colors();
            const MipSurvey mips = survey_mips(image_);
            if (!premultiplied) check_hidden_colors(mips);
            check_coverage(mips.levels);
            check_wrap();
            check_strays();
        }
        check_color_space();
        std::ranges::stable_sort(findings_, {}, &Finding::severity);
        return std::move(findings_);
    }

private:
    void add(Problem code, Severity severity, const char* title, std::string message, Cure cure) {
        findings_.push_back({code, severity, title, std::move(message), std::move(cure)});
    }

    void add_no_alpha() {
        if (!file_.disowned_alpha.empty()) {
            return add(Problem::no_alpha, Severity::note, "Alpha channel switched off",
                       "The file has a fourth channel but says that it is not alpha. Programs that believe "
                       "it draw an opaque rectangle.",
                       Cure{{{"input-alpha", "straight"}}});
        }
        add(Problem::no_alpha, Severity::note, "No transparency",
            fmt::format("{}, so it is drawn as a solid rectangle. If it should be a cutout, export it again "
                        "with alpha, or take alpha from a mask.",
                        file_.has_alpha ? "Every texel is opaque" : "The file has no alpha channel"),
            options_.opacity_file.empty()
                ? Cure{{{"alpha", "MASK.png"}}}
                : Cure{.advice = "Choose another part of the mask with --alpha-channel."});
    }

    void check_empty_alpha() {
        const bool blank = std::visit(
            [](const auto& held) {
                return std::ranges::all_of(held.texels(),
                                           [](auto texel) { return texel == decltype(texel){}; });
            },
            file_.samples);
        if (!blank && file_.alpha == Alpha::premultiplied) return;  // pure light
        add(Problem::empty_alpha, Severity::note, "Nothing visible",
            fmt::format("Alpha is 0 in every texel, so nothing is drawn. {}",
                        blank ? "The colour channels are empty too."
                              : "There is colour under it: the exporter may have dropped the mask, or the "
                                "picture may be added light."),
            {.advice =
                 blank
                     ? "Export the picture again."
                     : "Take alpha from a mask with --alpha MASK.png, or draw it as light with --input-alpha "
                       "premultiplied and blend=premultiplied."});
    }

    // Leaves the image unmatted. True if it is premultiplied, whether or not it says so.
    bool check_edge_colors() {
        const bool declared = file_.alpha == Alpha::premultiplied;
        const EdgeCheck edges = check_edges(image_, declared);
        // By default, `fringe fix` leaves a file that was premultiplied for an engine as it is.
        const bool kept = (file_.format == FileFormat::tga || file_.multiplied_in != Transfer::as_stored) &&
                          declared && options_.alpha == InputAlpha::declared;
        for (Finding finding : edges.findings) {
            if (kept && finding.severity == Severity::warning) {
                finding.severity = Severity::note;
                finding.cure = {{{"unpremultiply", mix_space_names[multiplied_in(file_)]}}};
            }
            findings_.push_back(std::move(finding));
        }
        return edges.premultiplied;
    }

    void check_hidden_colors(const MipSurvey& mips) {
        const double least = mips.border_mismatch > foreign_border ? slight_leak : plain_leak;
        // In the last few levels everything has run together, and the texture is a speck.
        const auto leaks = [&](const LevelSurvey& level) {
            return level.leak >= least &&
                   (std::max(level.width, level.height) >= 4 || &level == mips.levels.data());
        };
        const auto first = std::ranges::find_if(mips.levels, leaks);
        if (first == mips.levels.end()) return;
        const auto index = first - mips.levels.begin();
        if (index > 0 && mips.border_is_bled()) {
            return add(Problem::short_bleed, Severity::warning, "Bleed too short for mipmaps",
                       fmt::format("Hidden texels match the art next to it but not further out, and from mip "
                                   "level {} ({}x{}) those put the outline off by {:.0f} "
                                   "code values or more. You will see a border appear as the texture shrinks "
                                   "into the distance.",
                                   index, first->width, first->height, first->leak),
                       Cure{{{"bleed", "full"}}});
        }
        add(Problem::hidden_color, Severity::warning, "Hidden colour leaks in",
            fmt::format("Transparent texels along the outline hold {}. Filtering mixes that into the art and "
                        "puts the outline off by {:.0f} code values {}. You will see {}. Premultiplying "
                        "before upload cures it too.",
                        describe_color(mips.border_color), first->leak,
                        index == 0 ? "whenever the texture is scaled, turned or moved by part of a pixel"
                                   : fmt::format("at mip level {}", index),
                        halo_of(mips.border_color)),
            Cure{{{"bleed", "full"}}});
    }

    void check_coverage(const std::vector<LevelSurvey>& levels) {
        const double full = levels[0].coverage;
        if (counts_.solid < 0.2 * full * counts_.total) return;  // smoke is not alpha-tested
        for (std::size_t index = 1; index < levels.size(); ++index) {
            const LevelSurvey& level = levels[index];
            // Where only a few texels are due, rounding alone may lose some.
            const double due = full * level.width * level.height;
            const double least_share = due >= 32 ? 0.75 : due >= 1 && index <= 2 ? 0.25 : 0;
            if (level.coverage >= least_share * full) continue;
            return add(
                Problem::coverage_loss, Severity::note, "Thins out under an alpha test",
                fmt::format("At mip level {} ({}x{}), an alpha test at 0.5 keeps only {:.0f}% of the area "
                            "that it keeps at full size. "
                            "You will see thin parts vanish in the distance. Blending is not affected.",
                            index, level.width, level.height, 100 * level.coverage / full),
                {{{"mips", "coverage"}},
                 "Build mips that keep coverage: mips=coverage in a pane, or --mips coverage when fringe fix "
                 "writes DDS."});
        }
    }

    void check_wrap() {
        const std::optional<OpenSide> open = find_open_side(alpha_);
        if (!open) return;
        add(Problem::wrap_edge, Severity::note, "Art touches one side",
            fmt::format("The art covers {} of the {} edge, and the {} edge is clear. With a repeating "
                        "sampler you will see a thin line along the {}.",
                        texel_count(open->texels), open->side, open->opposite, open->opposite),
            {{{"wrap", "clamp"}}, "Clamp the sampler: wrap=clamp (GL_CLAMP_TO_EDGE)."});
    }

    void check_strays() {
        if (counts_.solid == 0) return;  // mist is faint throughout
        const Strays strays = find_strays(alpha_);
        if (strays.texels == 0) return;
        add(Problem::stray_alpha, Severity::note, "Nearly invisible texels",
            strays.veil
                ? fmt::format("The background is not quite clear: alpha is 1 to {} in {}, out to the border. "
                              "You will see a faint rectangle, most of all where many copies overlap.",
                              strays.most_alpha, texel_count(strays.texels))
                : fmt::format("Alpha is 1 to {} in {} apart from the art, the first at {},{}. They spoil "
                              "trimming, and you will see specks or smears where many copies overlap or an "
                              "alpha test has a low cutoff.",
                              strays.most_alpha, texel_count(strays.texels), strays.first.x, strays.first.y),
            {.advice =
                 "Erase them in an image editor; a threshold would take soft edges too. Fringe never changes "
                 "alpha."});
    }

    void check_color_space() {
        if (file_.color_note.empty()) return;
        const bool floats = std::holds_alternative<Stored<float>>(file_.samples);
        add(Problem::color_space, Severity::note, "Colour tags that engines ignore",
            file_.color_note +
                " If the engine's picture is the right one, drop the tags with this command; if not, convert "
                "the file to sRGB in an image editor.",
            Cure{{{"input-space", floats ? "linear" : "srgb"}}});
    }

    static std::string texel_count(int count) {
        return fmt::format("{} texel{}", count, count == 1 ? "" : "s");
    }

    const ImageFile& file_;
    const InputOptions& options_;
    StraightImage image_;
    AlphaPlane alpha_;
    AlphaCounts counts_;
    std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> diagnose(const ImageFile& file, const InputOptions& input) {
    return Diagnosis(file, input).run();
}

}  // namespace fringe
