#include "render/figure/sheet.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "render/measure/error_map.h"

namespace fringe {
namespace {

constexpr Rgba8 white{255, 255, 255, 255};
constexpr Rgba8 black{0, 0, 0, 255};

struct Inks {
    Rgba8 paper, text, quiet, rule;
};

Inks inks_of(SheetTheme theme) {
    if (theme == SheetTheme::light)
        return {white, {24, 26, 31, 255}, {98, 104, 114, 255}, {214, 217, 222, 255}};
    return {{22, 23, 26, 255}, {236, 238, 241, 255}, {150, 156, 166, 255}, {52, 55, 61, 255}};
}

// Lays the sheet out once to learn its height, and again to draw it.
class SheetPainter {
public:
    SheetPainter(const std::vector<SheetCell>& cells, const Document& document, std::string_view footnote)
        : cells_(cells),
          document_(document),
          footnote_(footnote),
          inks_(inks_of(document.sheet.theme)),
          pane_(document.sheet.pane_size),
          scale_(sheet_scale(pane_)),
          columns_(cells.size() == 4 ? 2 : std::min(static_cast<int>(cells.size()), 3)),
          column_width_(std::max(pane_.width, scaled(170) * static_cast<int>(cells[0].labels.size()))),
          inner_width_(columns_ * column_width_ + (columns_ - 1) * scaled(14)) {}

    Image8 paint() {
        Image8 nowhere;
        Image8 sheet(inner_width_ + 2 * margin(), draw(nowhere), inks_.paper);
        draw(sheet);
        return sheet;
    }

private:
    int scaled(double length) const { return static_cast<int>(std::lround(length * scale_)); }
    int margin() const { return scaled(22); }

    // Each of these draws from `y` down and returns the y below what it drew.
    int draw_text(Image8& sheet, const Typeface& face, Box area, std::string_view text, Rgba8 ink,
                  bool from_right = false) const {
        constexpr int most_lines = 4;
        int y = area.corner.y;
        for (const std::string& line : face.wrap(text, area.size.x, most_lines)) {
            y += area.size.y;
            face.draw(
                sheet,
                {area.corner.x + (from_right ? area.size.x - face.width(line) : 0), y - area.size.y / 4},
                line, ink);
        }
        return y;
    }

    int draw_label(Image8& sheet, const PaneLabel& label, int x, int y, int width, bool from_right) const {
        y = draw_text(sheet, strong_, {{x, y}, {width, scaled(24)}}, label.title, inks_.text, from_right);
        y = draw_text(sheet, small_, {{x, y}, {width, scaled(20)}}, label.summary, inks_.quiet, from_right);
        return draw_text(sheet, small_, {{x, y}, {width, scaled(20)}}, label.figures, inks_.text, from_right);
    }

    int draw_cell(Image8& sheet, const SheetCell& cell, int x, int y) const {
        outline(sheet, {{x, y}, {pane_.width, pane_.height}}, 1, inks_.rule);
        if (!sheet.empty()) paste(sheet, {x, y}, cell.picture);
        y += pane_.height + scaled(10);
        if (cell.labels.size() == 1) return draw_label(sheet, cell.labels[0], x, y, column_width_, false);
        const int half = column_width_ / 2 - scaled(7);
        return std::max(draw_label(sheet, cell.labels[0], x, y, half, false),
                        draw_label(sheet, cell.labels[1], x + column_width_ - half, y, half, true));
    }

    int draw_legend(Image8& sheet, int y) const {
        const int width = std::min(inner_width_, scaled(420));
        const int left = margin() + (inner_width_ - width) / 2;
        for (int x = 0; x < width; ++x)
            fill(sheet, {{left + x, y}, {1, scaled(10)}}, error_map_color(2 * (x + 0.5) / width - 1));
        outline(sheet, {{left, y}, {width, scaled(10)}}, 1, inks_.rule);
        const double range = error_map_range(document_.comparison.gain);
        const Box line{{left, y + scaled(14)}, {width, scaled(20)}};
        const bool of_error = document_.comparison.mode == CompareMode::error;
        draw_text(sheet, small_, line,
                  fmt::format("−{:.0f} {}", range, of_error ? "too dark" : "first is darker"), inks_.quiet);
        const std::string gain = fmt::format("gain ×{:.3g}", document_.comparison.gain);
        if (width >= scaled(300))
            draw_text(sheet, small_, {{left + (width - small_.width(gain)) / 2, line.corner.y}, line.size},
                      gain, inks_.quiet);
        return draw_text(sheet, small_, line,
                         fmt::format("{} +{:.0f}", of_error ? "too bright" : "brighter", range), inks_.quiet,
                         true);
    }

    int draw(Image8& sheet) const {
        int y = margin();
        if (!document_.sheet.title.empty()) {
            y = draw_text(sheet, heading_, {{margin(), y - scaled(6)}, {inner_width_, scaled(32)}},
                          document_.sheet.title, inks_.text) +
                scaled(10);
        }
        for (std::size_t first = 0; first < cells_.size(); first += static_cast<std::size_t>(columns_)) {
            const int top = first == 0 ? y : y + scaled(16);
            for (int column = 0; column < columns_ && first + column < cells_.size(); ++column) {
                y = std::max(y, draw_cell(sheet, cells_[first + column],
                                          margin() + column * (column_width_ + scaled(14)), top));
            }
        }
        if (document_.comparison.is_map()) y = draw_legend(sheet, y + scaled(14));
        if (!footnote_.empty())
            y = draw_text(sheet, small_, {{margin(), y + scaled(8)}, {inner_width_, scaled(20)}}, footnote_,
                          inks_.quiet);
        return y + margin() - scaled(6);
    }

    const std::vector<SheetCell>& cells_;
    const Document& document_;
    std::string_view footnote_;
    Inks inks_;
    Size pane_;
    double scale_;
    int columns_;
    int column_width_;
    int inner_width_;
    Typeface heading_{Weight::semibold, scaled(22)};
    Typeface strong_{Weight::semibold, scaled(17)};
    Typeface small_{Weight::regular, scaled(14)};
};

}  // namespace

double sheet_scale(Size pane) {
    return std::max(std::min(pane.width / 600.0, pane.height / 400.0), 0.9);
}

void add_loupe(Image8& picture, const Image8& source, glm::ivec2 pixel, int zoom, int slot) {
    const glm::ivec2 pane(picture.width(), picture.height());
    const int line = std::max(static_cast<int>(sheet_scale({pane.x, pane.y})), 1);
    const int inset = 10 * line;
    const int pixels = std::max(std::min(pane.x, pane.y) * 2 / 5 / zoom, 1);
    const Box spot{glm::clamp(pixel - pixels / 2, glm::ivec2(0), pane - pixels), glm::ivec2(pixels)};
    // In the half of the pane that the spot is not in.
    const int side = pixels * zoom;
    const bool at_top = pixel.y > pane.y - side - inset - pixels;
    const Box lens{{slot == 0 ? inset : pane.x - inset - side, at_top ? inset : pane.y - inset - side},
                   glm::ivec2(side)};
    for (const Box& box : {spot, lens}) {
        outline(picture, box, 2 * line, black);
        outline(picture, box, line, white);
    }
    paste(picture, lens.corner, source, spot, zoom);
}

Image8 compose_bare(const std::vector<SheetCell>& cells) {
    const int width = cells[0].picture.width();
    Image8 row(width * static_cast<int>(cells.size()), cells[0].picture.height());
    int x = 0;
    for (const SheetCell& cell : cells) paste(row, {std::exchange(x, x + width), 0}, cell.picture);
    return row;
}

Image8 compose_sheet(const std::vector<SheetCell>& cells, const Document& document,
                     std::string_view footnote) {
    return SheetPainter(cells, document, footnote).paint();
}

}  // namespace fringe
