#include <fmt/format.h>

#include "cli/command.h"
#include "pipeline/export/code_export.h"
#include "pipeline/spec.h"

namespace fringe {
namespace {

int print_code(const Arguments& arguments) {
    const CodeLanguage language = code_language_names.parse(arguments.value("lang").value_or("gl"), "--lang");
    const std::string& spec = arguments.operands.front();
    const Pipeline pane = parse_spec(spec);
    fmt::print("{}", export_code(pane, language, preset_of(spec)));
    return exit_done;
}

}  // namespace

Command code_command() {
    return {.name = "code",
            .summary = "Print a pane's upload, sampler, shaders and blend state as source code",
            .operand_name = "SPEC",
            .min_operands = 1,
            .max_operands = 1,
            .flags = {{.name = "lang",
                       .value_name = "LANGUAGE",
                       .help = "gl (default) for C and OpenGL 3.3, or webgl2 for JavaScript. Blend state and "
                               "formats alone: vulkan, d3d11, webgpu, metal, unity, godot",
                       .suggestions = code_language_names.all()}},
            .examples = {"fringe code linear", "fringe code premultiplied,mips=off --lang webgl2",
                         "fringe code linear --lang vulkan"},
            .run = print_code};
}

}  // namespace fringe
