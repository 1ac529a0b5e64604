// Names the causes of a pane's error by curing one at a time and measuring again.
#pragma once

#include "pipeline/faults.h"
#include "render/offscreen.h"

namespace fringe {

struct Cause : Fault {
    Pipeline cured;    // the pane with this cause alone cured
    double share = 0;  // of the error that all the causes account for; shares add up to 1
};

struct Explanation {
    PaneError error;
    bool estimate = false;
    bool doubtful = false;      // the reference itself may have a fringe
    std::vector<Cause> causes;  // largest first; none for a right pipeline
    PaneError remaining;        // with every cause cured
};

// What to say of an explanation that has no causes.
std::string_view without_causes(const Explanation& explanation);

// Draws the offscreen renderer's scene about a dozen times.
Explanation explain(OffscreenRenderer& offscreen, const Pipeline& pipeline, const Progress& progress = {});

}  // namespace fringe
