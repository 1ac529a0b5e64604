// What named engines do by default, as data.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "check/problem.h"
#include "pipeline/presets.h"

namespace fringe {

struct EngineAdvice {
    std::vector<Problem> cures;
    std::string setting;  // what to change, in the engine's own words
};

struct Engine {
    Preset preset;
    std::string title;             // "Godot 2D"
    std::string measured_version;  // empty if the preset is from documentation
    std::vector<EngineAdvice> advice;
};

std::span<const Engine> engines();

// Null if the preset is not an engine's.
const Engine* find_engine(std::string_view preset);

// "measured (LÖVE 11.4)" or "from documentation".
std::string provenance(const Engine& engine);

// Empty if the preset is not an engine's, or the engine has no setting for that cause or finding.
std::string engine_advice(std::string_view preset, Problem code);

}  // namespace fringe
