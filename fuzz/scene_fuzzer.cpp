#include "document/scene_json.h"
#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fringe;
    looks_like_scene({data, size});
    const std::optional<Document> document = unless_refused([&] {
        return parse_scene({data, size}, "input");
    });
    if (!document) return 0;
    require(parse_scene(as_bytes(format_scene(*document)), "output") == *document,
            "a written scene reads back the same");
    return 0;
}
