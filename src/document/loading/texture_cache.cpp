#include "document/loading/texture_cache.h"

#include <algorithm>

#include "core/progress.h"

namespace fringe {
namespace {

// Bounds the list's length too, however small the textures are.
constexpr std::size_t most_idle_entries = 64;

std::size_t bytes_of(const PreparedTexture& texture) {
    std::size_t total = 0;
    for (const MipLevel& level : texture.levels) total += level.bytes.size();
    return total;
}

}  // namespace

TextureCache::Key TextureCache::key_for(const LoadedTexture& texture, const Pipeline& pipeline) {
    Key key{texture.id, false, effective_recipe(pipeline)};
    UnmatteMode& unmatte = key.recipe.repair.unmatte;
    if (pipeline.reference && unmatte == UnmatteMode::off) {
        key.clean = texture.clean.has_value();
        // A sample without a master is clean as it is; a user's file may not be.
        if (texture.source.builtin.empty()) {
            unmatte = UnmatteMode::automatic;
            if (key.recipe.repair.defringe == 0) key.recipe.repair.defringe = defringe_auto;
        }
    }
    key.recipe.repair = suited_to(texture.content, key.recipe.repair);
    return key;
}

PreparedPtr TextureCache::touch(const Key& key) {
    const auto found =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.key == key; });
    if (found == entries_.end()) return nullptr;
    entries_.splice(entries_.begin(), entries_, found);
    return found->prepared;
}

void TextureCache::trim() {
    std::size_t kept_bytes = 0;
    std::size_t kept_entries = 0;
    entries_.remove_if([&](const Entry& entry) {
        const std::size_t size = bytes_of(*entry.prepared);
        const bool over_budget = kept_bytes + size > budget_ || kept_entries >= most_idle_entries;
        if (entry.prepared.use_count() == 1 && (over_budget || entry.source.expired())) return true;
        kept_bytes += size;
        ++kept_entries;
        return false;
    });
}

std::shared_ptr<const TextureCache::Unmatted> TextureCache::unmatted(const LoadedTexture& texture,
                                                                     const RepairRecipe& recipe,
                                                                     const Progress& progress) {
    std::unique_lock lock(mutex_);
    std::shared_ptr<const Unmatted>& kept = unmatted_[recipe.defringe == defringe_auto];
    if (kept && kept->texture == texture.id && kept->recipe == recipe) return kept;
    lock.unlock();
    auto made = std::make_shared<Unmatted>(Unmatted{texture.id, recipe, texture.cutout});
    made->matte = apply_repair(made->cutout.color, recipe, progress);
    lock.lock();
    return kept = made;
}

PreparedTexture TextureCache::make(const LoadedTexture& texture, const Key& key, const Progress& progress) {
    const RepairRecipe& repair = key.recipe.repair;
    if (key.clean) return prepare_texture(*texture.clean, key.recipe, progress);
    const RepairRecipe first{repair.unmatte, repair.matte, repair.matte_space, std::min(repair.defringe, 0)};
    if (!changes_texels(first)) return prepare_texture(texture.cutout, key.recipe, progress);

    const auto source = unmatted(texture, first, part_of(progress, 0, 0.5F));
    TextureRecipe rest = key.recipe;
    rest.repair.unmatte = UnmatteMode::off;
    rest.repair.defringe = std::max(repair.defringe, 0);
    PreparedTexture prepared = prepare_texture(source->cutout, rest, part_of(progress, 0.5F, 1));
    prepared.matte = source->matte;
    return prepared;
}

std::optional<PaneTextures> TextureCache::find(const Assets& assets, const Pipeline& pipeline) {
    const std::lock_guard lock(mutex_);
    PaneTextures textures;
    for (const TexturePtr& texture : assets.textures) {
        textures.push_back(touch(key_for(*texture, pipeline)));
        if (!textures.back()) return std::nullopt;
    }
    return textures;
}

PaneTextures TextureCache::prepare(const Assets& assets, const Pipeline& pipeline, const Progress& progress) {
    PaneTextures textures;
    for (const TexturePtr& texture : assets.textures) {
        const Key key = key_for(*texture, pipeline);
        std::unique_lock lock(mutex_);
        PreparedPtr prepared = touch(key);
        if (!prepared) {
            lock.unlock();
            const auto share = [&](float done) {
                report(progress, (static_cast<float>(textures.size()) + done) /
                                     static_cast<float>(assets.textures.size()));
            };

            auto made = std::make_shared<const PreparedTexture>(make(*texture, key, share));
            lock.lock();
            // Another thread may have made the same one meanwhile.
            prepared = touch(key);
            if (!prepared) prepared = entries_.emplace_front(Entry{key, texture, std::move(made)}).prepared;
            trim();
        }
        textures.push_back(std::move(prepared));
    }
    return textures;
}

std::size_t TextureCache::bytes() const {
    const std::lock_guard lock(mutex_);
    std::size_t total = 0;
    for (const Entry& entry : entries_) total += bytes_of(*entry.prepared);
    return total;
}

MatteReport edge_report(const PaneTextures& textures) {
    MatteReport all;
    for (const PreparedPtr& texture : textures) {
        all.found |= texture->matte.found;
        all.suspected |= texture->matte.suspected;
        if (!all.rim_removed) all.rim_removed = texture->matte.rim_removed;
        if (!all.rim_left) all.rim_left = texture->matte.rim_left;
    }
    return all;
}

}  // namespace fringe
