#include "pipeline/scene_faults.h"

#include <fmt/format.h>

namespace fringe {
namespace {

void use_prepass(Pipeline& pipeline) {
    pipeline.ordering.depth_write = DepthWrite::prepass;
}

void sort_back_to_front(Pipeline& pipeline) {
    pipeline.ordering.sort = SortOrder::back_to_front;
    pipeline.ordering.oit = Oit::off;
}

void sort_after_prepass(Pipeline& pipeline) {
    sort_back_to_front(pipeline);
    use_prepass(pipeline);
}

}  // namespace

Fault depth_write_fault() {
    return {
        .code = Problem::depth_write,
        .title = "Depth write",
        .message =
            "Clear and soft pixels write depth, so they hide what is drawn after them, and the "
            "background shows through in its place.",
        .remedies = {{"Stop writing depth.", [](Pipeline& p) { p.ordering.depth_write = DepthWrite::off; }},
                     {"Write depth only where the cutout is opaque, in a prepass.", use_prepass}}};
}

Fault draw_order_fault(const Pipeline& pipeline) {
    Fault fault{.code = Problem::draw_order, .title = "Draw order"};
    const Ordering& ordering = pipeline.ordering;
    if (is_cut_out_unblended(pipeline)) {
        fault.message = "Nothing writes depth, so whatever is drawn last is in front.";
        fault.remedies = {{"Write depth: what is cut out then needs no sorting.",
                           [](Pipeline& p) { p.ordering.depth_write = DepthWrite::on; }}};
        return fault;
    }
    const bool sorted = ordering.sort == SortOrder::back_to_front && !sums_by_weight(pipeline);
    if (sums_by_weight(pipeline)) {
        fault.kind = CauseKind::choice;
        fault.message = "Weights only estimate the order, so even solid parts show what is behind them.";
    } else if (sorted) {
        fault.kind = CauseKind::choice;
        fault.message = "Cards cut through each other, so no order of them is right at every pixel.";
    } else {
        fault.message = ordering.sort == SortOrder::object
                            ? "Within a plant, cards are drawn as they come, so far ones cover near ones."
                            : "Cards are not drawn from the back, so far ones cover near ones.";
    }
    const bool lacks_prepass = ordering.depth_write != DepthWrite::prepass;
    if (!sorted) fault.remedies.push_back({"Sort every card back to front.", sort_back_to_front});
    if (lacks_prepass) fault.remedies.push_back({"Write the opaque parts' depth in a prepass.", use_prepass});
    if (!sorted && lacks_prepass) {
        fault.remedies.push_back(
            {"Sort every card back to front, and write the opaque parts' depth in a prepass.",
             sort_after_prepass});
    }
    if (fault.remedies.empty())
        fault.remedies = {
            {"What is left is soft edges crossing. Only cutting out avoids it.", [](Pipeline&) {}}};
    return fault;
}

Fault seam_fault(float inset) {
    const std::string extrude = "repeat each cell's border into gutters with fringe fix --extrude";
    return {
        .code = Problem::seam,
        .title = "Seam",
        .message = "The filter, or a small mip level, reaches past the rectangle into the rest of the atlas.",
        .remedies = {{inset > 0 ? fmt::format("Inset the texture coordinates by {} {}, or {}.", inset,
                                              inset > 1 ? "texels" : "texel", extrude)
                                : "No inset helps at this size: use fewer mip levels, or " + extrude + ".",
                      [inset](Pipeline& p) { p.sampling.inset = std::max(p.sampling.inset, inset); }}}};
}

}  // namespace fringe
