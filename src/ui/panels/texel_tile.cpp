#include "ui/panels/texel_tile.h"

#include "ui/panels/parts.h"

namespace fringe::ui {

std::optional<TexelTile::Pointer> TexelTile::draw(const std::string& name, Rect rect, const Texels& texels,
                                                  std::uint64_t version, TexelWindow& window,
                                                  Channels channels, std::optional<Rgba8> backdrop) {
    const Size size = size_of(rect);
    const ImGuiIO& io = ImGui::GetIO();
    const bool released = hit_area(name, rect);
    const bool hovered = ImGui::IsItemHovered();
    const glm::dvec2 pointer(io.MousePos.x - rect.x + 0.5, io.MousePos.y - rect.y + 0.5);
    const TexelWindow before = window;
    if (hovered && io.MouseWheel != 0)
        window.zoom_at(pointer, std::exp2(io.MouseWheel / 2.0), texels.size, size);
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        window.drag({io.MouseDelta.x, io.MouseDelta.y}, texels.size, size);
    }
    if (window != before) request_frame();

    const Contents contents{version, window, size, channels, backdrop};
    if (std::exchange(contents_, contents) != contents)
        picture_.set(view_texels(texels, window, size, channels, backdrop));
    picture_.draw(rect);
    outline(rect, color::line);
    if (!hovered) return std::nullopt;
    const bool dragged = ImGui::GetMouseDragDelta().x != 0 || ImGui::GetMouseDragDelta().y != 0;
    return Pointer{window.texel_at(pointer, texels.size, size), released && !dragged};
}

void backdrop_combo(const std::string& name, std::optional<Rgba8>& backdrop, float width) {
    const std::vector<std::string> names{"over a checker", "over black", "over white"};
    const auto chosen = choice_combo(name, names, names[!backdrop ? 0 : backdrop->r == 0 ? 1 : 2], width);
    if (chosen == names[0]) backdrop.reset();
    if (chosen == names[1]) backdrop = Rgba8{0, 0, 0, 255};
    if (chosen == names[2]) backdrop = Rgba8{255, 255, 255, 255};
}

}  // namespace fringe::ui
