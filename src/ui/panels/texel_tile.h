// A preview of a texture that the wheel zooms and a drag pans.
#pragma once

#include "ui/kit/pictures.h"
#include "ui/model/texel_view.h"

namespace fringe::ui {

class TexelTile {
public:
    struct Pointer {
        glm::dvec2 texel;
        bool clicked = false;
    };

    // `version` changes when the texels do. Tiles that share a `window` move together. Returns where the
    // pointer is, if it is on the tile.
    std::optional<Pointer> draw(const std::string& name, Rect rect, const Texels& texels,
                                std::uint64_t version, TexelWindow& window, Channels channels,
                                std::optional<Rgba8> backdrop = std::nullopt);

private:
    struct Contents {
        std::uint64_t version = 0;
        TexelWindow window;
        Size size;
        Channels channels{};
        std::optional<Rgba8> backdrop;

        bool operator==(const Contents&) const = default;
    };

    std::optional<Contents> contents_;
    Picture picture_;
};

// Chooses what a composite is put over: a checker (none), black or white.
void backdrop_combo(const std::string& name, std::optional<Rgba8>& backdrop, float width = 0);

}  // namespace fringe::ui
