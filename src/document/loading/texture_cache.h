// Prepared textures, shared by every pane whose options shape them alike.
#pragma once

#include <array>
#include <list>
#include <mutex>

#include "document/loading/assets.h"
#include "pipeline/pipeline.h"
#include "texture/prepare.h"

namespace fringe {

using PreparedPtr = std::shared_ptr<const PreparedTexture>;

// One for each of Assets::textures.
using PaneTextures = std::vector<PreparedPtr>;

// Thread-safe. Past its budget it drops the least recently used textures that nobody holds.
// Besides those it keeps two unmatted images.
class TextureCache {
public:
    static constexpr std::size_t default_budget = std::size_t{256} << 20;

    explicit TextureCache(std::size_t budget = default_budget) : budget_(budget) {}

    // Never waits for a texture: empty unless all are ready.
    std::optional<PaneTextures> find(const Assets& assets, const Pipeline& pipeline);

    // Prepares those that are missing. `progress` may throw Cancelled.
    PaneTextures prepare(const Assets& assets, const Pipeline& pipeline, const Progress& progress = {});

    std::size_t bytes() const;

private:
    struct Key {
        std::uint64_t texture = 0;
        bool clean = false;
        TextureRecipe recipe;

        bool operator==(const Key&) const = default;
    };
    struct Entry {
        Key key;
        std::weak_ptr<const LoadedTexture> source;
        PreparedPtr prepared;
    };

    // Unmatting is the slowest step, and most toggles leave it as it was.
    struct Unmatted {
        std::uint64_t texture = 0;
        RepairRecipe recipe;
        Cutout cutout;
        MatteReport matte;
    };

    PreparedTexture make(const LoadedTexture& texture, const Key& key, const Progress& progress);
    std::shared_ptr<const Unmatted> unmatted(const LoadedTexture& texture, const RepairRecipe& recipe,
                                             const Progress& progress);
    static Key key_for(const LoadedTexture& texture, const Pipeline& pipeline);
    PreparedPtr touch(const Key& key);
    void trim();

    std::size_t budget_;
    mutable std::mutex mutex_;
    std::array<std::shared_ptr<const Unmatted>, 2> unmatted_;  // the last without defringe=auto, and with
    std::list<Entry> entries_;                                 // most recently used first
};

// Whether a matte or a rim was found, removed or left in any of them.
MatteReport edge_report(const PaneTextures& textures);

}  // namespace fringe
