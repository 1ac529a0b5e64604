// The same spot of every pane and the reference, magnified, and their values across the edge there.
#include <glm/common.hpp>

#include "core/color.h"
#include "ui/kit/plot.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

struct Tile {
    std::string label;
    ImU32 key = color::text;
    GLuint texture = 0;
    bool bottom_up = true;
    Rgba8 value{};
};

// Maps pane pixels to squares of the window, with `centre` in the middle of `rect`.
struct Magnifier {
    Rect rect;
    glm::ivec2 centre;
    float zoom = 1;

    Rect square(glm::ivec2 pixel) const {
        const glm::vec2 offset = glm::vec2(pixel - centre) * zoom;
        return {std::floor(rect.centre().x - zoom / 2) + offset.x,
                std::floor(rect.centre().y - zoom / 2) + offset.y, zoom, zoom};
    }
    glm::ivec2 pixel_at(ImVec2 point) const {
        const ImVec2 offset = point - square(centre).min();
        return centre + glm::ivec2(std::floor(offset.x / zoom), std::floor(offset.y / zoom));
    }
};

void draw_magnified(const Tile& tile, const Magnifier& lens, Size pane) {
    // Only the pixels in sight, so that texture coordinates keep their precision.
    const glm::vec2 size(pane.width, pane.height);
    const glm::ivec2 low = glm::max(lens.pixel_at(lens.rect.min()), 0);
    const glm::ivec2 high = glm::min(lens.pixel_at(lens.rect.max()) + 1, glm::ivec2(size));
    const glm::vec2 from = glm::vec2(low) / size;
    const glm::vec2 to = glm::vec2(high) / size;
    const glm::vec2 extent = glm::vec2(high - low) * lens.zoom;
    ImGui::PushClipRect(lens.rect.min(), lens.rect.max(), true);
    draw_texture(tile.texture, {lens.square(low).x, lens.square(low).y, extent.x, extent.y},
                 {from.x, tile.bottom_up ? 1 - from.y : from.y}, {to.x, tile.bottom_up ? 1 - to.y : to.y});
    outline(lens.square(lens.centre).inset(-2, -2), IM_COL32_BLACK);
    outline(lens.square(lens.centre).inset(-1, -1), IM_COL32_WHITE);
    ImGui::PopClipRect();
}

void draw_tile_caption(const Tile& tile, Rect area) {
    area.cut_top(px(3));
    Rect first = area.cut_top(px(16));
    draw_icon(first.cut_left(px(8)), Icon::dot, tile.key);
    first.cut_left(px(5));
    draw_text(first, tile.label, color::muted, Font::caption);
    if (tile.texture == 0) return;
    const std::string codes = fmt::format("{}  {}  {}", tile.value.r, tile.value.g, tile.value.b);
    draw_text(area, area.width > text_width("255  255  255", Font::caption) ? codes : format_rgb(tile.value),
              color::text, Font::caption);
}

float plotted_value(Rgba8 pixel, int channel) {
    if (channel > 0) return pixel[channel - 1];
    return 0.2126F * static_cast<float>(pixel.r) + 0.7152F * static_cast<float>(pixel.g) +
           0.0722F * static_cast<float>(pixel.b);
}

class LoupePanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        const std::optional<glm::ivec2> pixel = workspace.loupe_pixel();
        if (!pixel)
            return waiting_notice(workspace, area, workspace.measurements[workspace.selected].error(), {});
        const std::vector<Tile> tiles = gather(workspace, *pixel);
        const float share = tiles.size() > 4 ? 0.68F : 0.56F;
        Rect left = area.cut_left(std::floor(area.width * share));
        area.cut_left(px(14));
        draw_controls(workspace, left.cut_top(control_height()), *pixel);
        left.cut_top(px(8));
        draw_tiles(workspace, left, tiles, *pixel);
        draw_edge_plot(workspace, area, *pixel);
    }

private:
    std::vector<Tile> gather(Workspace& workspace, glm::ivec2 pixel) {
        std::vector<Tile> tiles;
        for (const std::size_t i : panes_in_view(workspace.document)) {
            const GLuint texture = workspace.deck.picture(i);
            tiles.push_back({numbered_title(workspace.document, i), color::series.at(i), texture, true,
                             workspace.underlay.read_pixel(texture, workspace.pane_size(), pixel)});
        }
        Tile& reference = tiles.emplace_back(Tile{.label = "reference", .bottom_up = false});
        if (const Measurement* measured = workspace.measured[workspace.selected]) {
            const std::pair version(workspace.selected,
                                    workspace.measurements[workspace.selected].revision());
            if (std::exchange(reference_version_, version) != version) reference_.set(measured->reference);
            if (measured->estimate) reference.label += ", estimate";
            reference.texture = reference_.texture();
            reference.value = measured->reference.at(pixel.x, pixel.y);
        }
        return tiles;
    }

    static void draw_controls(Workspace& workspace, Rect row, glm::ivec2 pixel) {
        place(row.cut_left(button_width("Go to worst pixel") + px(6)));
        action_button(workspace, "worst", "Go to worst pixel");
        place(row.cut_left(px(96)));
        double zoom = workspace.document.loupe.zoom;
        if (number_field("loupe-zoom", zoom, {2, 32, "zoom %.0f", true}, px(96))) {
            workspace.document.loupe.zoom = static_cast<int>(std::clamp(zoom, 2.0, 64.0));
        }
        draw_text(row.inset(px(12), 0), fmt::format("pixel {}, {}", pixel.x, pixel.y), color::muted,
                  Font::caption);
    }

    static void draw_tiles(Workspace& workspace, Rect area, const std::vector<Tile>& tiles,
                           glm::ivec2 pixel) {
        const auto count = static_cast<float>(tiles.size());
        const float width = std::floor((area.width - px(6) * (count - 1)) / count);
        for (std::size_t i = 0; i < tiles.size(); ++i) {
            Rect rect = area.cut_left(width);
            area.cut_left(px(6));
            draw_tile_caption(tiles[i], rect.cut_bottom(px(34)));
            const Magnifier lens{rect, pixel, px(static_cast<float>(workspace.document.loupe.zoom))};
            workspace.underlay.add_area(rect, color::stage);
            draw_magnified(tiles[i], lens, workspace.pane_size());
            if (hit_area(fmt::format("loupe/{}", i + 1), rect))
                workspace.set_loupe_pixel(lens.pixel_at(ImGui::GetIO().MousePos));
        }
    }

    void draw_edge_plot(Workspace& workspace, Rect area, glm::ivec2 pixel) {
        Rect row = area.cut_top(control_height());
        const std::vector<std::string> channels{"Luma", "R", "G", "B"};
        place(row.cut_right(segmented_width(channels)));
        segmented("edge-channel", channels, channel_);
        draw_text(row, row.width < text_width("Across the edge", Font::body) ? "Edge" : "Across the edge",
                  color::muted);
        area.cut_top(px(4));
        const Measurement* own = workspace.measured[workspace.selected];
        if (own == nullptr)
            return waiting_notice(workspace, area, workspace.measurements[workspace.selected].error(), {});

        const std::vector<glm::ivec2> line = line_across_edge(own->reference, pixel, 8);
        Plot plot{.marked = static_cast<int>(std::ranges::find(line, pixel) - line.begin())};
        plot.x_label = [centre = plot.marked](int i) {
            return i == centre ? "0" : fmt::format("{}{}", i < centre ? "−" : "+", std::abs(i - centre));
        };
        const auto add = [&](std::string label, ImU32 key, const Image8& picture, bool dotted) {
            Series& series = plot.series.emplace_back(Series{std::move(label), key, {}, dotted});
            for (const glm::ivec2 at : line)
                series.values.push_back(plotted_value(picture.at(at.x, at.y), channel_));
        };
        for (const std::size_t i : panes_in_view(workspace.document)) {
            if (workspace.measured[i] != nullptr)
                add(numbered_title(workspace.document, i), color::series.at(i),
                    workspace.measured[i]->picture, false);
        }
        add("reference", color::text, own->reference, true);
        if (const std::optional<int> clicked = draw_plot("edge-plot", area, plot))
            workspace.set_loupe_pixel(line[*clicked]);
    }

    Picture reference_;
    std::pair<std::size_t, int> reference_version_{0, -1};
    int channel_ = 0;
};

}  // namespace

std::unique_ptr<Panel> make_loupe_panel() {
    return std::make_unique<LoupePanel>();
}

}  // namespace fringe::ui
