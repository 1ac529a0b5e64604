#pragma once

#include <span>
#include <string>

namespace fringe {

struct Preset {
    std::string name;
    std::string options;  // "key=value,..." on top of the defaults
    std::string summary;
};

// Fringe's own presets. Those of engines are in engines.h.
std::span<const Preset> core_presets();

// Among both kinds. Throws Error with the nearest name.
const Preset& find_preset(std::string_view name);

}  // namespace fringe
