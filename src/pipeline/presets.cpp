#include "pipeline/presets.h"

#include <vector>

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
        {"repaired", "unmatte=auto,bleed=full", "All an artist can do without touching the engine"},
        {"premultiplied", "premultiply=encoded,blend=premultiplied", "Browsers and most 2D engines"},
        {"linear", linear, "A correct renderer"},
        {"best", "unmatte=auto," + linear, "A correct renderer and a repaired texture"},
        {"alpha-test", "cutout=test,blend=off", "Classic foliage"},
        {"reference", linear, "32-bit float, linear, premultiplied, from clean colours"},
    };
    return presets;
}

const Preset& find_preset(std::string_view name) {
    std::vector<std::string> names;
    for (const Preset& preset : core_presets()) {
        if (preset.name == name) return preset;
        names.push_back(preset.name);
    }
    for (const Engine& engine : engines()) {
        if (engine.preset.name == name) return engine.preset;
        names.push_back(engine.preset.name);
    }
    fail("{}", unknown_word("preset", name, names));
}

}  // namespace fringe
