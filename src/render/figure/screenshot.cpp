#include "render/figure/screenshot.h"

#include <algorithm>
#include <cmath>

#include "codecs/png_chunks.h"
#include "codecs/png_writer.h"
#include "core/text.h"
#include "document/scene_file.h"
#include "pipeline/engines/engines.h"
#include "pipeline/linked_options.h"
#include "render/figure/sheet.h"

namespace fringe {
namespace {

bool is_bare(const Sheet& sheet) {
    return sheet.bare || sheet.transparent;
}

Image8 picture_of(OffscreenRenderer& offscreen, const Document& document, const Pipeline& pipeline) {
    if (document.comparison.mode == CompareMode::error)
        return offscreen.difference_map(pipeline, reference_for(pipeline, yardstick_of(document)),
                                        document.comparison.gain);
    if (document.comparison.mode == CompareMode::difference) {
        return offscreen.difference_map(pipeline, document.panes[compared_panes(document).second].pipeline,
                                        document.comparison.gain);
    }
    if (document.sheet.transparent) return offscreen.transparent(pipeline);
    return offscreen.picture(pipeline, document.comparison.channel);
}

PaneLabel label_of(const Document& document, std::size_t index, const std::vector<PaneFigures>& figures,
                   EdgeRepairs made) {
    const Pane& pane = document.panes[index];
    PaneLabel label{pane_title(pane),
                    pane.caption.empty() ? summarize(pane.pipeline, made) : pane_spec(pane)};
    if (const Engine* engine = find_engine(pane.preset)) label.summary += " · " + provenance(*engine);
    if (document.comparison.channel == PaneChannel::alpha && !document.comparison.is_map())
        label.summary += " · destination alpha";
    if (figures.empty()) return label;
    if (pane.pipeline.reference && figures[index].estimate) label.title += " (estimate)";
    const Yardstick yardstick = yardstick_of(document);
    if (document.sheet.error_figures)
        label.figures =
            fmt::format("{}: {}", error_name(yardstick), format_error(figures[index].against(yardstick)));
    return label;
}

std::optional<glm::ivec2> loupe_pixel(const Document& document, const std::vector<PaneFigures>& figures) {
    if (document.loupe.mode == LoupeMode::off) return std::nullopt;
    if (document.loupe.mode == LoupeMode::fixed) return document.loupe.pixel;
    const Yardstick yardstick = yardstick_of(document);
    const auto largest = [&](const PaneFigures& pane) { return pane.against(yardstick).max; };
    return std::ranges::max_element(figures, {}, largest)->against(yardstick).worst;
}

PaneFigures figures_of(OffscreenRenderer& offscreen, const Pipeline& pipeline, Yardstick shown,
                       Measuring measuring) {
    PaneFigures figures;
    for (const Yardstick yardstick : {Yardstick::own, Yardstick::shared}) {
        if (yardstick != shown && measuring != Measuring::always) continue;
        const Measurement measured = offscreen.measure(pipeline, yardstick);
        (yardstick == Yardstick::own ? figures.error : figures.total_error) = measured.error;
        figures.estimate = measured.estimate;
    }
    return figures;
}

std::string footnote_of(const Document& document, const std::vector<PaneFigures>& figures) {
    std::vector<std::string> sentences;
    const bool shows_error = document.sheet.error_figures || document.comparison.mode == CompareMode::error;
    if (shows_error && yardstick_of(document) == Yardstick::shared)
        sentences.emplace_back(shared_yardstick_note);
    if (std::ranges::any_of(figures, &PaneFigures::estimate))
        sentences.emplace_back(
            "The reference is an estimate: it is the texture with its backdrop taken out.");
    return join(sentences, " ");
}

SheetCell wipe(const SheetCell& left, const SheetCell& right, const Document& document) {
    const Size pane = document.sheet.pane_size;
    const int divider = static_cast<int>(std::lround(document.comparison.wipe * pane.width));
    SheetCell cell{right.picture, {left.labels[0], right.labels[0]}};
    paste(cell.picture, {0, 0}, left.picture, {{0, 0}, {divider, pane.height}});
    if (!is_bare(document.sheet)) {
        const int line = std::max(static_cast<int>(sheet_scale(pane)), 1);
        fill(cell.picture, {{divider - 2 * line, 0}, {4 * line, pane.height}}, {0, 0, 0, 255});
        fill(cell.picture, {{divider - line, 0}, {2 * line, pane.height}}, {255, 255, 255, 255});
    }
    return cell;
}

// The cells of each frame.
std::vector<std::vector<SheetCell>> arrange(std::vector<SheetCell> cells, const Document& document,
                                            std::optional<glm::ivec2> loupe) {
    const auto [first, second] = compared_panes(document);
    if (document.comparison.mode == CompareMode::wipe) {
        SheetCell both = wipe(cells[first], cells[second], document);
        if (loupe) add_loupe(both.picture, cells[first].picture, *loupe, document.loupe.zoom, 0);
        if (loupe) add_loupe(both.picture, cells[second].picture, *loupe, document.loupe.zoom, 1);
        return {{both}};
    }
    for (SheetCell& cell : cells) {
        if (loupe) add_loupe(cell.picture, Image8(cell.picture), *loupe, document.loupe.zoom);
    }
    if (document.comparison.mode == CompareMode::difference)
        return {{{cells[first].picture, {cells[first].labels[0], cells[second].labels[0]}}}};
    if (document.comparison.mode == CompareMode::flip) return {{cells[first]}, {cells[second]}};
    std::vector<std::vector<SheetCell>> frames;
    frames.push_back(std::move(cells));
    return frames;
}

// A label may take more lines in one frame than in the other.
void match_heights(std::vector<Image8>& frames) {
    const int height = std::max(frames.front().height(), frames.back().height());
    for (Image8& frame : frames) {
        if (frame.height() == height) continue;
        Image8 taller(frame.width(), height, frame.at(0, 0));
        paste(taller, {0, 0}, frame);
        frame = std::move(taller);
    }
}

}  // namespace

void check_sheet_size(const Document& document) {
    const Size pane = document.sheet.pane_size;
    const std::int64_t pixels =
        std::int64_t{pane.width} * pane.height * static_cast<std::int64_t>(document.panes.size());
    if (pixels > max_sheet_pixels) {
        fail("{} panes of {}x{} are {} pixels; a picture may have up to {}", document.panes.size(),
             pane.width, pane.height, pixels, max_sheet_pixels);
    }
}

Screenshot take_screenshot(OffscreenRenderer& offscreen, const Document& document, const Assets& assets,
                           Measuring measuring) {
    check_sheet_size(document);
    offscreen.set_scene(document.scene, assets, document.sheet.pane_size);
    const bool shows_reference =
        std::ranges::any_of(document.panes, [](const Pane& p) { return p.pipeline.reference; });
    const bool labels_need_it =
        document.sheet.error_figures || shows_reference || document.comparison.mode == CompareMode::error;
    const bool measures = measuring == Measuring::always || document.loupe.mode == LoupeMode::worst ||
                          (!is_bare(document.sheet) && labels_need_it);

    Screenshot screenshot;
    std::vector<SheetCell> cells;
    for (const Pane& pane : document.panes) {
        if (measures)
            screenshot.figures.push_back(
                figures_of(offscreen, pane.pipeline, yardstick_of(document), measuring));
        cells.push_back(
            {picture_of(offscreen, document, pane.pipeline),
             {label_of(document, cells.size(), screenshot.figures, offscreen.edges(pane.pipeline).made())}});
    }
    const std::string footnote = labels_need_it ? footnote_of(document, screenshot.figures) : "";
    for (const auto& frame : arrange(std::move(cells), document, loupe_pixel(document, screenshot.figures))) {
        screenshot.frames.push_back(is_bare(document.sheet) ? compose_bare(frame)
                                                            : compose_sheet(frame, document, footnote));
    }
    match_heights(screenshot.frames);
    return screenshot;
}

Bytes encode_screenshot(const Screenshot& screenshot, const Document& document, const Path& file) {
    constexpr int flip_milliseconds = 900;
    const std::vector<PngChunk> chunks{srgb_chunk(),
                                       text_chunk(scene_chunk_keyword, scene_text_for(document, file))};
    if (screenshot.frames.size() == 1) return encode_png(screenshot.frames[0], chunks);
    return encode_apng(screenshot.frames, flip_milliseconds, chunks);
}

int grid_columns(int count, Size area, double aspect) {
    int best = 1;
    double largest = 0;
    for (int columns = 1; columns <= count; ++columns) {
        const int rows = (count + columns - 1) / columns;
        const double height =
            std::min(area.width / aspect / columns, static_cast<double>(area.height) / rows);
        if (height < largest) continue;
        largest = height;
        best = columns;
    }
    return best;
}

}  // namespace fringe
