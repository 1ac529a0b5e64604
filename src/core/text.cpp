#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>

namespace fringe {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

// Each of these takes what it returns off the front of the text.
std::string_view take_any(std::string_view& text, std::string_view letters, std::size_t most) {
    const std::string_view taken = text.substr(0, std::min(text.find_first_not_of(letters), most));
    text.remove_prefix(taken.size());
    return taken;
}

std::string_view take_digits(std::string_view& text) {
    return take_any(text, "0123456789", text.size());
}

std::optional<std::int64_t> take_exponent(std::string_view& text) {
    if (take_any(text, "eE", 1).empty()) return 0;
    const bool negative = take_any(text, "+-", 1) == "-";
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    constexpr std::int64_t beyond_any_double = 1'000'000'000;
    std::int64_t size = 0;
    for (const char digit : digits) size = std::min(size * 10 + (digit - '0'), beyond_any_double);
    return negative ? -size : size;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

// Takes one character off the front of non-empty text.
char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    bool valid = length != 0 && length <= text.size() && lead <= 0xF4;
    char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
    for (std::size_t i = 1; valid && i < length; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        valid = (next & 0xC0) == 0x80;
        code = code << 6 | (next & 0x3FU);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    valid = valid && !overlong && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    text.remove_prefix(valid ? length : 1);
    return valid ? code : replacement_character;
}

}  // namespace

// Apple's library has no from_chars for doubles. strtod rounds as exactly, and only its decimal point follows
// the locale, so it is given none: 1.25 goes in as 125e-2.
std::optional<double> parse_number(std::string_view text) {
    text = trim(text);
    const std::string_view sign = take_any(text, "+-", 1);
    std::string digits(take_digits(text));
    const std::string_view fraction = take_any(text, ".", 1).empty() ? std::string_view() : take_digits(text);
    digits += fraction;
    const std::optional<std::int64_t> exponent = take_exponent(text);
    if (digits.empty() || !exponent || !text.empty()) return std::nullopt;
    const std::string pointless = fmt::format("{}{}e{}", sign, digits, *exponent - std::ssize(fraction));
    const double value = std::strtod(pointless.c_str(), nullptr);
    const bool vanished = value == 0 && digits.find_first_not_of('0') != std::string::npos;
    if (vanished || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::optional<int> parse_integer(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string join(std::span<const std::string> words, std::string_view separator) {
    std::string result;
    for (const std::string& word : words) result.append(&word == words.data() ? "" : separator).append(word);
    return result;
}

std::u32string decode_utf8(std::string_view text) {
    std::u32string result;
    while (!text.empty()) result += take_character(text);
    return result;
}

std::string encode_utf8(std::u32string_view text) {
    std::string result;
    for (const char32_t code : text) {
        const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        const unsigned marker = extra == 0 ? 0 : 0xFF80U >> extra;
        result += static_cast<char>(marker | code >> (6 * extra));
        for (int i = extra - 1; i >= 0; --i) result += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
    }
    return result;
}

std::string valid_utf8(std::string_view text) {
    return encode_utf8(decode_utf8(text));
}

std::string printable(std::string_view text) {
    std::u32string characters = decode_utf8(text);
    std::ranges::replace_if(
        characters, [](char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); },
        replacement_character);
    return encode_utf8(characters);
}

std::string display_name(const Path& path) {
    return printable(path_text(path));
}

std::string unknown_word(std::string_view what, std::string_view word, std::span<const std::string> valid) {
    constexpr std::size_t longest_shown = 80;
    constexpr std::size_t most_listed = 10;
    word = word.substr(0, longest_shown);
    std::string message = fmt::format("unknown {} '{}'", what, printable(word));
    if (valid.empty()) return message;
    const std::string typed = lowercase(word);
    const auto nearest =
        std::ranges::min_element(valid, {}, [&](const auto& name) { return edit_distance(typed, name); });
    message += fmt::format("; did you mean '{}'?", *nearest);
    if (valid.size() > 1 && valid.size() <= most_listed)
        message += fmt::format(" (valid: {})", join(valid, ", "));
    return message;
}

}  // namespace fringe
