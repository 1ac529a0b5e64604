// Draws the driver's checks, and says which panes their failures bear on.
#pragma once

#include "render/doctor/check_table.h"
#include "render/renderer.h"

namespace fringe {

enum class CheckOutcome { holds, fails, unavailable };
inline constexpr EnumNames<CheckOutcome> check_outcome_names{"holds|fails|unavailable"};

struct CheckResult {
    const DriverCheck* check = nullptr;
    CheckOutcome outcome = CheckOutcome::fails;
    std::optional<Rgba8> got;
    std::string problem;  // why nothing was got
};

using DriverChecks = std::vector<const DriverCheck*>;

// On the current context, with a renderer of their own.
std::vector<CheckResult> run_driver_checks(const DriverChecks& checks);

// "188,0,188", and alpha too if the check reads it.
std::string format_codes(const DriverCheck& check, Rgba8 codes);

struct PaneDrawings {
    Pipeline pane;
    Pipeline reference;
};

// As they are drawn in the scene that `renderer` was last given.
PaneDrawings drawings_of(const Pipeline& pipeline, const Renderer& renderer);

struct DriverFault {
    bool in_pane = false;  // or else only in the reference that it is measured against
    std::string reason;
};

// What is known of the driver so far. A check is run only once a pane depends on it.
class DriverRecord {
public:
    DriverChecks checks_wanted(std::span<const PaneDrawings> panes) const;
    void add(std::span<const CheckResult> results);
    std::optional<DriverFault> fault_of(const PaneDrawings& drawings) const;

private:
    std::vector<CheckResult> results_;
};

}  // namespace fringe
