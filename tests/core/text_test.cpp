#include "core/text.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <random>

namespace fringe {

TEST(Text, ANumberMustBeWholeAndFinite) {
    EXPECT_EQ(parse_number(" +0.25 "), 0.25);
    EXPECT_EQ(parse_integer("-12"), -12);
    for (const char* text : {"", "0,5", "1x", "nan", "inf", "1e999", "+-1"}) {
        EXPECT_FALSE(parse_number(text)) << text;
    }
    EXPECT_FALSE(parse_integer("99999999999"));
}

TEST(Text, ANumberIsDecimalWithAnOptionalExponent) {
    EXPECT_EQ(parse_number(".5"), 0.5);
    EXPECT_EQ(parse_number("-5."), -5.0);
    EXPECT_EQ(parse_number("0012.50E+2"), 1250.0);
    EXPECT_EQ(parse_number("0e99999999999999999999"), 0.0);
    EXPECT_TRUE(std::signbit(parse_number("-0.0").value_or(1)));
    for (const char* text : {".", "-", "e5", ".e5", "1e", "1e+", "1e+-2", "1e1.5", "1.2.3", "1 2", "- 1",
                             "--1", "++1", "0x10", "1f", "1e-999", "1e99999999999999999999", "1.8e308"}) {
        EXPECT_FALSE(parse_number(text)) << text;
    }
    EXPECT_FALSE(parse_number(std::string_view("1\0", 2)));
}

TEST(Text, ANumberIsTheNearestDouble) {
    // Halfway between two doubles goes to the even one, and the least excess goes up.
    EXPECT_EQ(parse_number("9007199254740993"), 0x1p53);
    EXPECT_EQ(parse_number("9007199254740993." + std::string(800, '0') + "1"), 0x1p53 + 2);
    EXPECT_EQ(parse_number("4.9e-324"), 0x1p-1074);
    std::mt19937_64 random(1);
    for (int i = 0; i < 2000; ++i) {
        const auto value = std::bit_cast<double>(random());
        if (!std::isfinite(value)) continue;
        for (const std::string& text : {fmt::format("{}", value), fmt::format("{:.25e}", value)})
            ASSERT_EQ(parse_number(text), value) << text;
    }
}

TEST(Text, Utf8RoundTripsAndBadBytesAreReplaced) {
    EXPECT_EQ(decode_utf8("aé葉🌴"), U"aé葉🌴");
    EXPECT_EQ(valid_utf8("aé葉🌴"), "aé葉🌴");
    EXPECT_EQ(decode_utf8("\xE9t\xC0\x80"), U"\uFFFDt\uFFFD\uFFFD");
    EXPECT_EQ(decode_utf8("\xED\xA0\x80"), U"\uFFFD\uFFFD\uFFFD");
    EXPECT_EQ(printable("a\x1B[0m"), "a\uFFFD[0m");
}

TEST(Text, AnUnknownWordIsAnsweredWithTheNearest) {
    const std::vector<std::string> valid{"filter", "wrap"};
    EXPECT_EQ(unknown_word("key", "fliter", valid),
              "unknown key 'fliter'; did you mean 'filter'? (valid: filter, wrap)");
}

}  // namespace fringe
