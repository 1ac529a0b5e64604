#include "model/uri.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.h"
#include "core/text.h"

namespace fringe {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// A percent sign without two hex digits stands for itself, as exporters that encode nothing mean it to.
std::string percent_decoded(std::string_view text) {
    std::string decoded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char* digits = text.data() + i + 1;
        std::uint8_t byte = 0;
        const bool escape = text[i] == '%' && i + 2 < text.size() &&
                            std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        decoded += escape ? static_cast<char>(byte) : text[i];
        if (escape) i += 2;
    }
    return decoded;
}

Bytes base64_decoded(std::string_view text) {
    std::array<int, 256> values{};
    values.fill(-1);
    for (int value = 0; value < 64; ++value) values[static_cast<std::uint8_t>(base64_digits[value])] = value;
    while (text.ends_with('=')) text.remove_suffix(1);

    Bytes bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    std::uint32_t bits = 0;
    int held = 0;
    for (const std::uint8_t digit : as_bytes(text)) {
        if (values[digit] < 0) fail("its data URI is not valid base64");
        bits = bits << 6 | static_cast<std::uint32_t>(values[digit]);
        held += 6;
        if (held < 8) continue;
        held -= 8;
        bytes.push_back(static_cast<std::uint8_t>(bits >> held));
    }
    return bytes;
}

}  // namespace

bool is_data_uri(std::string_view uri) {
    return lowercase(uri.substr(0, 5)) == "data:";
}

Bytes decode_data_uri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos) fail("its data URI has no data");
    const std::string data = percent_decoded(uri.substr(comma + 1));
    if (lowercase(uri.substr(0, comma)).ends_with(";base64")) return base64_decoded(data);
    return {data.begin(), data.end()};
}

std::string encode_data_uri(std::string_view media_type, ByteView bytes) {
    std::string uri = fmt::format("data:{};base64,", media_type);
    uri.reserve(uri.size() + bytes.size() / 3 * 4 + 4);
    for (std::size_t start = 0; start < bytes.size(); start += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - start);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < 3; ++i) bits = bits << 8 | (i < count ? bytes[start + i] : 0U);
        for (std::size_t i = 0; i < 4; ++i)
            uri += i <= count ? base64_digits[bits >> (18 - 6 * i) & 63] : '=';
    }
    return uri;
}

Path relative_path_of_uri(std::string_view uri) {
    std::string text = percent_decoded(uri);
    std::ranges::replace(text, '\\', '/');
    const std::string shown = printable(uri.substr(0, 200));
    const std::size_t colon = text.find(':');
    if (text.starts_with("//") || (colon > 1 && uri.find(':') < uri.find('/'))) {
        fail("'{}' is a URL, and Fringe fetches nothing", shown);
    }
    if (text.starts_with('/') || colon == 1) fail("'{}' is not a path relative to the model", shown);
    if (text.empty() || text.find('\0') != std::string::npos || text != valid_utf8(text)) {
        fail("'{}' is not a file name", shown);
    }
    return text;
}

}  // namespace fringe
