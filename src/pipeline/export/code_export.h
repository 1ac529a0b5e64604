// A pane as source code to paste into a program: upload, sampler, shaders and blend state.
#pragma once

#include <string>

#include "core/enum_names.h"
#include "pipeline/pipeline.h"

namespace fringe {

enum class CodeLanguage { gl, webgl2 };  // C99 for OpenGL 3.3; JavaScript
inline constexpr EnumNames<CodeLanguage> code_language_names{"gl|webgl2"};

// Steps that belong before run time are given as a `fringe fix` command in the first comment, as is
// anything that the language cannot do. `preset` is what the comment's spec starts from, as in format_spec.
std::string export_code(const Pipeline& pipeline, CodeLanguage language, std::string_view preset = {});

}  // namespace fringe
