// The GL copies of prepared textures. Each lives as long as the prepared texture does.
#pragma once

#include "document/loading/texture_cache.h"
#include "gl/handles.h"
#include "render/passes/outline.h"

namespace fringe {

struct Upload {
    std::weak_ptr<const PreparedTexture> source;
    GlTexture texture;
    Outline outline;
};

class Uploads {
public:
    // `pipeline` is one that `texture` was prepared for. Throws Error if the driver refuses it.
    const Upload& get(const PreparedPtr& texture, const Pipeline& pipeline);

    std::vector<Stored<float>> read_back(const PreparedPtr& texture, const Pipeline& pipeline);

    int count() const { return count_; }

private:
    std::list<Upload> uploads_;
    int count_ = 0;
};

}  // namespace fringe
