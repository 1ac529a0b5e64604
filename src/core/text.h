// Text from users: numbers read without regard to locale, and names made safe to show.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/path.h"

namespace fringe {

// The whole text must be the number; infinities and NaN are refused.
std::optional<double> parse_number(std::string_view text);
std::optional<int> parse_integer(std::string_view text);

std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> words, std::string_view separator);

// Each invalid byte decodes as U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);
std::string valid_utf8(std::string_view text);

// Valid UTF-8 without control characters, for messages and labels.
std::string printable(std::string_view text);
std::string display_name(const Path& path);

// "unknown WHAT 'word'; did you mean 'nearest'?", followed by the valid words when they are few.
std::string unknown_word(std::string_view what, std::string_view word, std::span<const std::string> valid);

}  // namespace fringe
