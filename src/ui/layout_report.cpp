#include "ui/layout_report.h"

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>

namespace fringe::ui {
namespace {

using Json = nlohmann::ordered_json;

Json describe_panes(ReportUses ui) {
    Json panes = Json::array();
    for (std::size_t i = 0; i < ui.editor.document().panes.size(); ++i) {
        const Measurement* measured = ui.measurer.pane(i).current();
        panes.push_back({{"spec", pane_spec(ui.editor.document().panes[i])},
                         {"problem", ui.panes.problem(i)},
                         {"mean", measured != nullptr ? Json(measured->error.mean) : Json()}});
    }
    return panes;
}

}  // namespace

void report_layout(ReportUses ui, const FrameNotes& notes, bool settled) {
    static const char* const file = std::getenv("FRINGE_UI_LAYOUT");
    if (file == nullptr || *file == '\0') return;
    const bool drawn = !ui.window.has_input() && !(notes.next_frame && *notes.next_frame <= now());
    const FileQuestion* asked = ui.dialogs.system_question();
    Json report{{"frame", ImGui::GetFrameCount()},
                {"releases", ui.window.releases()},
                {"drawn", drawn},
                {"settled", settled && drawn},
                {"up_to_date", ui.panes.up_to_date()},
                {"typing", ImGui::GetIO().WantTextInput},
                {"system_dialog", asked != nullptr ? Json{{"name", path_text(asked->name)}} : Json()},
                {"message", ui.status.text()},
                {"problems", ui.images.loaded().assets.problems},
                {"panes", describe_panes(ui)},
                {"panes_drawn", ui.panes.renderer().counts().panes_drawn},
                {"uploads", ui.panes.renderer().counts().texture_uploads},
                {"gl_objects", live_gl_objects()},
                {"renderer", ui.panes.renderer().limits().renderer}};
    for (const auto& [name, rect] : notes.rects)
        report["rects"][name] = {rect.x, rect.y, rect.width, rect.height};

    // Not write_file, which waits for the disk.
    const Path partial = Path(file) += ".part";
    std::ofstream(partial) << report.dump(-1, ' ', false, Json::error_handler_t::replace);
    std::error_code ignored;
    std::filesystem::rename(partial, file, ignored);
}

}  // namespace fringe::ui
