#include "pipeline/presets.h"

#include <algorithm>

#include "core/error.h"
#include "core/text.h"
#include "pipeline/engines/engines.h"

namespace fringe {

std::span<const Preset> core_presets() {
    static const std::string linear =
        "premultiply=linear,srgb-texture=on,storage=16,blend=premultiplied,srgb-framebuffer=on";
    static const std::vector<Preset> presets{
        {"naive", "", "The usual first attempt"},
        {"bleed", "bleed=full", "The common workaround"},
        {"repaired", "unmatte=auto,defringe=auto,bleed=full",
         "All an artist can do without touching the engine"},
        {"premultiplied", "premultiply=encoded,blend=premultiplied", "Browsers and most 2D engines"},
        {"linear", linear, "A correct renderer"},
        {"best", "unmatte=auto,defringe=auto," + linear, "A correct renderer and a repaired texture"},
        {"alpha-test", "cutout=test,blend=off", "Classic foliage"},
        {"reference", linear, "32-bit float, linear, premultiplied, from clean colours"},
    };
    return presets;
}

std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    for (const Preset& preset : core_presets()) names.push_back(preset.name);
    for (const Engine& engine : engines()) names.push_back(engine.preset.name);
    return names;
}

const Preset& find_preset(std::string_view name) {
    if (const Engine* engine = find_engine(name)) return engine->preset;
    const auto found = std::ranges::find(core_presets(), name, &Preset::name);
    if (found == core_presets().end()) fail("{}", unknown_word("preset", name, preset_names()));
    return *found;
}

}  // namespace fringe
