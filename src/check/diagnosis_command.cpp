#include "check/diagnosis_command.h"

#include "codecs/input_names.h"

namespace fringe {

std::string path_word(const Path& path) {
    const std::string name = path_text(path);
    return shell_quote(name.starts_with('-') ? "./" + name : name);
}

std::string input_flag_words(const InputOptions& options) {
    std::string words;
    if (!options.opacity_file.empty()) words += " --alpha " + path_word(options.opacity_file);
    if (options.opacity_channel != OpacityChannel::automatic)
        words += " --alpha-channel " + opacity_channel_names[options.opacity_channel];
    if (options.invert_opacity) words += " --alpha-invert";
    if (options.alpha != InputAlpha::declared) words += " --input-alpha " + input_alpha_names[options.alpha];
    if (options.space != InputSpace::declared) words += " --input-space " + input_space_names[options.space];
    return words;
}

std::string fix_command_for(const Path& path, const InputOptions& options, std::string_view more_flags) {
    Path output = Path(path).replace_extension();
    output += lowercase(display_name(path.extension())) == ".tga" ? "-fixed.tga" : "-fixed.png";
    return fmt::format("fringe fix {} -o {}{}{}{}", path_word(path), path_word(output),
                       input_flag_words(options), more_flags.empty() ? "" : " ", more_flags);
}

}  // namespace fringe
