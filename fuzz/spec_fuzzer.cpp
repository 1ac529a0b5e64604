#include "fuzzing.h"
#include "pipeline/spec.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fringe;
    const std::string_view spec = as_text({data, size});
    const std::optional<Pipeline> pipeline = unless_refused([&] { return parse_spec(spec); });
    if (!pipeline) return 0;
    require(parse_spec(format_spec(*pipeline)) == *pipeline, "a written spec reads back the same");
    require(parse_spec(format_spec(*pipeline, preset_of(spec))) == *pipeline,
            "a spec written from its own preset reads back the same");
    return 0;
}
