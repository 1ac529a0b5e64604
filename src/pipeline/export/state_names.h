// What each API calls a blend factor, an equation and a format, without the prefix that its template adds.
#pragma once

#include <array>
#include <string_view>

namespace fringe::code {

// In the order of CodeLanguage, from `vulkan`. Empty where the API has no such thing.
using StateNames = std::array<std::string_view, 5>;

// clang-format off
// In the order of BlendFactor.
inline constexpr std::array<StateNames, 15> factor_table{{
    // Vulkan                    Direct3D 11         WebGPU                 Metal                       Unity
    {"ZERO",                     "ZERO",             "zero",                "Zero",                     "Zero"},
    {"ONE",                      "ONE",              "one",                 "One",                      "One"},
    {"SRC_COLOR",                "SRC_COLOR",        "src",                 "SourceColor",              "SrcColor"},
    {"ONE_MINUS_SRC_COLOR",      "INV_SRC_COLOR",    "one-minus-src",       "OneMinusSourceColor",      "OneMinusSrcColor"},
    {"DST_COLOR",                "DEST_COLOR",       "dst",                 "DestinationColor",         "DstColor"},
    {"ONE_MINUS_DST_COLOR",      "INV_DEST_COLOR",   "one-minus-dst",       "OneMinusDestinationColor", "OneMinusDstColor"},
    {"SRC_ALPHA",                "SRC_ALPHA",        "src-alpha",           "SourceAlpha",              "SrcAlpha"},
    {"ONE_MINUS_SRC_ALPHA",      "INV_SRC_ALPHA",    "one-minus-src-alpha", "OneMinusSourceAlpha",      "OneMinusSrcAlpha"},
    {"DST_ALPHA",                "DEST_ALPHA",       "dst-alpha",           "DestinationAlpha",         "DstAlpha"},
    {"ONE_MINUS_DST_ALPHA",      "INV_DEST_ALPHA",   "one-minus-dst-alpha", "OneMinusDestinationAlpha", "OneMinusDstAlpha"},
    {"CONSTANT_COLOR",           "BLEND_FACTOR",     "constant",            "BlendColor",               ""},
    {"ONE_MINUS_CONSTANT_COLOR", "INV_BLEND_FACTOR", "one-minus-constant",  "OneMinusBlendColor",       ""},
    {"CONSTANT_ALPHA",           "",                 "",                    "BlendAlpha",               ""},
    {"ONE_MINUS_CONSTANT_ALPHA", "",                 "",                    "OneMinusBlendAlpha",       ""},
    {"SRC_ALPHA_SATURATE",       "SRC_ALPHA_SAT",    "src-alpha-saturated", "SourceAlphaSaturated",     "SrcAlphaSaturate"},
}};

// In the order of BlendEquation.
inline constexpr std::array<StateNames, 5> equation_table{{
    {"ADD",              "ADD",          "add",              "Add",             "Add"},
    {"SUBTRACT",         "SUBTRACT",     "subtract",         "Subtract",        "Sub"},
    {"REVERSE_SUBTRACT", "REV_SUBTRACT", "reverse-subtract", "ReverseSubtract", "RevSub"},
    {"MIN",              "MIN",          "min",              "Min",             "Min"},
    {"MAX",              "MAX",          "max",              "Max",             "Max"},
}};

// 8 bits, BC1 and BC3, each plain and then sRGB; last, 16-bit floats.
inline constexpr std::array<StateNames, 7> format_table{{
    {"R8G8B8A8_UNORM",       "R8G8B8A8_UNORM",      "rgba8unorm",          "RGBA8Unorm",      "R8G8B8A8_UNorm"},
    {"R8G8B8A8_SRGB",        "R8G8B8A8_UNORM_SRGB", "rgba8unorm-srgb",     "RGBA8Unorm_sRGB", "R8G8B8A8_SRGB"},
    {"BC1_RGBA_UNORM_BLOCK", "BC1_UNORM",           "bc1-rgba-unorm",      "BC1_RGBA",        "RGBA_DXT1_UNorm"},
    {"BC1_RGBA_SRGB_BLOCK",  "BC1_UNORM_SRGB",      "bc1-rgba-unorm-srgb", "BC1_RGBA_sRGB",   "RGBA_DXT1_SRGB"},
    {"BC3_UNORM_BLOCK",      "BC3_UNORM",           "bc3-rgba-unorm",      "BC3_RGBA",        "RGBA_DXT5_UNorm"},
    {"BC3_SRGB_BLOCK",       "BC3_UNORM_SRGB",      "bc3-rgba-unorm-srgb", "BC3_RGBA_sRGB",   "RGBA_DXT5_SRGB"},
    {"R16G16B16A16_SFLOAT",  "R16G16B16A16_FLOAT",  "rgba16float",         "RGBA16Float",     "R16G16B16A16_SFloat"},
}};

inline constexpr std::array<StateNames, 2> switch_table{{
    {"VK_FALSE", "FALSE", "false", "NO",  "Off"},
    {"VK_TRUE",  "TRUE",  "true",  "YES", "On"},
}};
// clang-format on

}  // namespace fringe::code
