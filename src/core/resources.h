// What is compiled into the binary: its version, shaders/, assets/, and fonts/regular and fonts/semibold.
#pragma once

#include <span>
#include <string_view>

#include "core/bytes.h"

namespace fringe {

struct Resource {
    std::string_view name;  // path in the source tree, such as "shaders/cutout.frag"
    ByteView bytes;
};

std::span<const Resource> all_resources();

// Throws Error if there is none of that name.
ByteView resource(std::string_view name);

std::string_view version();

}  // namespace fringe
