#include "document/lessons.h"

#include "core/error.h"
#include "core/resources.h"
#include "core/text.h"
#include "document/scene_json.h"

namespace fringe {

std::span<const Lesson> lessons() {
    static const std::vector<Lesson> all = [] {
        std::vector<Lesson> found;
        for (const Resource& file : all_resources()) {
            if (!file.name.starts_with("assets/lessons/")) continue;
            // Files are named NN-name.json, and the number only sets the order.
            const std::string stem = path_text(Path(file.name).stem());
            found.push_back({stem.substr(stem.find('-') + 1), parse_scene(file.bytes, file.name)});
        }
        return found;
    }();
    return all;
}

const Lesson& find_lesson(std::string_view name) {
    std::vector<std::string> names;
    for (const Lesson& lesson : lessons()) {
        if (lesson.name == name) return lesson;
        names.push_back(lesson.name);
    }
    fail("{}", unknown_word("lesson", name, names));
}

}  // namespace fringe
