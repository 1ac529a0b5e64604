#include "pipeline/engines.h"

namespace fringe {

std::span<const Engine> engines() {
    static const std::vector<Engine> table{
        {{"sdl2", "mips=off,filter=nearest", "SDL_Renderer with SDL_BLENDMODE_BLEND"}, "SDL2"},
    };
    return table;
}

const Engine* find_engine(std::string_view preset) {
    for (const Engine& engine : engines()) {
        if (engine.preset.name == preset) return &engine;
    }
    return nullptr;
}

std::string provenance(const Engine& engine) {
    return engine.measured_version.empty() ? "from documentation"
                                           : "measured (" + engine.measured_version + ")";
}

std::string engine_advice(std::string_view preset, std::string_view code) {
    const Engine* engine = find_engine(preset);
    if (engine == nullptr) return {};
    for (const EngineAdvice& advice : engine->advice) {
        if (advice.code == code) return advice.setting;
    }
    return {};
}

}  // namespace fringe
