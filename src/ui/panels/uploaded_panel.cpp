// What GL really holds for the selected pane, level by level, and each pane's alpha-test coverage.
#include "texture/mips.h"
#include "ui/kit/plot.h"
#include "ui/panels/parts.h"
#include "ui/panels/texel_tile.h"

namespace fringe::ui {
namespace {

using Levels = std::vector<Stored<float>>;

// The camera has no part in it.
struct Upload {
    TexturePtr texture;
    Pipeline pipeline;

    bool operator==(const Upload&) const = default;
};

Upload upload_of(const TexturePtr& texture, const Pipeline& pipeline) {
    return {texture,
            {.reference = pipeline.reference,
             .texture = pipeline.texture,
             .sampling = {.wrap = pipeline.sampling.wrap}}};
}

Levels read_levels(Lab& lab, const Upload& upload) {
    OffscreenRenderer& offscreen = lab.offscreen();
    offscreen.set_scene({.layout = Layout::flat, .background = {BackgroundKind::color}}, {{upload.texture}},
                        {1, 1});
    return offscreen.uploaded_levels(upload.pipeline, 0);
}

std::vector<float> coverage_of(Lab& lab, TextureCache& cache, const Upload& upload,
                               const Progress& progress) {
    const float cutoff = upload.pipeline.texture.cutoff;
    const PaneTextures prepared = cache.prepare({{upload.texture}}, upload.pipeline, progress);
    if (upload.pipeline.texture.mips != Mips::driver) return level_coverage(*prepared.front(), cutoff);
    std::vector<float> coverage;
    for (const Stored<float>& level : read_levels(lab, upload)) {
        const auto kept =
            std::ranges::count_if(level.texels(), [&](RgbaF texel) { return texel.a >= cutoff; });
        coverage.push_back(static_cast<float>(kept) / static_cast<float>(level.texels().size()));
    }
    return coverage;
}

bool holds_floats(const Pipeline& pipeline) {
    return pipeline.texture.storage == Storage::bits16 || pipeline.texture.storage == Storage::float32;
}

Texels texels_in(const Stored<float>& level, const Pipeline& pipeline) {
    return {{level.width(), level.height()},
            [&level](int x, int y) { return level.at(x, y); },
            pipeline.texture.srgb && holds_floats(pipeline),
            texture_is_premultiplied(pipeline),
            pipeline.texture.premultiply == Premultiply::linear};
}

std::string format_of(const Pipeline& pipeline) {
    constexpr std::array names{"RGBA8", "RGBA16F", "BC1", "BC3", "RGBA32F"};
    const char* space = !pipeline.texture.srgb ? "" : holds_floats(pipeline) ? ", linear" : ", sRGB";
    return fmt::format("{}{}, {}", names.at(static_cast<std::size_t>(effective_recipe(pipeline).storage)),
                       space, texture_is_premultiplied(pipeline) ? "premultiplied" : "straight");
}

std::string texel_text(const Texels& texels, glm::dvec2 at, bool floats) {
    const std::optional<Rgba8> codes = texel_codes(texels, at);
    if (!codes) return {};
    const glm::ivec2 place(at);
    const RgbaF v = texels.at(place.x, place.y);
    return fmt::format("Texel {}, {}\n", place.x, place.y) +
           (floats ? fmt::format("{:.4f}  {:.4f}  {:.4f}  {:.4f}", v.r, v.g, v.b, v.a)
                   : fmt::format("{}  {}  {}  {}", codes->r, codes->g, codes->b, codes->a));
}

class UploadedPanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        const TexturePtr texture = workspace.texture();
        if (!texture) return notice(area, "The texture has not been read.");
        const Upload upload = upload_of(texture, workspace.pane().pipeline);
        Lab& lab = workspace.lab;
        const Levels* levels = levels_.get(
            lab.worker(), upload, [&lab, upload](const Progress&) { return read_levels(lab, upload); });

        const Rect controls = area.cut_left(px(200));
        area.cut_left(px(14));
        const Rect tile = area.cut_left(std::min(area.height * 1.4F, std::floor(area.width * 0.42F)));
        area.cut_left(px(18));
        std::string readout;
        if (levels == nullptr || levels->empty()) {
            waiting_notice(workspace, tile, levels_.error(), levels_.progress());
        } else {
            const std::size_t level = std::min<std::size_t>(level_, levels->size() - 1);
            const Texels texels = texels_in((*levels)[level], upload.pipeline);
            const auto pointer =
                tile_.draw("uploaded-texels", {tile.x, tile.y, std::floor(tile.width), tile.height}, texels,
                           levels_.revision() * std::uint64_t{32} + level, window_, channels_, backdrop_);
            if (pointer) readout = texel_text(texels, pointer->texel, holds_floats(upload.pipeline));
        }
        draw_controls(workspace, controls, readout);
        draw_coverage(workspace, area, texture);
    }

private:
    void draw_controls(Workspace& workspace, Rect area, const std::string& readout) {
        begin_scroll("uploaded-controls", area);
        draw_text(take_row(px(16)), numbered_title(workspace.document, workspace.selected), color::text,
                  Font::strong);
        text(format_of(workspace.pane().pipeline), color::muted, Font::caption);
        gap(2);
        segmented_enum("uploaded-channels", {"RGB", "Alpha", "Composite"}, channels_);
        if (const Levels* levels = levels_.latest(); levels != nullptr && !levels->empty()) {
            const int last = static_cast<int>(levels->size()) - 1;
            double level = std::min(level_, last);
            const Stored<float>& shown = (*levels)[static_cast<std::size_t>(level)];
            const std::string format = fmt::format("Level %.0f · {} × {}", shown.width(), shown.height());
            if (number_field("mip-level", level, {0, static_cast<double>(last), format.c_str()})) {
                level_ = static_cast<int>(std::clamp<double>(level, 0, last));
            }
        }
        if (channels_ == Channels::composite) backdrop_combo("uploaded-backdrop", backdrop_);
        gap(2);
        paragraph(readout.empty() ? "Read back from GL. The wheel zooms; point at a texel for its values."
                                  : readout,
                  readout.empty() ? color::faint : color::text, Font::caption);
        end_scroll();
    }

    void draw_coverage(Workspace& workspace, Rect area, const TexturePtr& texture) {
        draw_text(area.cut_top(px(16)), "Alpha-test coverage by mip level", color::muted);
        area.cut_top(px(6));
        Plot plot{.top = 10,
                  .unit = "%",
                  .x_label = [](int level) { return std::to_string(level); },
                  .marked = level_};
        for (std::size_t i = 0; i < workspace.document.panes.size(); ++i) {
            const Upload upload = upload_of(texture, workspace.document.panes[i].pipeline);
            const std::vector<float>* coverage = coverage_[i].get(
                workspace.lab.worker(), upload,
                [&lab = workspace.lab, &cache = workspace.cache, upload](const Progress& progress) {
                    return coverage_of(lab, cache, upload, progress);
                });
            if (coverage == nullptr) continue;
            Series& series =
                plot.series.emplace_back(Series{numbered_title(workspace.document, i), color::series.at(i)});
            for (const float fraction : *coverage) {
                series.values.push_back(fraction * 100);
                plot.top = std::max(plot.top, std::ceil(fraction * 10) * 10);
            }
        }
        if (const std::optional<int> clicked = draw_plot("coverage-plot", area, plot)) level_ = *clicked;
    }

    Computed<Upload, Levels> levels_;
    std::array<Computed<Upload, std::vector<float>>, max_panes> coverage_;
    TexelTile tile_;
    TexelWindow window_;
    Channels channels_ = Channels::rgb;
    std::optional<Rgba8> backdrop_;
    int level_ = 0;
};

}  // namespace

std::unique_ptr<Panel> make_uploaded_panel() {
    return std::make_unique<UploadedPanel>();
}

}  // namespace fringe::ui
