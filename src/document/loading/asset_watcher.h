// Reads a scene's images on a thread of its own, and again whenever one changes on disk.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "document/loading/assets.h"

namespace fringe {

// The part of a scene that decides which images are read, as a scene with all else at its default.
Scene sources_of(const Scene& scene);

struct Loaded {
    Scene sources;
    Assets assets;

    // The scene's images, which are usually these. It may read files, so it is for workers.
    Assets assets_for(const Scene& scene) const {
        return sources == sources_of(scene) ? assets : AssetLoader().load(scene);
    }
};

// A scene's images, read once, with the loader that knows their files.
struct FirstReading {
    std::shared_ptr<AssetLoader> loader;
    Loaded loaded;
};

FirstReading read_images(const Scene& scene);

class AssetWatcher {
public:
    // `on_change` runs on the watcher's thread.
    AssetWatcher(FirstReading first, std::function<void()> on_change);
    ~AssetWatcher();

    // Takes in what has been read, and asks for this scene's images. Returns a texture that has changed on
    // disk, if any.
    TexturePtr update(const Scene& scene);
    void adopt(FirstReading reading);
    void read_again();

    // As of the last update. Its sources lag behind the scene's until they have been read.
    const Loaded& loaded() const { return taken_; }
    TexturePtr find(const TextureSource& source) const;  // null if it has not been read

private:
    void run();

    std::function<void()> on_change_;
    Loaded taken_;
    std::mutex mutex_;  // for all below
    std::condition_variable asked_;
    std::shared_ptr<AssetLoader> loader_;
    Scene wanted_;
    Loaded loaded_;
    int request_ = 0;
    bool invalidate_ = false;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace fringe
