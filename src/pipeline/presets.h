#pragma once

#include <span>
#include <string>
#include <vector>

namespace fringe {

struct Preset {
    std::string name;
    std::string options;  // "key=value,..." on top of the defaults
    std::string summary;
};

// Fringe's own presets. Those of engines are in engines.h.
std::span<const Preset> core_presets();

// Among both kinds.
std::vector<std::string> preset_names();
const Preset& find_preset(std::string_view name);  // throws Error with the nearest name

}  // namespace fringe
