#include "cli/engine_flag.h"

#include "core/error.h"
#include "core/text.h"
#include "pipeline/engines/engines.h"

namespace fringe {

Flag engine_flag() {
    Flag flag{
        .name = "engine", .value_name = "NAME", .help = "Name this engine's own settings in the advice"};
    for (const Engine& engine : engines()) flag.suggestions.push_back(engine.preset.name);
    return flag;
}

std::string parse_engine_flag(const Arguments& arguments) {
    const std::optional<std::string> name = arguments.value("engine");
    if (name && find_engine(*name) == nullptr) {
        fail("--engine: {}", unknown_word("engine", *name, engine_flag().suggestions));
    }
    return name.value_or("");
}

}  // namespace fringe
