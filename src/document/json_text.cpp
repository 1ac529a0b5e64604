#include "document/json_text.h"

#include <set>

#include "core/error.h"
#include "core/text.h"

namespace fringe {
namespace {

using Json = nlohmann::ordered_json;

struct CodeUnits {
    std::size_t size = 1;
    bool big_endian = false;
};

// JSON begins with an ASCII character, so the zeros around it give the encoding away (RFC 4627, section 3).
CodeUnits detect_code_units(ByteView bytes) {
    if (bytes.size() < 4) return {};
    if (bytes[0] == 0 && bytes[1] == 0) return {4, true};
    if (bytes[2] == 0 && bytes[3] == 0) return {4, false};
    if (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF)) return {2, true};
    if (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE)) return {2, false};
    return {};
}

std::u32string decode_wide(ByteView bytes, CodeUnits units) {
    std::u32string text;
    for (std::size_t at = 0; at + units.size <= bytes.size(); at += units.size) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < units.size; ++i) {
            unit = unit << 8 | bytes[at + (units.big_endian ? i : units.size - 1 - i)];
        }
        const bool completes_pair =
            unit >> 10 == 0xDC00 >> 10 && !text.empty() && text.back() >> 10 == 0xD800 >> 10;
        if (completes_pair) {
            text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (unit & 0x3FF));
        } else {
            text += unit <= 0x10FFFF ? unit : 0xFFFD;
        }
    }
    return text;
}

// The library's message, less its exception id, with a hint for the commonest slips.
std::string syntax_message(std::string_view message) {
    constexpr std::size_t longest = 240;
    message.remove_prefix(message.find("] ") + 2);
    std::string hint;
    if (message.find("backslash") != std::string_view::npos) hint = " (in a path, write / or \\\\)";
    if (message.find("UTF-8") != std::string_view::npos) hint = " (save the file as UTF-8)";
    if (message.find("unexpected '}'") != std::string_view::npos ||
        message.find("unexpected ']'") != std::string_view::npos) {
        hint = " (is there a comma too many?)";
    }
    return printable(message.substr(0, longest)) + hint;
}

}  // namespace

std::string to_utf8_text(ByteView bytes) {
    const CodeUnits units = detect_code_units(bytes);
    std::string text = units.size == 1 ? std::string(as_text(bytes)) : encode_utf8(decode_wide(bytes, units));
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    while (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    return text;
}

Json parse_json_text(ByteView bytes, int max_depth) {
    // Far more than a scene needs, and few enough that the library's quadratic steps stay quick.
    constexpr int most_values = 10'000;
    const std::string text = to_utf8_text(bytes);
    if (trim(text).empty()) fail("the file is empty");
    // The library would stop there and take what came before for the whole file.
    if (text.find('\0') != std::string::npos) fail("not valid JSON: it holds a zero byte");

    int values = 0;
    std::vector<std::set<std::string>> keys_of_open_objects;
    const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > max_depth) fail("nested more than {} levels deep", max_depth);
        if (++values > most_values) fail("more than {} keys and values", most_values);
        if (event == Json::parse_event_t::object_start) keys_of_open_objects.emplace_back();
        if (event == Json::parse_event_t::object_end) keys_of_open_objects.pop_back();
        if (event == Json::parse_event_t::key &&
            !keys_of_open_objects.back().insert(parsed.get<std::string>()).second) {
            fail("the key '{}' appears twice", printable(parsed.get<std::string>().substr(0, 80)));
        }
        return true;
    };
    try {
        return Json::parse(text, watch, true, true);
    } catch (const Json::exception& error) {
        fail("not valid JSON: {}", syntax_message(error.what()));
    }
}

}  // namespace fringe
