#pragma once

#include <string_view>

namespace fringe {

std::string_view version();

}  // namespace fringe
