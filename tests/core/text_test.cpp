#include "core/text.h"

#include <gtest/gtest.h>

namespace fringe {

TEST(Text, ANumberMustBeWholeAndFinite) {
    EXPECT_EQ(parse_number(" +0.25 "), 0.25);
    EXPECT_EQ(parse_integer("-12"), -12);
    for (const char* text : {"", "0,5", "1x", "nan", "inf", "1e999", "+-1"}) {
        EXPECT_FALSE(parse_number(text)) << text;
    }
    EXPECT_FALSE(parse_integer("99999999999"));
}

TEST(Text, Utf8RoundTripsAndBadBytesAreReplaced) {
    EXPECT_EQ(decode_utf8("aé葉🌴"), U"aé葉🌴");
    EXPECT_EQ(valid_utf8("aé葉🌴"), "aé葉🌴");
    EXPECT_EQ(decode_utf8("\xE9t\xC0\x80"), U"\uFFFDt\uFFFD\uFFFD");
    EXPECT_EQ(decode_utf8("\xED\xA0\x80"), U"\uFFFD\uFFFD\uFFFD");
    EXPECT_EQ(printable("a\x1B[0m"), "a\uFFFD[0m");
}

TEST(Text, ShellQuotingKeepsANameOneWord) {
    EXPECT_EQ(shell_quote("a/b.png"), "a/b.png");
    EXPECT_EQ(shell_quote("it's $(x)"), "'it'\\''s $(x)'");
    EXPECT_EQ(shell_quote("a\xE9'"), "$'a\\351\\047'");
}

TEST(Text, AnUnknownWordIsAnsweredWithTheNearest) {
    const std::vector<std::string> valid{"filter", "wrap"};
    EXPECT_EQ(unknown_word("key", "fliter", valid),
              "unknown key 'fliter'; did you mean 'filter'? (valid: filter, wrap)");
}

}  // namespace fringe
