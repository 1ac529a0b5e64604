#include "core/error.h"
#include "core/terminal.h"
#include "support/in_folder.h"

namespace fringe {

using Posix = InFolder;

TEST_F(Posix, ADanglingLinkIsWrittenThroughAndALoopIsAnError) {
    std::filesystem::create_symlink("file", folder / "link");
    write_file(folder / "link", Bytes{1});
    EXPECT_EQ(read_file(folder / "file", 1), Bytes{1});
    std::filesystem::create_symlink("loop", folder / "loop");
    EXPECT_THROW(write_file(folder / "loop", Bytes{1}), Error);
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "loop"));
}

TEST_F(Posix, ShellQuotingKeepsANameOneWord) {
    EXPECT_EQ(shell_quote("a/b.png"), "a/b.png");
    EXPECT_EQ(shell_quote("it's $(x)"), "'it'\\''s $(x)'");
    EXPECT_EQ(shell_quote("a\xE9'"), "$'a\\351\\047'");
}

}  // namespace fringe
