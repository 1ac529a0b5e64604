// Reads a scene's images on a thread of its own, and again whenever one changes on disk.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "document/loading/assets.h"

namespace fringe::ui {

// The part of a scene that decides which images are read, as a scene with all else at its default.
Scene sources_of(const Scene& scene);

struct Loaded {
    Scene sources;
    Assets assets;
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

    void watch(const Scene& scene);
    void adopt(FirstReading reading);
    void read_again();

    // Its sources lag behind those last watched until they have been read.
    Loaded latest() const;

private:
    void run();

    std::function<void()> on_change_;
    mutable std::mutex mutex_;
    std::condition_variable asked_;
    std::shared_ptr<AssetLoader> loader_;
    Scene wanted_;
    Loaded loaded_;
    int request_ = 0;
    bool invalidate_ = false;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace fringe::ui
