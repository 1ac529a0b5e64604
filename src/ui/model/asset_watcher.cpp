#include "ui/model/asset_watcher.h"

#include <utility>

#include "document/loading/samples.h"
#include "ui/model/worker.h"

namespace fringe::ui {
namespace {

// Polling sees every way of saving, on every file system, for a few calls to stat.
constexpr std::chrono::milliseconds poll_interval(40);

}  // namespace

Scene sources_of(const Scene& scene) {
    Scene sources;
    sources.textures = effective_textures(scene);
    if (scene.background.kind == BackgroundKind::picture) {
        sources.background = {.kind = BackgroundKind::picture, .picture = scene.background.picture};
    }
    sources.environment.ground_texture = scene.environment.ground_texture;
    sources.environment.height_map = scene.environment.height_map;
    sources.environment.sky_picture = scene.environment.sky_picture;
    return sources;
}

FirstReading read_images(const Scene& scene) {
    auto loader = std::make_shared<AssetLoader>();
    return {loader, {sources_of(scene), loader->load(scene)}};
}

AssetWatcher::AssetWatcher(FirstReading first, std::function<void()> on_change)
    : on_change_(std::move(on_change)),
      loader_(std::move(first.loader)),
      wanted_(first.loaded.sources),
      loaded_(std::move(first.loaded)),
      thread_([this] { run(); }) {}

AssetWatcher::~AssetWatcher() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    asked_.notify_one();
    thread_.join();
}

void AssetWatcher::watch(const Scene& scene) {
    Scene sources = sources_of(scene);
    const std::lock_guard lock(mutex_);
    if (sources == wanted_) return;
    wanted_ = std::move(sources);
    ++request_;
    asked_.notify_one();
}

void AssetWatcher::adopt(FirstReading reading) {
    const std::lock_guard lock(mutex_);
    loader_ = std::move(reading.loader);
    wanted_ = reading.loaded.sources;
    loaded_ = std::move(reading.loaded);
    ++request_;
}

void AssetWatcher::read_again() {
    const std::lock_guard lock(mutex_);
    invalidate_ = true;
    ++request_;
    asked_.notify_one();
}

Loaded AssetWatcher::latest() const {
    const std::lock_guard lock(mutex_);
    return loaded_;
}

void AssetWatcher::run() {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const int request = request_;
        const std::shared_ptr<AssetLoader> loader = loader_;
        Loaded fresh{wanted_, loaded_.assets};
        if (std::exchange(invalidate_, false)) loader->invalidate();
        lock.unlock();
        try {
            fresh.assets = loader->load(fresh.sources);
        } catch (const std::exception& error) {
            fresh.assets.problems = {describe(error)};
        }
        lock.lock();
        if (request == request_ && (fresh.sources != loaded_.sources || fresh.assets != loaded_.assets)) {
            loaded_ = std::move(fresh);
            on_change_();
        }
        asked_.wait_for(lock, poll_interval, [&] { return stopping_ || request != request_; });
    }
}

}  // namespace fringe::ui
