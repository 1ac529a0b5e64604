// A pane as source code to paste into a program.
#pragma once

#include <string>

#include "core/enum_names.h"
#include "pipeline/pipeline.h"

namespace fringe {

// The first two get upload, sampler, shaders and blend state; the rest, blend state and formats.
enum class CodeLanguage { gl, webgl2, vulkan, d3d11, webgpu, metal, unity, godot };
inline constexpr EnumNames<CodeLanguage> code_language_names{
    "gl|webgl2|vulkan|d3d11|webgpu|metal|unity|godot"};
inline constexpr EnumNames<CodeLanguage> code_language_titles{
    "C and OpenGL|WebGL2|Vulkan|Direct3D 11|WebGPU|Metal|Unity ShaderLab|Godot"};

// The call that sets the factors, or turns blending off.
std::string gl_blend_call(const Blend& blend);

// Steps that belong before run time are given as a `fringe fix` command in the first comment, as is
// anything that the language cannot do. `preset` is what the comment's spec starts from, as in format_spec.
std::string export_code(const Pipeline& pipeline, CodeLanguage language, std::string_view preset = {});

}  // namespace fringe
