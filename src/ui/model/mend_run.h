// Mends some of a folder's files as `fringe fix` would: first as a dry run, and then for real.
// A worker calls `rehearse` and `write`; the rest is for any thread.
#pragma once

#include <atomic>
#include <mutex>

#include "fix/plan.h"

namespace fringe::ui {

struct MendOrder {
    Path folder;
    std::vector<FoundFile> files;  // some of those that find_images gives for it
    bool in_place = false;
    Path destination;   // otherwise
    bool sets = false;  // as --sets
    InputOptions input;
    RepairFileOptions repair;
};

// Those that most need reading come first.
enum class MendOutcome { failed, skipped, mended, copied, waiting, unchanged };

struct MendRow {
    std::string name;
    FixJob job;
    MendOutcome outcome = MendOutcome::waiting;  // or would be, after the dry run
    FixReport report;
    std::string reason;     // for which it failed or is skipped
    bool replaces = false;  // a file that is at the destination already
    FileFacts stamp;        // of the input, at the dry run
};

class MendRun {
public:
    enum class Phase { rehearsing, rehearsed, writing, ended };

    struct Tally {
        Phase phase{};
        std::size_t rows = 0;
        std::array<std::size_t, 6> outcomes{};
        std::size_t replacing = 0;
        bool has_sets = false;  // some of the files are maps of a texture set
        std::string error;      // why there is no plan at all

        std::size_t of(MendOutcome outcome) const { return outcomes.at(static_cast<std::size_t>(outcome)); }
        std::size_t written() const { return of(MendOutcome::mended) + of(MendOutcome::copied); }
    };

    explicit MendRun(MendOrder order);

    void rehearse(const Progress& progress = {});
    // Once rehearsed, and before `write`: what the dry run would write is waiting again.
    void confirm();
    void write(const Progress& progress = {});
    // The file in hand is written whole or not at all, and those that are waiting stay so.
    void stop() { stopping_ = true; }
    bool stopping() const { return stopping_; }

    const MendOrder& order() const { return order_; }
    Tally tally() const;
    MendRow row(std::size_t index) const;  // they are sorted by outcome as a phase ends

private:
    FixOptions options() const;
    void plan();
    void take_turns(bool dry_run, const Progress& progress);
    void set_row(std::size_t index, MendRow row);
    void end_phase(Phase next);

    const MendOrder order_;
    std::atomic<bool> stopping_ = false;
    mutable std::mutex mutex_;  // for all below
    std::vector<MendRow> rows_;
    Tally tally_;
};

// "14 mended, 9 copied, 1 failed"
std::string describe_tally(const MendRun::Tally& tally);

}  // namespace fringe::ui
