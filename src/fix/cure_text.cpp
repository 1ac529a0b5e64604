#include "fix/cure_text.h"

#include <set>

#include "codecs/cutout.h"
#include "core/terminal.h"
#include "model/model.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

std::string unlike_a_flag(const Path& path) {
    const std::string name = path_text(path);
    return name.starts_with('-') ? "./" + name : name;
}

}  // namespace

std::string path_word(const Path& path) {
    return shell_quote(unlike_a_flag(path));
}

std::string flag_words(const OptionValues& options) {
    std::string words;
    for (const auto& [key, value] : options)
        words += " --" + key + (value.empty() ? "" : " " + shell_quote(value));
    return words;
}

OptionValues texture_flags(const InputOptions& input, const BleedOptions& layout, const AtlasOptions& atlas) {
    OptionValues flags = recipe_changes({}, {.repair = {.bleed = layout}});
    if (const std::optional<Gutters>& gutters = atlas.grid.gutters) {
        flags.push_back({"margin", std::to_string(gutters->margin)});
        flags.push_back({"spacing", std::to_string(gutters->spacing)});
    }
    for (const TexelRect& rect : atlas.rects) flags.push_back({"rect", format_rect(rect)});
    if (atlas.islands) flags.push_back({"islands"});
    if (!atlas.description.empty()) flags.push_back({"atlas", unlike_a_flag(atlas.description)});
    if (!input.opacity_file.empty()) flags.push_back({"alpha", unlike_a_flag(input.opacity_file)});
    if (input.opacity_channel != OpacityChannel::automatic)
        flags.push_back({"alpha-channel", opacity_channel_names[input.opacity_channel]});
    if (input.invert_opacity) flags.push_back({"alpha-invert"});
    if (input.alpha != InputAlpha::declared) flags.push_back({"input-alpha", input_alpha_names[input.alpha]});
    if (input.space != InputSpace::declared) flags.push_back({"input-space", input_space_names[input.space]});
    if (input.treat_as != TreatAs::automatic) flags.push_back({"treat-as", treat_as_names[input.treat_as]});
    return flags;
}

std::vector<Path> fixed_names(std::span<const Path> inputs) {
    std::set<std::string> taken;
    // In any case, so that the names also differ once they are copied to Windows.
    const auto take = [&](const Path& path) {
        return taken.insert(lowercase(path_text(identity(path)))).second;
    };
    std::ranges::for_each(inputs, take);
    std::vector<Path> names;
    for (const Path& input : inputs) {
        const std::string own = lowercase(display_name(input.extension()));
        const std::string extension = own == ".tga" || own == ".dds" || is_model_path(input) ? own : ".png";
        // leaf.tif leaves the plain name to a leaf.png beside it, whether or not that is being checked.
        const Path namesake = Path(input).replace_extension(extension);
        const bool yields = namesake != input && !same_file(namesake, input) && is_there(namesake);
        Path name = (yields ? Path(input) : Path(input).replace_extension()) += "-fixed" + extension;
        for (int number = 2; !take(name); ++number)
            name = Path(input).replace_extension() += fmt::format("-fixed-{}{}", number, extension);
        names.push_back(std::move(name));
    }
    return names;
}

std::string cure_text(const Finding& finding, std::span<const Finding> findings, const CureTarget& target) {
    if (!finding.cure.advice.empty()) return finding.cure.advice;
    OptionValues flags = target.flags;
    // A warning's cure needs no asking for.
    for (const OptionValue& option :
         finding.severity == Severity::note ? finding.cure.options : OptionValues()) {
        std::erase_if(flags, [&](const OptionValue& flag) { return flag.key == option.key; });
        flags.push_back(option);
    }
    const auto first =
        std::ranges::find_if(findings, [](const Finding& one) { return one.cure.advice.empty(); });
    Path output = target.output;
    if (finding.severity == Severity::note && &finding != &*first)
        output.replace_extension() +=
            "-" + problem_names[finding.code] + path_text(target.output.extension());
    return fmt::format("fringe fix {} -o {}{}", path_word(target.input), path_word(output),
                       flag_words(flags));
}

}  // namespace fringe
