// A strip of the folder's files, each with its findings. Only those in sight are read.
#include <map>

#include "document/loading/file_stamp.h"
#include "document/loading/samples.h"
#include "ui/model/texel_view.h"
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
    return {view_texels(texels_of(image), {}, size, TexelChannels::composite), std::move(examination)};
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
    explicit FolderPanel(FolderUses ui) : ui_(ui) {}

    void update() override {
        if (std::exchange(folder_, ui_.opener.folder()) != ui_.opener.folder()) {
            cards_.clear();
            position_.reset();
            in_sight_ = {};
        }
        const std::size_t first = in_sight_.first;
        const std::size_t end = in_sight_.second;
        constexpr std::size_t kept_around = 100;
        std::erase_if(cards_, [&](const auto& card) {
            return card.first + kept_around < first || card.first > end + kept_around;
        });
        for (auto& [index, card] : cards_) {
            if (index < first || index >= end) {
                card.thumbnail.cancel();
            } else {
                update_card(card, folder_->files[index].path, picture_size_);
            }
        }
    }

    void draw(Rect area) override {
        if (!folder_) {
            notice(area, "Open a folder to step through its textures, with what is wrong with each.",
                   button_width("Open folder…"));
            return action_button(ui_.actions, "open-folder", "Open folder…");
        }
        area.height += px(8);
        draw_stepper(area.cut_left(px(100), px(12)));
        draw_strip(area);
    }

private:
    struct Card {
        Computed<std::pair<FileStamp, int>, Thumbnail> thumbnail;
        FileStamp stamp;
        double stamped = 0;
        Picture picture;
        int revision = 0;
    };

    void draw_stepper(Rect area) const {
        draw_text(area.cut_top(px(18)), display_name(folder_->name), color::text, Font::strong);
        draw_caption(area.cut_top(px(20)),
                     fmt::format("{} of {}", ui_.opener.position() + 1, folder_->files.size()));
        Rect row = area.cut_top(control_height() + px(8));
        action_icon(ui_.actions, "previous-file", Icon::left, at_left(row));
        action_icon(ui_.actions, "next-file", Icon::right, at_left(row));
    }

    void draw_strip(Rect area) {
        const float height = area.height - ImGui::GetStyle().ScrollbarSize - px(2);
        const float pitch = px(126);
        const std::size_t count = folder_->files.size();
        ImGui::SetNextWindowContentSize({pitch * static_cast<float>(count), height});
        const Scope strip = scroll("files", area, {0, 0},
                                   ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        const float offset = ImGui::GetScrollX();
        if (std::exchange(position_, ui_.opener.position()) != ui_.opener.position()) {
            const float left = pitch * static_cast<float>(ui_.opener.position());
            ImGui::SetScrollX(std::max(std::min(offset, left - pitch), left + 2 * pitch - area.width));
            request_frame();
        } else if (ImGui::IsWindowHovered() && ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH != 0) {
            ImGui::SetScrollX(offset - (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * pitch);
        }
        const auto first = static_cast<std::size_t>(offset / pitch);
        const std::size_t end = std::min(count, static_cast<std::size_t>((offset + area.width) / pitch) + 1);
        if (std::exchange(in_sight_, {first, end}) != std::pair(first, end)) request_frame();
        for (std::size_t i = first; i < end; ++i) {
            draw_card(i, {area.x + pitch * static_cast<float>(i) - offset, area.y, pitch - px(6), height});
        }
    }

    void update_card(Card& card, const Path& path, Size size) const {
        // Not on every frame: the folder may be on a slow disk.
        if (now() > card.stamped + 1 || path == ui_.editor.source().path) {
            card.stamp = stamp_of(path);
            card.stamped = now();
        }
        // The open file comes first.
        if (!ui_.measurer.resting() && card.revision == 0 && !ui_.playback.moving()) return;
        card.thumbnail.request(ui_.jobs.thumbnails(), {card.stamp, size.height},
                               std::bind_front(make_thumbnail, path, size));
        const Thumbnail* thumbnail = card.thumbnail.latest();
        if (std::exchange(card.revision, card.thumbnail.revision()) != card.thumbnail.revision())
            card.picture.set(thumbnail != nullptr ? thumbnail->picture : Image8());
    }

    void draw_card(std::size_t index, Rect rect) {
        const FoundFile& file = folder_->files[index];
        Card& card = cards_[index];
        if (hit_area(fmt::format("file/{}", index + 1), rect)) ui_.opener.open_folder_file(index);
        fill(rect,
             index == ui_.opener.position() ? color::accent_wash
             : ImGui::IsItemHovered()       ? color::hover
                                            : color::field,
             px(5));
        rect = rect.inset(px(6), px(5));
        Rect status = rect.cut_bottom(px(16));
        draw_caption(rect.cut_bottom(px(18)), display_name(file.path.filename()), color::text);
        picture_size_ = size_of(rect);
        const Thumbnail* thumbnail = card.thumbnail.latest();
        card.picture.draw(rect);
        if (thumbnail == nullptr) {
            tooltip(card.thumbnail.error());
            return draw_caption(status, card.thumbnail.error().empty() ? "" : "cannot be read", color::error);
        }
        const Examination& examination = thumbnail->examination;
        tooltip(findings_tip(file.relative, examination));
        std::vector<std::string> codes;
        for (const Finding& finding : examination.findings) {
            if (finding.severity == Severity::warning) codes.push_back(problem_names[finding.code]);
        }
        name_rect(fmt::format("file/{}/{}", index + 1, codes.empty() ? "clean" : "warning"), status);
        const std::size_t notes = examination.findings.size();
        draw_caption(status,
                     !codes.empty() ? join(codes, ", ")
                     : notes > 0    ? counted(notes, "note")
                                    : "nothing found",
                     codes.empty() ? color::muted : color::warning);
    }

    FolderUses ui_;
    std::shared_ptr<const Folder> folder_;
    std::optional<std::size_t> position_;
    std::map<std::size_t, Card> cards_;
    std::pair<std::size_t, std::size_t> in_sight_;  // these two are as last drawn
    Size picture_size_;
};

}  // namespace

std::unique_ptr<Panel> make_folder_panel(FolderUses ui) {
    return std::make_unique<FolderPanel>(ui);
}

}  // namespace fringe::ui
