#include "ui/browser.h"

#include "ui/model/modes.h"

namespace fringe::ui {

void Browser::update(bool may_examine) {
    if (std::exchange(folder_, ui_.opener.folder()) != ui_.opener.folder()) {
        catalog_ = Catalog(folder_->files);
        scan_.open(folder_->files, ui_.opener.folder_reading());
        focus_ = {};
        position_.reset();
    }
    if (!folder_) return;
    // Something else was opened, and needs the panes.
    if (std::exchange(origin_, ui_.editor.origin()) != ui_.editor.origin() &&
        ui_.editor.source().path != folder_->files[ui_.opener.position()].path)
        ui_.modes.folder_large = false;
    // Undo may have gone back to another of the files.
    if (std::exchange(position_, ui_.opener.position()) != ui_.opener.position()) {
        catalog_.pick(ui_.opener.position(), Picking::only);
        scroll_to_cursor_ = true;
    }
    for (auto& [file, summary] : scan_.take_news()) catalog_.set_summary(file, std::move(summary));

    focus_.examining = may_examine && ui_.modes.drawer == Drawer::folder;
    if (ui_.modes.drawer != Drawer::folder) focus_.in_sight.clear();
    scan_.set_focus(focus_);

    // Tiles that moved with every finding could not be clicked.
    constexpr double calm = 1;
    if (!catalog_.needs_arranging()) return;
    if (!scan_.idle() && now() < arranged_ + calm) return request_frame(arranged_ + calm - now());
    catalog_.arrange(catalog_.order(), catalog_.filter());
    arranged_ = now();
}

void Browser::open_file(std::size_t file) {
    position_ = file;
    ui_.opener.open_folder_file(file);
}

void Browser::pick(std::size_t file, Picking how) {
    catalog_.pick(file, how);
    if (how == Picking::only && !ui_.modes.folder_has_window()) open_file(file);
    request_frame();
}

void Browser::step(std::ptrdiff_t places, Picking how) {
    if (const std::optional<std::size_t> file = catalog_.from_cursor(places)) pick(*file, how);
    scroll_to_cursor_ = true;
}

void Browser::show_in_panes() {
    ui_.modes.folder_large = false;
    scroll_to_cursor_ = true;
    open_file(catalog_.cursor());
}

MendOrder Browser::order_for_selection() const {
    const FoundFile& first = folder_->files.front();
    MendOrder order{.folder = first.path, .input = ui_.opener.folder_reading().input};
    for (auto depth = std::distance(first.relative.begin(), first.relative.end()); depth > 0; --depth)
        order.folder = order.folder.parent_path();
    for (const std::size_t file : catalog_.selection()) order.files.push_back(folder_->files[file]);
    const Path whole = whole_path(order.folder) / "";
    order.destination = whole.parent_path() += "-fixed";
    return order;
}

void Browser::set_grid(std::vector<std::size_t> in_sight, std::size_t columns, Size picture) {
    if (in_sight != focus_.in_sight || picture != focus_.picture) request_frame();
    focus_.in_sight = std::move(in_sight);
    focus_.picture = picture;
    columns_ = columns;
}

}  // namespace fringe::ui
