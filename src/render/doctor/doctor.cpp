#include "render/doctor/doctor.h"

#include <algorithm>

#include "core/error.h"
#include "pipeline/spec.h"
#include "render/offscreen.h"

namespace fringe {
namespace {

Assets assets_for(const DriverCheck& check) {
    const int side = static_cast<int>(check.texels.size());
    Image8 square(side, side);
    for (int y = 0; y < side; ++y) std::ranges::copy(check.texels, square.row(y).begin());
    // As a sample, the reference takes its colours as they are. Level ground is the quickest to make.
    static const TexturePtr level_ground = make_texture({Image8(1, 1)});
    return {.textures = {make_texture({square}, {std::string(check.name)})}, .heights = level_ground};
}

Rgba8 mean_pixel(const Image8& picture) {
    const std::size_t count = picture.texels().size();
    Rgba8 mean{};
    for (int c = 0; c < 4; ++c) {
        std::size_t sum = count / 2;
        for (const Rgba8 pixel : picture.texels()) sum += pixel[c];
        mean[c] = static_cast<std::uint8_t>(sum / count);
    }
    return mean;
}

CheckResult run_check(const DriverCheck& check, OffscreenRenderer& offscreen) {
    const Pipeline pipeline = parse_spec(check.spec);
    if (std::string reason = unsupported_reason(pipeline, offscreen.renderer().limits()); !reason.empty())
        return {&check, CheckOutcome::unavailable, {}, std::move(reason)};
    try {
        offscreen.set_scene(check.scene, assets_for(check), {check.pane_side, check.pane_side});
        const PaneChannel channel = check.reading == Reading::alpha ? PaneChannel::alpha : PaneChannel::color;
        const Rgba8 got =
            mean_pixel(check.reading == Reading::transparent ? offscreen.transparent(pipeline)
                                                             : offscreen.picture(pipeline, channel));
        check_gl_memory("this check");
        const int error = std::max(pixel_error(got, check.expected), std::abs(got.a - check.expected.a));
        return {&check, error <= check.tolerance ? CheckOutcome::holds : CheckOutcome::fails, got};
    } catch (const Error& error) {
        return {&check, CheckOutcome::fails, {}, error.what()};
    }
}

bool bears_on(const DriverCheck& check, const Pipeline& pipeline) {
    return check.affects.includes != nullptr && check.affects.includes(pipeline);
}

std::string describe_failure(const CheckResult& result) {
    const DriverCheck& check = *result.check;
    if (!result.got) return fmt::format("{} cannot be done", check.tests);
    return fmt::format("{} gives {} where {} is right", check.tests, format_codes(check, *result.got),
                       format_codes(check, check.expected));
}

}  // namespace

std::vector<CheckResult> run_driver_checks(const DriverChecks& checks) {
    TextureCache cache;
    OffscreenRenderer offscreen(cache);
    std::vector<CheckResult> results;
    results.reserve(checks.size());
    for (const DriverCheck* check : checks) results.push_back(run_check(*check, offscreen));
    return results;
}

std::string format_codes(const DriverCheck& check, Rgba8 codes) {
    const std::string color = fmt::format("{},{},{}", codes.r, codes.g, codes.b);
    return check.reading == Reading::transparent ? fmt::format("{},{}", color, codes.a) : color;
}

PaneDrawings drawings_of(const Pipeline& pipeline, const Renderer& renderer) {
    return {renderer.as_drawn(pipeline), renderer.as_drawn(reference_for(pipeline))};
}

DriverChecks DriverRecord::checks_wanted(std::span<const PaneDrawings> panes) const {
    DriverChecks wanted;
    for (const DriverCheck& check : driver_checks()) {
        const auto depends = [&](const PaneDrawings& drawings) {
            return bears_on(check, drawings.pane) || bears_on(check, drawings.reference);
        };
        if (std::ranges::count(results_, &check, &CheckResult::check) == 0 &&
            std::ranges::any_of(panes, depends))
            wanted.push_back(&check);
    }
    return wanted;
}

void DriverRecord::add(std::span<const CheckResult> results) {
    results_.insert(results_.end(), results.begin(), results.end());
}

std::optional<DriverFault> DriverRecord::fault_of(const PaneDrawings& drawings) const {
    for (const bool in_pane : {true, false}) {
        for (const CheckResult& result : results_) {
            if (result.outcome != CheckOutcome::fails ||
                !bears_on(*result.check, in_pane ? drawings.pane : drawings.reference))
                continue;
            return DriverFault{
                in_pane,
                fmt::format("This graphics driver draws {}. {}. 'fringe doctor' gives a full report.",
                            in_pane ? "the pane wrongly" : "the reference wrongly, so the error is off",
                            describe_failure(result))};
        }
    }
    return std::nullopt;
}

}  // namespace fringe
