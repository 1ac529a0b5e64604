// A strip of the folder's files, each with its findings. Only those in sight are read.
#include <map>

#include "document/loading/file_stamp.h"
#include "document/loading/samples.h"
#include "ui/model/texel_view.h"
#include "ui/opening.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

struct Thumbnail {
    Image8 picture;
    Examination examination;
};

Thumbnail make_thumbnail(const Path& path, Size size, const Progress& progress) {
    const TextureSource source{.path = path};
    ImageFile file = read_source(source);
    report(progress, 0.4F);
    Examination examination = examine(source, file);
    const auto image = std::make_shared<const StraightImage>(to_cutout(std::move(file)).color);
    return {view_texels(texels_of(image), {}, size, Channels::composite), std::move(examination)};
}

std::string findings_tip(const Path& name, const Examination& examination) {
    std::string tip = fmt::format("{}\n{}", display_name(name), examination.summary);
    for (const Finding& finding : examination.findings) {
        tip += fmt::format("\n{}: {}", capitalized(severity_names[finding.severity]), finding.title);
    }
    return tip;
}

class FolderPanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        if (std::exchange(folder_, workspace.folder) != workspace.folder) {
            cards_.clear();
            position_.reset();
        }
        if (!folder_) {
            notice(area, "Open a folder to step through its textures, with what is wrong with each.",
                   button_width("Open folder…"));
            return action_button(workspace, "open-folder", "Open folder…");
        }
        area.height += px(8);
        draw_stepper(workspace, area.cut_left(px(112)));
        draw_strip(workspace, area);
    }

private:
    struct Card {
        Computed<std::pair<FileStamp, int>, Thumbnail> thumbnail;
        FileStamp stamp;
        double stamped = 0;
        Picture picture;
        int revision = 0;
    };

    void draw_stepper(Workspace& workspace, Rect area) const {
        area.cut_right(px(12));

        draw_text(area.cut_top(px(18)), display_name(folder_->name), color::text, Font::strong);
        draw_text(area.cut_top(px(20)),
                  fmt::format("{} of {}", workspace.folder_position + 1, folder_->files.size()), color::muted,
                  Font::caption);
        place(area.cut_top(control_height() + px(8)));
        action_icon(workspace, "previous-file", Icon::left);
        ImGui::SameLine(0, 0);
        action_icon(workspace, "next-file", Icon::right);
    }

    void draw_strip(Workspace& workspace, Rect area) {
        const float height = area.height - ImGui::GetStyle().ScrollbarSize - px(2);
        const float pitch = px(126);
        const std::size_t count = folder_->files.size();
        ImGui::SetNextWindowContentSize({pitch * static_cast<float>(count), height});
        begin_scroll("files", area, {0, 0},
                     ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        const float scroll = ImGui::GetScrollX();
        if (std::exchange(position_, workspace.folder_position) != workspace.folder_position) {
            const float left = pitch * static_cast<float>(workspace.folder_position);
            ImGui::SetScrollX(std::max(std::min(scroll, left - pitch), left + 2 * pitch - area.width));
            request_frame();
        } else if (ImGui::IsWindowHovered() && ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH != 0) {
            ImGui::SetScrollX(scroll - (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * pitch);
        }
        const auto first = static_cast<std::size_t>(scroll / pitch);
        const std::size_t end = std::min(count, static_cast<std::size_t>((scroll + area.width) / pitch) + 1);
        constexpr std::size_t kept_around = 100;
        std::erase_if(cards_, [&](const auto& card) {
            return card.first + kept_around < first || card.first > end + kept_around;
        });
        for (auto& [index, card] : cards_) {
            if (index < first || index >= end) card.thumbnail.cancel();
        }
        for (std::size_t i = first; i < end; ++i) {
            draw_card(workspace, i,
                      {area.x + pitch * static_cast<float>(i) - scroll, area.y, pitch - px(6), height});
        }
        end_scroll();
    }

    const Thumbnail* thumbnail_for(Workspace& workspace, Card& card, const Path& path, Size size) const {
        // Not on every frame: the folder may be on a slow disk.
        if (now() > card.stamped + 1 || path == workspace.source().path) {
            card.stamp = stamp_of(path);
            card.stamped = now();
        }
        // The open file comes first.
        if (!workspace.lab.resting() && card.revision == 0 && !workspace.playing && !workspace.dolly)
            return nullptr;
        card.thumbnail.get(
            workspace.browser, {card.stamp, size.height},
            [path, size](const Progress& progress) { return make_thumbnail(path, size, progress); });
        const Thumbnail* thumbnail = card.thumbnail.latest();
        if (std::exchange(card.revision, card.thumbnail.revision()) != card.thumbnail.revision()) {
            card.picture.set(thumbnail != nullptr ? thumbnail->picture : Image8());
        }
        return thumbnail;
    }

    void draw_card(Workspace& workspace, std::size_t index, Rect rect) {
        const FoundFile& file = folder_->files[index];
        Card& card = cards_[index];
        if (hit_area(fmt::format("file/{}", index + 1), rect)) show_folder_file(workspace, index);
        fill(rect,
             index == workspace.folder_position ? color::accent_wash
             : ImGui::IsItemHovered()           ? color::hover
                                                : color::field,
             px(5));
        rect = rect.inset(px(6), px(5));
        Rect status = rect.cut_bottom(px(16));
        draw_text(rect.cut_bottom(px(18)), display_name(file.path.filename()), color::text, Font::caption);
        const Thumbnail* thumbnail = thumbnail_for(workspace, card, file.path, size_of(rect));
        card.picture.draw(rect);
        if (thumbnail == nullptr) {
            tooltip(card.thumbnail.error());
            return draw_text(status, card.thumbnail.error().empty() ? "" : "cannot be read", color::error,
                             Font::caption);
        }
        const Examination& examination = thumbnail->examination;
        tooltip(findings_tip(file.relative, examination));
        std::vector<std::string> codes;
        for (const Finding& finding : examination.findings) {
            if (finding.severity == Severity::warning) codes.push_back(problem_names[finding.code]);
        }
        name_rect(fmt::format("file/{}/{}", index + 1, codes.empty() ? "clean" : "warning"), status);
        const std::size_t notes = examination.findings.size();
        draw_text(status,
                  !codes.empty() ? join(codes, ", ")
                  : notes > 0    ? counted(notes, "note")
                                 : "nothing found",
                  codes.empty() ? color::muted : color::warning, Font::caption);
    }

    std::shared_ptr<const Folder> folder_;
    std::optional<std::size_t> position_;
    std::map<std::size_t, Card> cards_;
};

}  // namespace

std::unique_ptr<Panel> make_folder_panel() {
    return std::make_unique<FolderPanel>();
}

}  // namespace fringe::ui
