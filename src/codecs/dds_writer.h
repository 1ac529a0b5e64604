#pragma once

#include "core/mip_level.h"

namespace fringe {

// Every level, byte for byte as GL is given it. An sRGB texture gets the DX10 header, the only one that
// can say so, and that header also records `premultiplied`. Others get the old one, which all readers take.
Bytes encode_dds(std::span<const MipLevel> levels, Storage storage, bool srgb, bool premultiplied);

}  // namespace fringe
