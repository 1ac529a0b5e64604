// From a file's bytes to a JSON value, as people's editors save it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "core/bytes.h"

namespace fringe {

// UTF-8, UTF-16 or UTF-32 in, with or without a byte-order mark; UTF-8 without one out.
std::string to_utf8_text(ByteView bytes);

// Allows comments. Throws Error for bad syntax, a repeated key, or nesting past `max_depth`.
nlohmann::ordered_json parse_json_text(ByteView bytes, int max_depth);

}  // namespace fringe
