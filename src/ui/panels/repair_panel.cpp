// The texture's colour, alpha and composite, before and after repair.
#include "ui/panels/parts.h"
#include "ui/panels/texel_tile.h"
#include "ui/saving.h"

namespace fringe::ui {
namespace {

using Order = std::pair<TexturePtr, RepairRecipe>;

struct Repaired {
    std::shared_ptr<const StraightImage> image;
    std::string evidence;
};

Repaired repair(const Order& order, const Progress& progress) {
    auto image = std::make_shared<StraightImage>(order.first->cutout.color);
    const MatteReport matte = apply_repair(*image, order.second, progress);
    return {image, matte.evidence};
}

class RepairPanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        const TexturePtr texture = workspace.texture();
        if (!texture) return notice(area, "The texture has not been read.");
        const Order order{texture, chosen_repair(workspace).repair};
        const Repaired* repaired =
            after_.get(workspace.chores, order, [order](const Progress& p) { return repair(order, p); });

        draw_controls(workspace, area.cut_top(control_height()));
        area.cut_top(px(6));
        const Rect footer = area.cut_bottom(px(18));
        area.cut_bottom(px(4));
        const std::string readout = draw_tiles(workspace, area, texture, repaired);
        const std::string hint = workspace.picking_matte
                                     ? "Click the backdrop's colour, in an RGB view or a pane. Esc cancels."
                                 : repaired != nullptr && !repaired->evidence.empty()
                                     ? repaired->evidence
                                     : "The wheel zooms and a drag pans, in all six together.";
        draw_text(footer, readout.empty() ? hint : readout,
                  workspace.picking_matte ? color::accent_hover : color::muted, Font::caption);
    }

private:
    void draw_controls(Workspace& workspace, Rect row) {
        const std::vector<std::string> ways{"As fringe fix", "As this pane"};
        place(row.cut_left(segmented_width(ways) + px(6)));
        segmented_enum("repair-by", ways, workspace.repairs_as_pane);
        tooltip(
            "fringe fix unmattes if it finds a matte, and bleeds fully. The pane's way is set under Repair, "
            "in the Pane tab; it bleeds fully too, unless it sets a distance.");
        place(row.cut_left(px(136)));
        backdrop_combo("repair-backdrop", backdrop_, px(130));
        place(row.cut_left(control_height()));
        action_icon(workspace, "eyedropper", Icon::dropper);
        const float width = text_width("Save repaired texture…", Font::strong) + px(24);
        place(row.cut_right(width));
        if (button("repair-save", "Save repaired texture…", Look::primary, width))
            save_repaired_texture(workspace);
    }

    // Returns the values of the texel under the pointer.
    std::string draw_tiles(Workspace& workspace, Rect area, const TexturePtr& texture,
                           const Repaired* repaired) {
        constexpr std::array names{"RGB", "Alpha", "Composite"};
        const float width = std::floor((area.width - 3 * px(3) - 2 * px(14)) / 6);
        std::string readout;
        for (std::size_t i = 0; i < tiles_.size(); ++i) {
            const bool after = i % 2 == 1;
            Rect rect = area.cut_left(width);
            area.cut_left(px(after ? 14 : 3));
            draw_text(rect.cut_top(px(20)), after ? "after" : fmt::format("{}, before", names.at(i / 2)),
                      color::muted, Font::caption);
            if (after && repaired == nullptr) {
                progress_bar(rect.inset(px(16), std::floor(rect.height / 2) - px(2)),
                             after_.progress().value_or(0));
                readout = after_.error().empty() ? readout : after_.error();
                continue;
            }
            const Texels texels =
                after ? texels_of(repaired->image) : texels_of({texture, &texture->cutout.color});
            const auto pointer = tiles_[i].draw(fmt::format("repair/{}", i + 1), rect, texels,
                                                after ? after_.revision() : texture->id, window_,
                                                static_cast<Channels>(i / 2), backdrop_);
            const std::optional<Rgba8> codes = pointer ? texel_codes(texels, pointer->texel) : std::nullopt;
            if (!pointer || !codes) continue;
            readout = fmt::format("Texel {}, {}:   {}  {}  {}  {}", static_cast<int>(pointer->texel.x),
                                  static_cast<int>(pointer->texel.y), codes->r, codes->g, codes->b, codes->a);
            if (pointer->clicked && workspace.picking_matte) pick_matte(workspace, *codes);
        }
        return readout;
    }

    Computed<Order, Repaired> after_;
    std::array<TexelTile, 6> tiles_;
    TexelWindow window_;
    std::optional<Rgba8> backdrop_ = Rgba8{0, 0, 0, 255};
};

}  // namespace

std::unique_ptr<Panel> make_repair_panel() {
    return std::make_unique<RepairPanel>();
}

}  // namespace fringe::ui
