// A reading in words.
#pragma once

#include <vector>

#include "probe/probe.h"

namespace fringe::probe {

// For every status but `read` and `altered`, whose message names the patch.
std::string failure_message(Status status);

std::vector<Advice> advice_for(const Verdict& verdict);

}  // namespace fringe::probe
