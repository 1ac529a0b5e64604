// Names the causes of a pane's error, says which to act on first, and tries each cure.
#pragma once

#include "pipeline/faults.h"
#include "render/offscreen.h"

namespace fringe {

// A pipeline, and how it really measures.
struct Outcome {
    Pipeline pipeline;
    PaneError error;
    PaneError total_error;
};

struct Cancellation {
    Problem code{};
    std::string title;
    Outcome both_cured;
};

struct Cause {
    Problem code{};
    CauseKind kind{};
    std::string title;
    std::string message;
    std::string fix;
    bool takes_engine_advice = true;
    // Of the error that all the causes account for; shares add up to 1. Blur and aliasing are no part of that
    // error, so they have a share only if nothing else has.
    double share = 0;
    Yardstick yardstick = Yardstick::own;  // the one that shows it
    Outcome cured;                         // with this cause alone cured; the pane itself if nothing helps
    std::optional<Cancellation> cancels;   // the cause that this one hides, if its cure alone does harm
    int priority = 0;                      // 0 for the first to act on
};

struct Explanation {
    Outcome pane;
    bool estimate = false;
    bool doubtful = false;        // the reference itself may have a fringe
    std::vector<Cause> causes;    // largest share first; none for a right pipeline
    std::optional<Problem> lead;  // the cause to act on first
    Outcome faults_cured;         // with the offered cure of every fault,
    Outcome all_cured;            // and of every choice too
    PaneError remaining;          // with no cause left, even an alpha test
};

// The causes of one kind, in the order to act on them.
std::vector<const Cause*> causes_of_kind(const Explanation& explanation, CauseKind kind);

// The shared one if a cause shows only against that, so that a cure is seen to help.
Yardstick yardstick_of(const Explanation& explanation);

// "mean 10.8 → 3.2", or "total mean 10.8 → 3.2".
std::string describe_change(const Outcome& before, const Outcome& after, Yardstick yardstick);

// Why the cure alone raises the error; empty if it does not.
std::string describe_setback(const Explanation& explanation, const Cause& cause);

// What to say of an explanation that has no causes.
std::string_view without_causes(const Explanation& explanation);

// Draws the offscreen renderer's scene about twenty times. `preset` is what the pane started from, if known:
// a cure leads back to it where it can.
Explanation explain(OffscreenRenderer& offscreen, const Pipeline& pipeline, std::string_view preset = {},
                    const Progress& progress = {});

}  // namespace fringe
