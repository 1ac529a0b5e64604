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
    draw_icon(first.cut_left(px(8), px(5)), Icon::dot, tile.key);
    draw_caption(first, tile.label);
    if (tile.texture == 0) return;
    const std::string codes = fmt::format("{}  {}  {}", tile.value.r, tile.value.g, tile.value.b);
    draw_caption(area,
                 area.width > text_width("255  255  255", Font::caption) ? codes : format_rgb(tile.value),
                 color::text);
}

float plotted_value(Rgba8 pixel, int channel) {
    if (channel > 0) return pixel[channel - 1];
    return 0.2126F * static_cast<float>(pixel.r) + 0.7152F * static_cast<float>(pixel.g) +
           0.0722F * static_cast<float>(pixel.b);
}

class LoupePanel : public Panel {
public:
    explicit LoupePanel(LoupeUses ui) : ui_(ui) {}

    void draw(Rect area) override {
        const std::optional<glm::ivec2> pixel = ui_.loupe.pixel();
        if (!pixel) return waiting_notice(ui_.playback, area, selected());
        const std::vector<Tile> tiles = gather(*pixel);
        const float share = tiles.size() > 4 ? 0.68F : 0.56F;
        Rect left = area.cut_left(std::floor(area.width * share), px(14));
        draw_controls(left.cut_top(control_height(), px(8)), *pixel);
        draw_tiles(left, tiles, *pixel);
        draw_edge_plot(area, *pixel);
    }

private:
    const Answer<Measurement>& selected() const { return ui_.measurer.pane(ui_.editor.selected()); }

    std::vector<Tile> gather(glm::ivec2 pixel) {
        std::vector<Tile> tiles;
        for (const std::size_t i : panes_in_view(ui_.editor.document())) {
            const GLuint texture = ui_.panes.picture(i);
            tiles.push_back({numbered_title(ui_.editor.document(), i), color::series.at(i), texture, true,
                             ui_.underlay.read_pixel(texture, ui_.panes.size(), pixel)});
        }
        Tile& reference = tiles.emplace_back(Tile{.label = "reference", .bottom_up = false});
        if (const Measurement* measured = selected().current()) {
            const std::pair version(ui_.editor.selected(), selected().revision());
            if (std::exchange(reference_version_, version) != version) reference_.set(measured->reference);
            if (measured->estimate) reference.label += ", estimate";
            reference.texture = reference_.texture();
            reference.value = measured->reference.at(pixel.x, pixel.y);
        }
        return tiles;
    }

    void draw_controls(Rect row, glm::ivec2 pixel) {
        action_button(ui_.actions, "worst", "Go to worst pixel", at_left(row, 0, px(6)));
        whole_field("loupe-zoom", ui_.editor.document().loupe.zoom, {2, 32, "zoom %.0f", true},
                    at_left(row, px(96)), 64);
        draw_caption(row.inset(px(12), 0), fmt::format("pixel {}, {}", pixel.x, pixel.y));
    }

    void draw_tiles(Rect area, const std::vector<Tile>& tiles, glm::ivec2 pixel) {
        const float width = column_width(tiles.size(), px(6), area.width);
        for (std::size_t i = 0; i < tiles.size(); ++i) {
            Rect rect = area.cut_left(width, px(6));
            draw_tile_caption(tiles[i], rect.cut_bottom(px(34)));
            const Magnifier lens{rect, pixel, px(static_cast<float>(ui_.editor.document().loupe.zoom))};
            ui_.underlay.add_area(rect, color::stage);
            draw_magnified(tiles[i], lens, ui_.panes.size());
            if (hit_area(fmt::format("loupe/{}", i + 1), rect))
                ui_.loupe.move_to(lens.pixel_at(ImGui::GetIO().MousePos));
        }
    }

    void draw_edge_plot(Rect area, glm::ivec2 pixel) {
        Rect row = area.cut_top(control_height(), px(4));
        choose("edge-channel", {"Luma", "R", "G", "B"}, channel_, at_right(row));
        draw_text(row, row.width < text_width("Across the edge", Font::body) ? "Edge" : "Across the edge",
                  color::muted);
        const Measurement* own = selected().current();
        if (own == nullptr) return waiting_notice(ui_.playback, area, selected());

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
        for (const std::size_t i : panes_in_view(ui_.editor.document())) {
            if (const Measurement* measured = ui_.measurer.pane(i).current())
                add(numbered_title(ui_.editor.document(), i), color::series.at(i), measured->picture, false);
        }
        add("reference", color::text, own->reference, true);
        if (const std::optional<int> clicked = draw_plot("edge-plot", area, plot))
            ui_.loupe.move_to(line[*clicked]);
    }

    LoupeUses ui_;
    Picture reference_;
    std::pair<std::size_t, int> reference_version_{0, -1};
    int channel_ = 0;
};

}  // namespace

std::unique_ptr<Panel> make_loupe_panel(LoupeUses ui) {
    return std::make_unique<LoupePanel>(ui);
}

}  // namespace fringe::ui
