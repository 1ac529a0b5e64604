#include "core/files.h"

#include "core/error.h"
#include "core/text.h"
#include "support/in_folder.h"

namespace fringe {
namespace {

class Files : public InFolder {
protected:
    const Path file = folder / "file";
};

TEST_F(Files, RefusingToReplaceKeepsTheFirstAndLeavesNoDraft) {
    write_file(file, Bytes{1}, Existing::refuse);
    EXPECT_THROW(write_file(file, Bytes{2}, Existing::refuse), Error);
    EXPECT_EQ(read_file(file, 1), Bytes{1});
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
}

TEST_F(Files, ReadingRefusesAFolderAndAFilePastTheLimit) {
    write_file(file, Bytes{1, 2});
    EXPECT_THROW(read_file(file, 1), Error);
    EXPECT_THROW(read_file(folder, 1 << 20), Error);
    write_file(file, {});
    EXPECT_EQ(read_file(file, 0), Bytes());
}

TEST_F(Files, APeekGivesWhatThereIsAndNeverFails) {
    write_file(file, Bytes{1, 2, 3});
    EXPECT_EQ(peek_file(file, 2), (Bytes{1, 2}));
    EXPECT_EQ(peek_file(file, 9, 2), Bytes{3});
    EXPECT_EQ(peek_file(file, 9, std::uint64_t{1} << 32), Bytes());
    EXPECT_EQ(peek_file(folder, 9), Bytes());
    EXPECT_EQ(peek_file(folder / "none", 9), Bytes());
}

TEST_F(Files, ANameInAnyScriptIsTheSameAsTextAndOnTheDisk) {
    const std::string name = "é葉🌿.png";
    put(name);
    EXPECT_EQ(Path(name), Path(U"é葉🌿.png"));
    EXPECT_EQ(path_text(entries_of(folder).at(0).name), name);
}

TEST_F(Files, APathOfSixHundredCharactersWorksLikeAnyOther) {
    const std::string part(200, 'x');
    const Path deep = put(Path(part) / part / part / "leaf.png", "old");
    write_file(deep, as_bytes("new"));
    EXPECT_EQ(text_of(deep), "new");
    EXPECT_EQ(entries_of(deep.parent_path()).size(), 1U);
    EXPECT_EQ(identity(deep), identity(deep.parent_path() / ".." / part / "leaf.png"));
}

TEST_F(Files, AFolderIsNotMadeThroughAFile) {
    put("file");
    EXPECT_THROW(make_folder_for(file / "below" / "leaf.png"), Error);
    make_folder_for(folder / "a/b/leaf.png");
    EXPECT_TRUE(is_folder(folder / "a/b"));
}

TEST_F(Files, AHardLinkIsTheSameFileAndACopyIsNot) {
    const Path copy = put("copy", "x");
    put("file", "x");
    std::filesystem::create_hard_link(file, folder / "link");
    EXPECT_TRUE(same_file(file, folder / "link"));
    EXPECT_EQ(facts_of(file).names, 2U);
    EXPECT_FALSE(same_file(file, copy));
    EXPECT_FALSE(same_file(folder / "none", folder / "none"));
}

TEST_F(Files, ASaveOfTheSameSizeWithinASecondIsSeen) {
    const FileFacts before = facts_of(put("file", "a"));
    EXPECT_TRUE(before.is_recent());
    EXPECT_NE(facts_of(put("file", "b")), before);
}

TEST_F(Files, TheWayToAFileNeedNotExistYet) {
    EXPECT_EQ(path_text(way_to(put("art/leaf.png"), folder / "scenes/new")), "../../art/leaf.png");
    EXPECT_EQ(path_text(way_to("leaf.png", "")), "leaf.png");
}

}  // namespace
}  // namespace fringe
