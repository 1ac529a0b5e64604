// The other program in these tests is played by plain Windows calls.
#include <windows.h>

#include <thread>

#include "core/error.h"
#include "core/system_calls.h"
#include "core/terminal.h"
#include "support/in_folder.h"

namespace fringe {
namespace {

using Windows = InFolder;

std::shared_ptr<void> hold(const Path& file, DWORD access, DWORD sharing) {
    HANDLE handle = CreateFileW(file.c_str(), access, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
    return handle == INVALID_HANDLE_VALUE ? nullptr : std::shared_ptr<void>(handle, CloseHandle);
}

std::string refusal_of(const std::function<void()>& step) {
    try {
        step();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

TEST_F(Windows, AFileThatIsHeldOpenIsKeptAndTheReasonGiven) {
    const Path file = put("leaf.png", "old");
    auto other = hold(file, GENERIC_READ, FILE_SHARE_READ);
    EXPECT_EQ(refusal_of([&] { write_file(file, as_bytes("new")); }),
              path_text(file) + ": cannot write: another program has it open");
    EXPECT_EQ(text_of(file), "old");
    EXPECT_EQ(entries_of(folder).size(), 1U);
    other.reset();
    other = hold(file, GENERIC_WRITE, 0);
    EXPECT_EQ(refusal_of([&] { text_of(file); }),
              path_text(file) + ": cannot read: another program has it open");
    EXPECT_EQ(facts_of(file).size, 3U);
}

TEST_F(Windows, AFileThatIsHeldForAMomentIsWaitedFor) {
    const Path file = put("leaf.png", "old");
    const auto hold_briefly = [&] {
        return std::jthread([other = hold(file, GENERIC_READ, 0)]() mutable {
            Sleep(50);
            other.reset();
        });
    };
    std::jthread scanner = hold_briefly();
    write_file(file, as_bytes("new"));
    scanner = hold_briefly();
    EXPECT_EQ(text_of(file), "new");
}

TEST_F(Windows, APaintProgramCanSaveWhileFringeReads) {
    const Path file = put("leaf.png", "old");
    const system_calls::File reading = system_calls::open_to_read(file, 0);
    EXPECT_TRUE(hold(file, GENERIC_WRITE, FILE_SHARE_READ));
    EXPECT_TRUE(MoveFileW(file.c_str(), (folder / "leaf.bak").c_str()));
    EXPECT_TRUE(DeleteFileW((folder / "leaf.bak").c_str()));
}

TEST_F(Windows, ADraftNeverTakesANameThatIsThere) {
    const Path file = put("leaf.png", "old");
    EXPECT_THROW(system_calls::create(file), std::system_error);
    EXPECT_THROW(system_calls::give_name(put("draft", "new"), file, Existing::refuse), std::system_error);
    EXPECT_EQ(text_of(file), "old");
}

TEST_F(Windows, AReadOnlyFileAndADevicesNameAreRefused) {
    const Path file = put("leaf.png", "old");
    SetFileAttributesW(file.c_str(), FILE_ATTRIBUTE_READONLY);
    EXPECT_TRUE(refusal_of([&] { write_file(file, as_bytes("new")); }).ends_with("Permission denied"));
    SetFileAttributesW(file.c_str(), FILE_ATTRIBUTE_NORMAL);
    EXPECT_EQ(text_of(file), "old");
    EXPECT_EQ(refusal_of([&] { write_file("nul", as_bytes("new")); }),
              "nul: cannot write: Windows keeps this name for a device");
    EXPECT_EQ(refusal_of([&] { text_of("con"); }), "con: cannot read: it is not a regular file");
}

TEST_F(Windows, AHiddenStreamIsNoPlaceToSave) {
    const std::string stream = path_text(put("leaf.png", "old")) + ":new.png";
    EXPECT_EQ(refusal_of([&] { write_file(stream, as_bytes("new")); }),
              stream + ": cannot write: Windows allows no : in a name");
    EXPECT_EQ(entries_of(folder).size(), 1U);
}

TEST_F(Windows, NamesThatDifferInCaseAreOnePlaceAndTheFileKeepsItsOwn) {
    const Path file = put("Äpfel.png", "old");
    EXPECT_TRUE(same_file(file, folder / "äPFEL.PNG."));
    EXPECT_EQ(identity(folder / "new/Ж.png"), identity(folder / "NEW/ж.png"));
    EXPECT_NE(identity(folder / "Ж.png"), identity(folder / "З.png"));
    write_file(folder / "äpfel.PNG", as_bytes("new"));
    EXPECT_EQ(path_text(entries_of(folder).at(0).name), "Äpfel.png");
    EXPECT_EQ(text_of(file), "new");
}

TEST_F(Windows, DrivesAndSharesAreKeptWhole) {
    EXPECT_EQ(volume_of(R"(\\nas\art\trees\oak.png)"), "//nas/art");
    EXPECT_EQ(path_text(whole_path("//nas/art/trees/../oak.png")), "//nas/art/oak.png");
    EXPECT_EQ(path_text(whole_path(R"(\\?\UNC\nas\art\oak.png)")), "//nas/art/oak.png");
    EXPECT_EQ(path_text(whole_path(R"(\\?\Q:\oak.png)")), "Q:/oak.png");
    EXPECT_EQ(path_text(path_from("C:/scenes", "//nas/art/oak.png")), "//nas/art/oak.png");
    EXPECT_EQ(path_text(way_to("Q:/art/oak.png", "R:/art")), "Q:/art/oak.png");
    EXPECT_EQ(path_text(way_to("q:/art/oak.png", "Q:/scenes")), "../art/oak.png");
}

TEST_F(Windows, HalfASurrogatePairInANameCanStillBeShown) {
    EXPECT_EQ(path_text(std::wstring{L'a', 0xD800}), "a\xEF\xBF\xBD");
}

TEST_F(Windows, WildcardsMatchAsAShellWouldMatchThem) {
    for (const char* name : {"a b/Ä.tif", "a b/b.TIF", "a b/c.tiff", "a b/._b.tif", "d/e.tif"}) put(name);
    const std::string root = path_text(folder) + "/";
    using Names = std::vector<std::string>;
    EXPECT_EQ(expand_wildcards(root + "*\\*.tif"),
              (Names{root + "a b/b.TIF", root + "a b/Ä.tif", root + "d/e.tif"}));
    EXPECT_EQ(expand_wildcards(root + "a b/ä.t?f"), Names{root + "a b/Ä.tif"});
    EXPECT_EQ(expand_wildcards(root + "?/e.tif"), Names{root + "d/e.tif"});
    EXPECT_EQ(expand_wildcards("sample:palm"), Names{"sample:palm"});
    EXPECT_THROW(expand_wildcards(root + "*.png"), Error);
}

TEST_F(Windows, ShellQuotingKeepsANameOneWordAndRunsNothing) {
    EXPECT_EQ(shell_quote("C:/a/b.png"), "C:/a/b.png");
    EXPECT_EQ(shell_quote("it's a&b, too"), R"("it's a&b, too")");
    EXPECT_EQ(shell_quote("$(x)`“"), "\"`$(x)```“\"");
}

}  // namespace
}  // namespace fringe
