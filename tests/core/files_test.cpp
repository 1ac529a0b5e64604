#include "core/files.h"

#include <gtest/gtest.h>

#include <random>

#include "core/error.h"

namespace fringe {
namespace {

class Files : public testing::Test {
protected:
    Files() { std::filesystem::create_directory(folder); }
    ~Files() override { std::filesystem::remove_all(folder); }

    const Path folder = Path(testing::TempDir()) / fmt::format("fringe-files-{}", std::random_device()());
    const Path file = folder / "file";
};

TEST_F(Files, RefusingToReplaceKeepsTheFirstAndLeavesNoDraft) {
    write_file(file, Bytes{1}, Existing::refuse);
    EXPECT_THROW(write_file(file, Bytes{2}, Existing::refuse), Error);
    EXPECT_EQ(read_file(file, 1), Bytes{1});
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
}

TEST_F(Files, ADanglingLinkIsWrittenThroughAndALoopIsAnError) {
    std::filesystem::create_symlink("file", folder / "link");
    write_file(folder / "link", Bytes{1});
    EXPECT_EQ(read_file(file, 1), Bytes{1});
    std::filesystem::create_symlink("loop", folder / "loop");
    EXPECT_THROW(write_file(folder / "loop", Bytes{1}), Error);
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "loop"));
}

TEST_F(Files, ReadingRefusesAFolderAndAFilePastTheLimit) {
    write_file(file, Bytes{1, 2});
    EXPECT_THROW(read_file(file, 1), Error);
    EXPECT_THROW(read_file(folder, 1 << 20), Error);
    write_file(file, {});
    EXPECT_EQ(read_file(file, 0), Bytes());
}

}  // namespace
}  // namespace fringe
