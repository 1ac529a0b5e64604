#include "ui/model/mend_run.h"

#include <algorithm>
#include <map>

#include "core/text.h"
#include "fix/fix_file.h"
#include "ui/model/listing.h"
#include "ui/model/worker.h"

namespace fringe::ui {
namespace {

bool is_written(MendOutcome outcome) {
    return outcome == MendOutcome::mended || outcome == MendOutcome::copied;
}

// The row has the file's name already.
std::string without_name(const std::string& message, const Path& file) {
    const std::string name = display_name(file) + ": ";
    return message.starts_with(name) ? message.substr(name.size()) : message;
}

void mend_row(MendRow& row, FixOptions options, const Progress& progress) {
    const FileFacts stamp = facts_of(row.job.input);
    if (options.dry_run) {
        row.stamp = stamp;
        row.replaces = !options.in_place() && is_taken(row.job.output);
    } else if (stamp.modified != row.stamp.modified || stamp.size != row.stamp.size) {
        fail("it has changed since the dry run");
    }
    // Only what the dry run said would be replaced is.
    options.existing = options.in_place() || row.replaces ? Existing::replace : Existing::refuse;
    row.report = fix_file(read_image(row.job.input), row.job, options, progress);
    row.outcome = !row.report.written          ? MendOutcome::unchanged
                  : row.report.changes.empty() ? MendOutcome::copied
                                               : MendOutcome::mended;
}

}  // namespace

MendRun::MendRun(MendOrder order) : order_(std::move(order)) {
    for (const FoundFile& file : order_.files) rows_.push_back({display_name(file.relative), {file.path}});
    tally_.rows = tally_.outcomes[static_cast<std::size_t>(MendOutcome::waiting)] = rows_.size();
}

FixOptions MendRun::options() const {
    FixOptions options{.inputs = {order_.folder}, .output = order_.in_place ? Path() : order_.destination};
    options.input = order_.input;
    options.masks.sets = order_.sets;
    options.repair = order_.repair;
    return options;
}

// The whole folder is planned, so that names are as `fringe fix` gives them and no output lands on a file
// that was not selected.
void MendRun::plan() {
    // To plan_fix, no output means in place.
    if (!order_.in_place && order_.destination.empty()) fail("Name a folder for the copies.");
    if (!order_.in_place && is_taken(order_.destination) && !is_folder(order_.destination))
        fail("{} is not a folder.", display_name(order_.destination));
    if (!order_.in_place && same_file(order_.destination, order_.folder))
        fail("That is where the originals are. Name another folder, or choose to replace them.");
    const FixPlan plan = plan_fix(options());
    std::map<Path, FixJob> jobs;
    for (const FixJob& job : plan.jobs) jobs[job.input] = job;
    for (const PassedOver& passed : plan.skipped) jobs[passed.path] = {passed.path, {}, {}, passed.reason};
    for (std::size_t i = 0; i < order_.files.size(); ++i) {
        MendRow planned = row(i);
        if (const auto found = jobs.find(planned.job.input); found != jobs.end()) {
            planned.job = found->second;
        } else {
            planned.job.error = is_taken(planned.job.input) ? "it is in the folder that the copies go to"
                                                            : "it is no longer there";
        }
        planned.reason = without_name(planned.job.error, planned.job.input);
        if (!planned.reason.empty()) planned.outcome = MendOutcome::skipped;
        set_row(i, std::move(planned));
    }
    std::vector<Path> inputs(plan.jobs.size());
    std::ranges::transform(plan.jobs, inputs.begin(), &FixJob::input);
    const MapGuides guides = find_texture_sets(inputs);
    const bool has_sets = std::ranges::any_of(order_.files, [&](const FoundFile& file) {
        const std::optional<MapGuide> guide = guide_of(guides, file.path);
        return guide && guide->mask;
    });
    const std::lock_guard lock(mutex_);
    tally_.has_sets = has_sets;
}

void MendRun::take_turns(bool dry_run, const Progress& progress) {
    FixOptions how = options();
    how.dry_run = dry_run;
    const std::size_t count = order_.files.size();
    for (std::size_t i = 0; i < count; ++i) {
        MendRow turn = row(i);
        if (turn.outcome != MendOutcome::waiting) continue;
        const Progress step = [&](float fraction) {
            report(progress, (static_cast<float>(i) + fraction) / static_cast<float>(count));
            if (stopping_) throw Cancelled();
        };
        try {
            step(0);
            mend_row(turn, how, step);
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            turn.outcome = dry_run ? MendOutcome::skipped : MendOutcome::failed;
            turn.reason = without_name(describe(error), turn.job.input);
        }
        set_row(i, std::move(turn));
    }
}

void MendRun::rehearse(const Progress& progress) {
    if (stopping_) return;
    try {
        plan();
        take_turns(true, progress);
    } catch (const std::exception& error) {
        const std::lock_guard lock(mutex_);
        tally_.error = describe(error);
    }
    if (!stopping_) end_phase(Phase::rehearsed);
}

void MendRun::confirm() {
    if (const Tally now = tally(); now.phase != Phase::rehearsed || !now.error.empty()) return;
    for (std::size_t i = 0; i < order_.files.size(); ++i) {
        if (MendRow next = row(i); is_written(next.outcome)) {
            next.outcome = MendOutcome::waiting;
            set_row(i, std::move(next));
        }
    }
    const std::lock_guard lock(mutex_);
    tally_.phase = Phase::writing;
}

void MendRun::write(const Progress& progress) {
    if (tally().phase != Phase::writing) return;
    take_turns(false, progress);
    end_phase(Phase::ended);
}

void MendRun::set_row(std::size_t index, MendRow row) {
    const std::lock_guard lock(mutex_);
    const auto replaces = [](const MendRow& one) {
        return one.replaces && is_written(one.outcome) ? 1U : 0U;
    };
    --tally_.outcomes.at(static_cast<std::size_t>(rows_[index].outcome));
    ++tally_.outcomes.at(static_cast<std::size_t>(row.outcome));
    tally_.replacing = tally_.replacing + replaces(row) - replaces(rows_[index]);
    rows_[index] = std::move(row);
}

void MendRun::end_phase(Phase next) {
    const std::lock_guard lock(mutex_);
    std::stable_sort(rows_.begin(), rows_.end(),
                     [](const MendRow& a, const MendRow& b) { return a.outcome < b.outcome; });
    tally_.phase = next;
}

MendRun::Tally MendRun::tally() const {
    const std::lock_guard lock(mutex_);
    return tally_;
}

MendRow MendRun::row(std::size_t index) const {
    const std::lock_guard lock(mutex_);
    return rows_[index];
}

std::string describe_tally(const MendRun::Tally& tally) {
    const bool real = tally.phase >= MendRun::Phase::writing;
    std::vector<std::string> parts;
    const auto add = [&](MendOutcome outcome, std::string_view words) {
        if (tally.of(outcome) > 0) parts.push_back(fmt::format("{} {}", tally.of(outcome), words));
    };
    add(MendOutcome::mended, real ? "mended" : "to mend");
    add(MendOutcome::copied, real ? "copied" : "to copy");
    add(MendOutcome::unchanged, "with nothing to mend");
    add(MendOutcome::skipped, "skipped");
    add(MendOutcome::failed, "failed");
    if (tally.phase == MendRun::Phase::ended) add(MendOutcome::waiting, "not written");
    return join(parts, ", ");
}

}  // namespace fringe::ui
