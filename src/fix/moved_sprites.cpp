#include "fix/moved_sprites.h"

#include <set>

#include "check/atlas/description.h"
#include "core/text.h"
#include "fix/fix_file.h"
#include "repair/extrude.h"

namespace fringe {
namespace {

NewPage new_page(const FixJob& job, const ExtrusionReport& report, const Path& description) {
    std::map<TexelRect, TexelRect, ReadingOrder> places;
    for (std::size_t i = 0; i < report.were.size(); ++i) places[report.were[i]] = report.sprites[i].rect;
    const auto move = [places, name = display_name(description)](const TexelRect& from) {
        if (!places.contains(from)) fail("{}: it changed while it was in use", name);
        return places.at(from);
    };
    return {
        job.input, job.output, {.size = report.size, .move = move, .premultiplied = report.premultiplied}};
}

// Returns the copy's text, and says in `done` what it holds.
std::string describe_pages(const Path& description, const Path& copy, std::span<const NewPage> pages,
                           FixReport& done) {
    EditedDescription edited = edited_description(description, copy, pages);
    const bool several = pages.size() > 1;
    done.notes.push_back(fmt::format("{} describes the {}. {} is untouched, and fits only the old {}.",
                                     display_name(copy),
                                     several ? fmt::format("{} new pages", pages.size()) : "new image",
                                     display_name(description), several ? "ones" : "one"));
    if (!edited.kept.empty()) {
        done.notes.push_back(
            fmt::format("For its other pages, {} still names the originals: {}. Fix all the pages in one run "
                        "to have them "
                        "in one description.",
                        display_name(copy), join(edited.kept, ", ")));
    }
    return std::move(edited.text);
}

}  // namespace

std::string describe_moved_sprites(const FixJob& job, const AtlasOptions& atlas, FixReport& done) {
    if (same_file(job.output, atlas.description))
        fail("{}: not replaced: it is the atlas's description", display_name(job.output));
    if (!done.extrusion || !done.extrusion->moved()) return {};
    ExtrusionReport& report = *done.extrusion;
    if (same_file(job.input, job.output)) {
        fail(
            "{}: not replaced: making gutters moves the sprites, so every coordinate into it would be wrong; "
            "write a copy with -o{}",
            display_name(job.input),
            report.room > 0 ? fmt::format(", or use --extrude {}, which fits", report.room) : "");
    }
    if (atlas.description.empty()) return {};

    Path& copy = report.description = job.output;
    copy.replace_extension(atlas.description.stem().extension() == ".atlas" ? ".atlas" : "") +=
        atlas.description.extension();
    const bool shared = !job.page_outputs.empty();
    if (shared) copy = job.page_outputs[0].parent_path() / atlas.description.filename();
    const std::vector<Path> outputs = shared ? job.page_outputs : std::vector{job.output};
    if (copy == job.output || same_file(copy, atlas.description) ||
        (is_there(copy) && !is_earlier_copy(copy, atlas.description, outputs))) {
        fail(
            "{}: not written: the sprites move, and their new description would replace {}; choose another "
            "name",
            display_name(job.output), display_name(copy));
    }
    if (shared) return {};
    return describe_pages(atlas.description, copy, std::vector{new_page(job, report, atlas.description)},
                          done);
}

void share_description(std::span<FixJob> jobs, const AtlasOptions& atlas) {
    if (atlas.description.empty()) return;
    std::vector<Path> inputs(jobs.size());
    std::ranges::transform(jobs, inputs.begin(), &FixJob::input);
    const std::vector<std::optional<std::size_t>> pages = find_pages(atlas.description, inputs);
    std::set<std::size_t> taken;  // a second image of one page keeps a description of its own
    std::vector<FixJob*> sharing;
    std::vector<Path> outputs;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::optional<std::size_t> page = pages[i];
        if (!page || !jobs[i].error.empty() || !taken.insert(*page).second) continue;
        sharing.push_back(&jobs[i]);
        outputs.push_back(jobs[i].output);
    }
    if (sharing.size() < 2) return;
    for (FixJob* job : sharing) job->page_outputs = outputs;
}

void write_shared_description(std::span<const FixJob> jobs, const FixOptions& options,
                              std::span<FixReport> reports) {
    const Path& description = options.repair.atlas.description;
    std::vector<NewPage> pages;
    std::vector<ExtrusionReport*> extrusions;
    FixReport* last = nullptr;
    Path copy;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        std::optional<ExtrusionReport>& extrusion = reports[i].extrusion;
        if (jobs[i].page_outputs.empty() || !reports[i].written || !extrusion) continue;
        pages.push_back(new_page(jobs[i], *extrusion, description));
        extrusions.push_back(&*extrusion);
        last = &reports[i];
        if (extrusion->moved()) copy = extrusion->description;
    }
    if (!last || copy.empty()) return;
    for (ExtrusionReport* extrusion : extrusions) extrusion->description = copy;
    const std::string text = describe_pages(description, copy, pages, *last);
    if (options.dry_run) return;
    make_folder_for(copy);
    write_file(copy, as_bytes(text));
}

}  // namespace fringe
