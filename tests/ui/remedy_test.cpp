// Showing a finding, mending it, and saving what a pane shows.
#include "ui/model/remedy.h"

#include "check/diagnosis.h"
#include "codecs/dds_writer.h"
#include "discs.h"
#include "document/loading/samples.h"
#include "fix/fix_file.h"
#include "render/gl_fixture.h"
#include "support/in_folder.h"
#include "ui/model/examination.h"
#include "ui/model/file_repair.h"
#include "ui/model/model_images.h"
#include "ui/model/sighting.h"
#include "ui/saver.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

Document with_panes(const std::vector<std::string>& specs) {
    Document document{.panes = {}};
    for (const std::string& spec : specs) document.panes.push_back(parse_pane(spec));
    return document;
}

Finding finding_in(const Image8& image, Problem code) {
    const std::vector<Finding> findings = diagnose(decode_image(encode_png(image), "image"));
    return findings.at(std::ranges::find(findings, code, &Finding::code) - findings.begin());
}

TEST(Remedy, FollowsFromTheKeysOfTheCure) {
    EXPECT_EQ(remedy_for({{{"unmatte", "auto"}, {"bleed", "full"}}}), Remedy::pane);
    EXPECT_EQ(remedy_for({{{"mips", "coverage"}}, "advice"}), Remedy::pane);
    EXPECT_EQ(remedy_for({{{"wrap", "clamp"}}, "advice"}), Remedy::engine);
    EXPECT_EQ(remedy_for({{{"input-space", "srgb"}}}), Remedy::reading);
    EXPECT_EQ(remedy_for({{{"alpha", "MASK.png"}}}), Remedy::mask);
    EXPECT_EQ(remedy_for({{{"keep-light"}}}), Remedy::saving);
    EXPECT_EQ(remedy_for({{{"not-yet-invented"}}}), Remedy::none);
    EXPECT_EQ(remedy_for({.advice = "Export it again."}), Remedy::none);
    EXPECT_EQ(with_cure(InputOptions(), {{{"input-space", "srgb"}}}).space, InputSpace::srgb);
    EXPECT_EQ(with_cure(RepairFileOptions(), {{{"unpremultiply", "linear"}}}).unpremultiply,
              MixSpace::linear);
}

TEST(Remedy, GoesToAPaneWhereItMakesADifference) {
    const Finding hidden = finding_in(disc_on(test::white), Problem::hidden_color);
    EXPECT_EQ(pane_with_fault(with_panes({"best", "bleed", "naive"}), 0, hidden), 2U);
    EXPECT_EQ(pane_with_fault(with_panes({"naive", "alpha-test"}), 1, hidden), 1U);
    EXPECT_EQ(pane_with_fault(with_panes({"premultiplied", "reference"}), 0, hidden), std::nullopt);
    const Finding haze{.code = Problem::stray_alpha, .cure = {{{"alpha-levels", "4,255"}}}};
    EXPECT_EQ(pane_with_fault(with_panes({"alpha-test", "best"}), 0, haze), 1U);
}

class ShowMe : public test::GlTest {
protected:
    // Also checks that the view which it sets has the fault in the middle of a pane of another size.
    Sighting sight(const Image8& image, Problem code) {
        const TexturePtr texture = make_texture({image});
        const Pipeline faulty = exposing({}, code);
        const Pipeline sound = with_cure(faulty, finding_in(image, code).cure);
        Sighting sighting =
            find_sighting(offscreen, {texture, faulty}, {texture, sound}, exposing_opacity(code));
        Document document;
        go_to(document, sighting);
        offscreen.set_scene(document.scene, {.textures = {texture}}, {90, 60});
        EXPECT_NEAR(pixel_error(offscreen.picture(faulty).at(45, 30), offscreen.picture(sound).at(45, 30)),
                    sighting.strength, 1);
        spot = FlatMapping(sighting.view, texture->size(), {90, 60}).to_texel({45.5, 30.5});
        return sighting;
    }

    glm::dvec2 spot{0};
};

TEST_F(ShowMe, GoesCloseToAHaloOverTheBackgroundThatShowsIt) {
    // Hidden texels are wrong on the right alone.
    Image8 image = disc_on(leaf_green, false, 64);
    for (int y = 0; y < 64; ++y) {
        for (int x = 44; x < 64; ++x) {
            if (image.at(x, y).a == 0) image.at(x, y) = {255, 255, 255, 0};
            if (image.at(x, y).a != 0) image.at(x, y).a = 255;
        }
    }
    const Sighting pale = sight(image, Problem::hidden_color);
    EXPECT_EQ(pale.background, (Background{BackgroundKind::color, test::black}));
    EXPECT_GE(pale.view.zoom, 4);
    // Half covered, and half of that white: a quarter of the way from the leaf's red to 255.
    EXPECT_GE(pale.strength, (255 - 20) / 4 - 2);
    EXPECT_GT(spot.x, 43);
    EXPECT_NEAR(std::hypot(spot.x - 32.5, spot.y - 32.5), 21.3, 1.5);
    EXPECT_EQ(sight(disc_on(test::black), Problem::hidden_color).background.color, test::white);
}

TEST_F(ShowMe, GoesIntoTheDistanceForThinningAndAcrossTheTextureForAWrappedEdge) {
    Image8 twigs(64, 64, {20, 140, 40, 0});
    for (int y = 9; y < 64; ++y) {
        for (int x = 9; x < 56; x += 5) twigs.at(x, y).a = 255;
    }
    EXPECT_TRUE(sight(twigs, Problem::coverage_loss).is_distant());

    Image8 trunk(63, 40, {20, 140, 40, 0});
    for (int y = 20; y < 40; ++y) {
        for (int x = 10; x < 30; ++x) trunk.at(x, y).a = 255;
    }
    EXPECT_GT(sight(trunk, Problem::wrap_edge).strength, 20);
    EXPECT_NEAR(spot.x, 20, 10);
    EXPECT_TRUE(spot.y < 1 || spot.y > 39) << spot.y;
}

TEST_F(ShowMe, PicksTheSpriteOfAnAtlasThatHasTheFault) {
    Image8 atlas(96, 32);
    for (int x = 0; x < 96; ++x) {
        const Image8 sprite = disc_on(x < 64 ? leaf_green : test::white);
        for (int y = 0; y < 32; ++y) atlas.at(x, y) = sprite.at(x % 32, y);
    }
    const TexturePtr texture = make_texture({atlas});
    const std::vector<Piece> pieces{{0, {0, 0, 32, 32}}, {0, {64, 0, 32, 32}}, {0, {32, 0, 32, 32}}};
    const Sighting sighting = find_sighting(offscreen, {texture}, {texture, parse_spec("bleed")}, 1, pieces);
    EXPECT_EQ(sighting.piece, 1U);
    const glm::dvec2 texel = FlatMapping(sighting.view, {32, 32}, {90, 60}).to_texel({45.5, 30.5});
    EXPECT_LT(std::hypot(texel.x - 16.5, texel.y - 16.5), 13);
}

TEST_F(ShowMe, FallsBackOnTheWholeTextureWhereNothingDiffers) {
    const Specimen same{make_texture({disc_on(leaf_green)})};
    const Sighting sighting = find_sighting(offscreen, same, same, 1);
    EXPECT_EQ(sighting.view, FlatView());
    EXPECT_EQ(sighting.background.kind, BackgroundKind::checker);
}

class SaveRepaired : public InFolder {
protected:
    Path save(const std::string& spec, const Path& name) {
        const FixJob job{source.path, folder / name, output_format_of(name)};
        const Document document = with_panes({"naive", spec});
        fix_file(read_image(job.input), job,
                 {.repair = repair_for(document, usual_way(document, 1), source)});
        return job.output;
    }
    PreparedPtr in_pane(const std::string& spec) {
        return cache.prepare(load_assets({.textures = {source}}), parse_spec(spec)).at(0);
    }
    Bytes texels_in(const Path& file) {
        return cache.prepare(load_assets({.textures = {{.path = file}}}), {}).at(0)->levels[0].bytes;
    }

    TextureSource source{.path = put("leaf.png", png_of(disc_on(test::white, true)))};
    TextureCache cache;
};

TEST_F(SaveRepaired, HoldsThePanesTexels) {
    for (const char* spec :
         {"defringe=2", "choke=1.5", "bleed=3", "unmatte=#ffffff", "alpha-levels=40,200", "repaired",
          "unmatte=auto,choke=1,bleed=full,bleed-method=nearest,wrap=repeat"}) {
        const Bytes shown = in_pane(spec)->levels[0].bytes;
        EXPECT_NE(shown, in_pane("naive")->levels[0].bytes) << spec;
        EXPECT_EQ(texels_in(save(spec, "saved.png")), shown) << spec;
        EXPECT_EQ(texels_in(save(spec, "saved.tga")), shown) << spec;
    }
    // Straight, and so bled.
    EXPECT_EQ(texels_in(save("best", "saved.png")), in_pane("repaired")->levels[0].bytes);
}

TEST_F(SaveRepaired, HoldsThePanesMipsAndBlocksAsDds) {
    for (const char* spec :
         {"mips=coverage,cutoff=0.7", "defringe=1,mips=weighted,storage=bc3", "storage=bc1"}) {
        EXPECT_TRUE(needs_dds(repair_for(with_panes({spec}), 0, source))) << spec;
        const PreparedPtr shown = in_pane(spec);
        const Bytes expected = encode_dds(shown->levels, {shown->storage});
        EXPECT_EQ(text_of(save(spec, "saved.dds")), as_text(expected)) << spec;
    }
}

TEST_F(SaveRepaired, IsAutomaticForAPaneThatRepairsNothingAndNamesWhatAPaneLeaves) {
    const Document document = with_panes({"linear", "bleed", "best"});
    EXPECT_EQ(usual_way(document, 0), std::nullopt);
    const std::vector<Finding> findings = diagnose(read_image(source.path));
    ASSERT_EQ(findings.at(0).code, Problem::matte);
    EXPECT_EQ(warnings_left(repair_for(document, 1, source), findings), std::vector{findings[0].title});
    EXPECT_TRUE(warnings_left(repair_for(document, 2, source), findings).empty());
    EXPECT_TRUE(warnings_left(repair_for(document, {}, source), findings).empty());
}

TEST_F(SaveRepaired, ExtrudesTheSeamThatTheSourcesGridHas) {
    source = {.builtin = "tiles"};
    const auto has_seam = [](const Examination& examined) {
        return std::ranges::count(examined.findings, Problem::seam, &Finding::code) > 0;
    };
    EXPECT_FALSE(has_seam(examine(source, read_source(source))));
    source.atlas.grid = {2, 2};
    const Examination examined = examine(source, read_source(source));
    const auto place =
        std::ranges::find(examined.findings, Problem::seam, &Finding::code) - examined.findings.begin();
    const Finding& seam = examined.findings.at(place);
    EXPECT_NE(examined.facts.at(place).cure.find("--grid 2x2 --extrude"), std::string::npos);
    EXPECT_EQ(remedy_for(seam.cure), Remedy::saving);
    const auto [pieces, numbers] =
        pieces_to_search(source, *load_assets({.textures = {source}}).textures[0], seam);
    ASSERT_EQ(numbers.size(), 1U);
    EXPECT_EQ(pieces[0].rect, seam.seams.at(0).rect);

    const SaveChoice choice{.source = source, .asked = seam};
    const TextureSource saved{.path = folder / "tiles.png", .atlas = source.atlas};
    EXPECT_TRUE(save_repaired(choice, choice.repair({}), saved.path, Existing::refuse).extrusion);
    EXPECT_FALSE(has_seam(examine(saved, read_source(saved))));
    // The panes must then draw the cells where they now are.
    EXPECT_EQ(load_assets({.textures = {saved}}).pieces.at(0).rect, (TexelRect{4, 4, 32, 32}));
}

TEST_F(SaveRepaired, CuresADdsAndKeepsItCompressed) {
    source.path = put("odd.png", png_of(disc_on(leaf_green, false, 30)));
    source.path = save("storage=bc1", "odd.dds");
    const std::vector<Finding> findings = diagnose(read_image(source.path));
    ASSERT_EQ(findings.at(0).code, Problem::bc1);
    ASSERT_EQ(findings.at(1).code, Problem::block_size);
    const Document mended{.panes = {{with_cure(exposing({}, Problem::bc1), findings[0].cure)}}};
    const auto save_as = [&](const SaveChoice& choice, const char* name) {
        save_repaired(choice, choice.repair(mended), folder / name, Existing::refuse);
        return read_image(folder / name);
    };
    const ImageFile bled = save_as({.way = 0, .source = source}, "bled.dds");
    EXPECT_EQ(bled.stored->storage, Storage::bc3);
    EXPECT_FALSE(has_warning(diagnose(bled)));
    const SaveChoice padding{.source = {.path = folder / "bled.dds"}, .asked = findings[1]};
    EXPECT_EQ(width_of(save_as(padding, "padded.dds").samples), 32);
}

// Two blended triangles, each with a texture of its own on white.
constexpr std::string_view two_leaves = R"({"asset": {"version": "2.0"},
    "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0},
                               {"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 1}]}],
    "materials": [{"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}},
                  {"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorTexture": {"index": 1}}}],
    "textures": [{"source": 0}, {"source": 1}],
    "images": [{"uri": "small.png"}, {"uri": "large.png"}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                  {"bufferView": 1, "componentType": 5126, "count": 3, "type": "VEC2"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 24}],
    "buffers": [{"uri": "leaves.bin", "byteLength": 60}]})";

TEST_F(SaveRepaired, TellsAModelsTexturesApartAndMendsTheOneAskedFor) {
    const std::array<float, 15> numbers{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1};
    put("leaves.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
    put("small.png", png_of(disc_on(test::white)));
    const Path large = put("large.png", png_of(disc_on(test::white, false, 48)));
    source = {.path = put("leaves.gltf", two_leaves), .sprite = "1"};
    const Assets assets = load_assets({.textures = {source}});
    EXPECT_EQ(flat_size(assets), (Size{48, 48}));
    EXPECT_EQ(model_read_from(assets, source), assets.model);
    EXPECT_EQ(model_read_from(assets, {.path = large}), nullptr);
    EXPECT_EQ(image_of_texture(*assets.model, assets.textures.at(0)), 1);

    const Examination examined = examine(source, *assets.model);
    EXPECT_EQ(examined.summary, "glTF · 2 triangles · 2 textures");
    EXPECT_EQ(examined.facts.at(0).name, "hidden-color");
    EXPECT_EQ(examined.facts.at(1).name, "hidden-color/2");
    EXPECT_EQ(examined.facts.at(1).image, 1);
    EXPECT_EQ(remedy_for(examined.findings.at(1).cure), Remedy::pane);

    const SaveChoice choice{.source = source, .only_image = 0};
    EXPECT_THROW(save_repaired(choice, choice.repair({}), large, Existing::replace), Error);
    const TextureSource saved{.path = folder / "saved.glb"};
    save_repaired(choice, choice.repair({}), saved.path, Existing::refuse);
    const Examination after = examine(saved, *load_assets({.textures = {saved}}).model);
    EXPECT_EQ(count_warnings(after), 1U);
    EXPECT_EQ(after.facts.at(0).image, 1);
}

}  // namespace
}  // namespace fringe::ui
