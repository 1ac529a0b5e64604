#include "model/model_walk.h"

#include <algorithm>
#include <map>

#include "core/text.h"
#include "model/gltf_file.h"

namespace fringe {

std::vector<FoundFile> find_inputs(std::span<const Path> operands, const Path& skip, bool models,
                                   std::vector<PassedOver>& passed_over) {
    if (!models) return find_images(operands, skip, &passed_over);
    std::vector<FoundFile> files = find_images(operands, skip, &passed_over, is_model_path);
    std::map<Path, Path> owners;
    for (const FoundFile& file : files) {
        for (const Path& named : files_named_by(file.path)) owners.emplace(identity(named), file.path);
    }
    std::erase_if(files, [&](const FoundFile& file) {
        const auto owner = owners.find(identity(file.path));
        if (owner == owners.end() || is_model_path(file.path) || std::ranges::count(operands, file.path) > 0)
            return false;
        passed_over.push_back({file.path, "it is part of " + display_name(owner->second)});
        return true;
    });
    return files;
}

std::vector<Path> files_named_by(const Path& model) {
    if (!is_model_path(model)) return {};
    try {
        const std::vector<Path> files = open_gltf(read_file(model, max_model_bytes), "", model).files;
        return {files.begin() + 1, files.end()};
    } catch (const Error&) {
        return {};
    }
}

}  // namespace fringe
