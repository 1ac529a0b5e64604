// Where drivers, and versions of GL, differ over sRGB. No name or version tells, so each is tried once, on
// the context that is current when it is first asked about. A trial changes what is bound.
#pragma once

#include <string>
#include <vector>

#include "gl/handles.h"

namespace fringe {

// Whether what is drawn through an sRGB view of a plain surface is blended in linear light.
bool views_keep_their_format();

// Whether Surface::copy_to leaves code values alone between an sRGB format and a plain one.
bool blits_keep_srgb_codes();

// glGenerateMipmap for a texture of an sRGB format, which it leaves bound. Where the driver would average
// code values, it is given a copy that holds light instead.
void generate_srgb_mips(GLuint texture);

struct Workaround {
    std::string name;
    std::string what;
};

// Those that this driver needs.
std::vector<Workaround> workarounds_in_use();

}  // namespace fringe
