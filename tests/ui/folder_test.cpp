// The folder's grid without the window: order, selection, the scan, and mending.

#include "discs.h"
#include "fix/fix_file.h"
#include "support/in_folder.h"
#include "ui/model/folder_scan.h"
#include "ui/model/mend_run.h"

namespace fringe::ui {
namespace {

using Files = std::vector<std::size_t>;
using Keeps = FolderFilter::Keeps;

const Finding halo{Problem::hidden_color, Severity::warning, "Halo"};
const Finding touches{Problem::wrap_edge, Severity::note, "Touches"};
const Finding specks{Problem::stray_alpha, Severity::note, "Specks"};

Catalog catalog_of(const std::vector<std::string>& names) {
    std::vector<FoundFile> files(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) files[i] = {names[i], names[i]};
    return Catalog(files);
}

TEST(Catalog, SortsNamesAsAPersonWouldAndOthersByWhatIsKnown) {
    Catalog catalog = catalog_of({"Leaf10.png", "bark.png", "leaf2.png", "leaf3.png", "moss.png"});
    EXPECT_EQ(catalog.shown(), (Files{1, 2, 3, 0, 4}));
    const auto day = [](int number) { return FileTime(std::chrono::days(number)); };
    catalog.set_summary(0, {"", {8, 8}, day(-3), {halo}});
    catalog.set_summary(1, {"", {4, 4}, day(-1), {specks}});
    catalog.set_summary(3, {"", {64, 2}, day(-2), {}});
    catalog.set_summary(4, {.modified = day(-4), .error = "damaged"});
    EXPECT_FALSE(catalog.needs_arranging());
    catalog.arrange(FolderOrder::worst, {});
    EXPECT_EQ(catalog.shown(), (Files{4, 0, 1, 3, 2}));
    catalog.arrange(FolderOrder::largest, {});
    EXPECT_EQ(catalog.shown(), (Files{3, 0, 1, 4, 2}));
    catalog.arrange(FolderOrder::newest, {});
    EXPECT_EQ(catalog.shown(), (Files{1, 3, 0, 4, 2}));
    catalog.set_summary(2, {});
    EXPECT_TRUE(catalog.needs_arranging());
}

TEST(Catalog, PicksAsAFileManagerDoes) {
    Catalog catalog = catalog_of({"f", "e", "d", "c", "b", "a"});
    catalog.pick(4, Picking::only);
    catalog.pick(2, Picking::range);
    EXPECT_EQ(catalog.selection(), (Files{4, 3, 2}));
    catalog.pick(5, Picking::range);
    EXPECT_EQ(catalog.selection(), (Files{5, 4}));
    catalog.pick(1, Picking::toggle);
    catalog.pick(0, Picking::add_range);
    catalog.pick(4, Picking::toggle);
    EXPECT_EQ(catalog.selection(), (Files{5, 1, 0}));
    EXPECT_EQ(catalog.selected_count(), 3U);
    EXPECT_EQ(catalog.from_cursor(2), 2U);
    EXPECT_EQ(catalog.from_cursor(-9), 5U);
    catalog.pick(5, Picking::only);
    EXPECT_EQ(catalog.selection(), Files{5});
    EXPECT_EQ(catalog.from_cursor(-1), std::nullopt);
    EXPECT_EQ(Catalog().from_cursor(1), std::nullopt);
}

TEST(Catalog, AFilterLeavesNothingSelectedOutOfViewAndFollowsAMendedFile) {
    Catalog catalog = catalog_of({"a", "b", "c", "d"});
    for (const std::size_t file : {1, 3}) catalog.set_summary(file, {.findings = {halo}});
    catalog.set_summary(0, {.findings = {specks}});
    catalog.select_all();
    const FolderFilter with_halo{Keeps::finding, {Severity::warning, Problem::hidden_color}};
    catalog.arrange({}, with_halo);
    EXPECT_EQ(catalog.selection(), (Files{1, 3}));
    EXPECT_EQ(catalog.from_cursor(1), 1U);
    EXPECT_EQ(catalog.groups().at(with_halo).files, 2U);

    catalog.set_summary(1, {});
    catalog.arrange({}, with_halo);
    EXPECT_EQ(catalog.selected_count(), 1U);
    EXPECT_EQ(catalog.examined(), 3U);
    catalog.set_summary(3, {});
    EXPECT_FALSE(catalog.groups().contains(with_halo));
    catalog.arrange({}, {Keeps::no_warnings});
    EXPECT_EQ(catalog.shown(), (Files{0, 1, 3}));
}

TEST(Catalog, ANoteThatMostFilesGetBadgesNoneButAWarningAlwaysDoes) {
    Catalog catalog = catalog_of({"a", "b", "c", "d", "e", "f", "g"});
    for (std::size_t file = 0; file < 6; ++file) catalog.set_summary(file, {.findings = {halo, touches}});
    catalog.set_summary(6, {.findings = {touches, specks}});
    ASSERT_EQ(catalog.telling_findings(0).size(), 1U);
    EXPECT_EQ(catalog.telling_findings(0)[0]->code, Problem::hidden_color);
    ASSERT_EQ(catalog.telling_findings(6).size(), 1U);
    EXPECT_EQ(catalog.telling_findings(6)[0]->code, Problem::stray_alpha);
    catalog.arrange({}, {Keeps::finding, {Severity::note, Problem::wrap_edge}});
    EXPECT_EQ(catalog.shown().size(), 7U);
}

class ArtFolder : public InFolder {
protected:
    std::vector<FoundFile> files() const { return find_images(std::span(&art, 1)); }
    MendOrder copying() const {
        return {.folder = art, .files = files(), .destination = out, .repair = {.only_cures = true}};
    }
    // Every file below a folder, hidden ones too, with its content.
    static std::map<Path, std::string> contents(const Path& root) {
        std::map<Path, std::string> found;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
            if (entry.is_regular_file()) found[entry.path().lexically_relative(root)] = text_of(entry);
        }
        return found;
    }
    static FolderScan::News finish(FolderScan& scan) {
        FolderScan::News all;
        while (!scan.idle()) {
            std::ranges::move(scan.take_news(), std::back_inserter(all));
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        return all;
    }

    Path art = folder / "art";
    Path out = folder / "out";
    std::string haloed = png_of(disc_on({255, 255, 255}));
    std::string sound = png_of(disc_on(leaf_green));
};

TEST_F(ArtFolder, TheScanTakesThoseInSightFirstAndReadsAgainOnlyWhatChanged) {
    for (const char* name : {"a", "b", "c", "d"}) put(art / fmt::format("{}.png", name), haloed);
    put(art / "e.png", "damaged");
    FolderScan scan([] {});
    scan.open(files(), {});
    scan.set_focus({{3, 2}, {8, 8}, false});
    EXPECT_TRUE(finish(scan).empty());
    EXPECT_TRUE(scan.picture(2) && scan.picture(3) && !scan.picture(0));

    scan.set_focus({{3, 2}, {8, 8}, true});
    FolderScan::News news = finish(scan);
    Files order;
    for (const auto& one : news) order.push_back(one.first);
    ASSERT_EQ(order, (Files{3, 2, 0, 1, 4}));
    EXPECT_TRUE(has_warning(news[0].second.findings));
    EXPECT_NE(news[4].second.error.find("e.png"), std::string::npos);

    put(art / "b.png", sound);
    scan.recheck();
    news = finish(scan);
    ASSERT_EQ(news.size(), 1U);
    EXPECT_EQ(news[0].first, 1U);
    EXPECT_FALSE(has_warning(news[0].second.findings));
}

TEST_F(ArtFolder, TheScanKeepsPicturesWithinItsBudgetAndNeverDropsOneInSight) {
    for (int i = 0; i < 9; ++i) put(art / fmt::format("{}.png", i), sound);
    FolderScan scan([] {}, sizeof(Rgba8) * 8 * 8 * 3);
    scan.open(files(), {});
    for (std::size_t file = 1; file < 9; ++file) {
        scan.set_focus({{0, file}, {8, 8}, false});
        finish(scan);
    }
    Files kept;
    for (std::size_t file = 0; file < 9; ++file) {
        if (scan.picture(file)) kept.push_back(file);
    }
    EXPECT_EQ(kept, (Files{0, 5, 6, 7, 8}));
}

TEST_F(ArtFolder, TheDryRunWritesNothingAndTheRunWritesTheSelectedAsFixFileDoes) {
    put(art / "a/leaf.png", haloed);
    put(art / "b/leaf.png", sound);
    put(art / "broken.png", "damaged");
    put(art / "unselected.png", haloed);
    put(out / "a/leaf.png", "an earlier copy");
    const auto before = contents(folder);
    MendOrder order = copying();
    order.files.pop_back();
    MendRun run(order);
    run.rehearse();
    run.write();
    EXPECT_EQ(contents(folder), before);
    EXPECT_EQ(describe_tally(run.tally()), "1 to mend, 1 to copy, 1 skipped");
    EXPECT_EQ(run.tally().replacing, 1U);
    EXPECT_EQ(run.row(0).name, "broken.png");
    EXPECT_NE(run.row(0).reason, "");
    EXPECT_EQ(run.row(1).job.output, out / "a/leaf.png");

    run.confirm();
    run.write();
    EXPECT_EQ(describe_tally(run.tally()), "1 mended, 1 copied, 1 skipped");
    const FixJob job{art / "a/leaf.png", folder / "expected.png", FileFormat::png};
    fix_file(read_image(job.input), job, {.output = job.output, .repair = order.repair});
    EXPECT_EQ(contents(out),
              (std::map<Path, std::string>{{"a/leaf.png", text_of(job.output)}, {"b/leaf.png", sound}}));
    EXPECT_EQ(text_of(job.input), haloed);
}

TEST_F(ArtFolder, WhatChangedSinceTheDryRunFailsAloneAndIsNotOverwritten) {
    for (const char* name : {"a.png", "b.png", "c.png"}) put(art / name, haloed);
    MendRun run(copying());
    run.rehearse();
    put(art / "a.png", png_of(disc_on({}, false, 48)));
    put(out / "b.png", "someone else's");
    run.confirm();
    run.write();
    EXPECT_EQ(describe_tally(run.tally()), "1 mended, 2 failed");
    EXPECT_EQ(run.row(0).reason, "it has changed since the dry run");
    EXPECT_EQ(text_of(out / "b.png"), "someone else's");
    EXPECT_EQ(contents(out).size(), 2U);
}

TEST_F(ArtFolder, StoppingAtAnyPointLeavesEachOriginalWholeAndSaysWhichWereReplaced) {
    for (const float stop_at : {0.0F, 0.1F, 0.4F, 0.7F}) {
        for (const char* name : {"a.png", "b.png", "c.png"}) put(art / name, haloed);
        MendOrder order = copying();
        order.in_place = true;
        MendRun run(order);
        run.rehearse();
        run.confirm();
        run.write([&](float done) {
            if (done >= stop_at) run.stop();
        });
        const auto mended = static_cast<std::size_t>(stop_at * 3);
        EXPECT_EQ(run.tally().of(MendOutcome::mended), mended);
        EXPECT_TRUE(describe_tally(run.tally()).ends_with(fmt::format("{} not written", 3 - mended)));
        EXPECT_EQ(contents(folder).size(), 3U);
        for (std::size_t i = 0; i < 3; ++i) {
            const MendRow row = run.row(i);
            EXPECT_EQ(text_of(row.job.input) == haloed, row.outcome == MendOutcome::waiting);
            EXPECT_NO_THROW(read_image(row.job.input));
        }
    }
}

TEST_F(ArtFolder, ASelectedMapIsPaddedUnderItsUnselectedMaskOnlyAsASet) {
    Image8 color = disc_on({255, 255, 255});
    Image8 mask = color;
    for (Rgba8& texel : color.texels()) texel.a = 255;
    for (Rgba8& texel : mask.texels()) texel = {texel.a, texel.a, texel.a, 255};
    put(art / "leaf_basecolor.png", png_of(color));
    put(art / "leaf_opacity.png", png_of(mask));
    for (const bool sets : {false, true}) {
        MendOrder order = copying();
        order.files.pop_back();
        order.sets = sets;
        MendRun run(order);
        run.rehearse();
        EXPECT_TRUE(run.tally().has_sets);
        EXPECT_EQ(describe_tally(run.tally()), sets ? "1 to mend" : "1 to copy");
    }
}

TEST_F(ArtFolder, CopiesNeverBecomeReplacementsWhateverTheDestination) {
    put(art / "a.png", haloed);
    const Path a_file = put("notes.txt");
    const auto before = contents(folder);
    for (const Path& destination : {Path(), art, art / ".", art / "new/..", a_file}) {
        MendOrder order = copying();
        order.destination = destination;
        MendRun run(order);
        run.rehearse();
        EXPECT_EQ(run.tally().written(), 0U) << destination;
        EXPECT_TRUE(!run.tally().error.empty() || !run.row(0).reason.empty());
        run.confirm();
        run.write();
        EXPECT_EQ(contents(folder), before) << destination;
    }
}

}  // namespace
}  // namespace fringe::ui
