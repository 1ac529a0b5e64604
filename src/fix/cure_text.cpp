#include "fix/cure_text.h"

#include "codecs/input_names.h"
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

OptionValues texture_flags(const InputOptions& input, const BleedOptions& layout) {
    OptionValues flags = recipe_changes({}, {.repair = {.bleed = layout}});
    if (!input.opacity_file.empty()) flags.push_back({"alpha", unlike_a_flag(input.opacity_file)});
    if (input.opacity_channel != OpacityChannel::automatic)
        flags.push_back({"alpha-channel", opacity_channel_names[input.opacity_channel]});
    if (input.invert_opacity) flags.push_back({"alpha-invert"});
    if (input.alpha != InputAlpha::declared) flags.push_back({"input-alpha", input_alpha_names[input.alpha]});
    if (input.space != InputSpace::declared) flags.push_back({"input-space", input_space_names[input.space]});
    return flags;
}

Path fixed_name(const Path& input) {
    const bool tga = lowercase(display_name(input.extension())) == ".tga";
    return Path(input).replace_extension() += tga ? "-fixed.tga" : "-fixed.png";
}

std::string cure_text(const Finding& finding, const CureTarget& target) {
    if (!finding.cure.advice.empty()) return finding.cure.advice;
    OptionValues flags = target.flags;
    // A warning's cure needs no asking for.
    for (const OptionValue& option :
         finding.severity == Severity::note ? finding.cure.options : OptionValues()) {
        std::erase_if(flags, [&](const OptionValue& flag) { return flag.key == option.key; });
        flags.push_back(option);
    }
    return fmt::format("fringe fix {} -o {}{}", path_word(target.input), path_word(target.output),
                       flag_words(flags));
}

}  // namespace fringe
