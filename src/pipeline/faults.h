// The causes of a fringe, and which of them a pipeline is open to. Only a measurement says which it has.
#pragma once

#include <string>
#include <vector>

#include "check/problem.h"
#include "pipeline/pipeline.h"

namespace fringe {

struct Fault {
    Problem code{};
    std::string title;
    std::string message;  // what happens
    std::string fix;      // what to do, in words
    void (*cure)(Pipeline&) = nullptr;
};

// Faults that drown out the others, in the order to cure them.
std::vector<Fault> gross_faults(const Pipeline& pipeline);

// Faults of a pipeline that has no gross ones. Any subset of their cures may be applied, in this order.
std::vector<Fault> fine_faults(const Pipeline& pipeline);

// Filtering straight colour is one fine fault with two kinds of cause: what a full bleed would cure,
// and what it would leave.
inline constexpr Problem straight_filtering = Problem::hidden_color;
Fault hidden_texel_fault(const Pipeline& pipeline);
Fault translucency_fault(bool texture_has_glow);

// So is a backdrop in the edges: what unmatting would cure, and what it would leave.
inline constexpr Problem backdrop_in_edges = Problem::matte;
Fault matte_fault();
Fault rim_fault(const RimReport& rim);

}  // namespace fringe
