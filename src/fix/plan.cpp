#include "fix/plan.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/error.h"
#include "core/text.h"
#include "model/model.h"
#include "model/model_walk.h"

namespace fringe {
namespace {

std::string extension_of(FileFormat format) {
    return lowercase(format_name(format));
}

// The files that -o must not touch.
class Inputs {
public:
    void add(const Path& path) {
        by_identity_.emplace(identity(path), path);
        if (has_other_names(path)) hard_linked_.push_back(path);
    }

    const Path* find(const Path& output) const {
        const auto found = by_identity_.find(identity(output));
        if (found != by_identity_.end()) return &found->second;
        if (!has_other_names(output)) return nullptr;
        for (const Path& input : hard_linked_) {
            if (same_file(input, output)) return &input;
        }
        return nullptr;
    }

private:
    static bool has_other_names(const Path& path) { return facts_of(path).names > 1; }

    std::map<Path, Path> by_identity_;
    std::vector<Path> hard_linked_;
};

bool writes_one_file(const FixOptions& options) {
    if (is_folder(options.output) || !options.output.has_filename()) return false;
    if (options.inputs.size() == 1 && !is_folder(options.inputs[0])) return true;
    if (output_format_of(options.output) || is_model_path(options.output) || is_there(options.output)) {
        fail("{}: with a folder or several files to repair, -o must be a folder",
             display_name(options.output));
    }
    return false;
}

MapGuides guides_for(std::span<const FoundFile> files, const FixOptions& options) {
    std::vector<Path> paths(files.size());
    std::ranges::transform(files, paths.begin(), &FoundFile::path);
    return guide_maps(paths, options.masks, options.input);
}

// Under its own name, whatever its format.
bool is_copied_whole(const Path& path, const MapGuide& guide) {
    if (!guide.mask) return true;
    const std::optional<FileFormat> named = format_of_extension(path);
    if (named == FileFormat::png || named == FileFormat::tga || named == FileFormat::jpeg) return false;
    try {
        return !lost_by_rewriting(read_image(path)).empty();
    } catch (const Error&) {
        return true;  // its job will say why
    }
}

FixJob plan_one_file(const FixOptions& options) {
    if (is_model_path(options.inputs[0])) {
        if (is_model_path(options.output)) return {options.inputs[0], options.output};
        fail("{}: for a model, -o must end in .glb or .gltf, or in / for a folder",
             display_name(options.output));
    }
    const std::optional<FileFormat> named = output_format_of(options.output);
    if (!options.format && !named) {
        fail("{}: -o must end in .png, .tga or .dds, or in / for a folder", display_name(options.output));
    }
    if (options.format && named != options.format && (named || has_image_extension(options.output))) {
        fail("{}: the name does not go with --format {}", display_name(options.output),
             extension_of(*options.format));
    }
    return {options.inputs[0], options.output, named ? named : options.format, "",
            guide_of(guide_maps(options.inputs, options.masks, options.input), options.inputs[0])};
}

// In a folder, rather than named itself.
bool is_found_dds(const Path& path, const FixOptions& options) {
    return output_format_of(path) == FileFormat::dds && std::ranges::count(options.inputs, path) == 0;
}

std::vector<FixJob> plan_folder(const FixOptions& options, std::vector<PassedOver>& skipped) {
    const std::vector<FoundFile> files = find_inputs(options.inputs, options.output, options.models, skipped);
    std::vector<FixJob> jobs;
    const MapGuides guides = guides_for(files, options);
    std::map<Path, int> claims;
    std::set<std::pair<Path, Path>> seen;
    for (const FoundFile& file : files) {
        if (!seen.emplace(identity(file.path), file.relative).second) continue;
        const std::optional<FileFormat> own = output_format_of(file.path);
        const std::optional<MapGuide> guide = guide_of(guides, file.path);
        std::optional<FileFormat> format = options.format;
        if (!format && !is_model_path(file.path) && !(guide && is_copied_whole(file.path, *guide)))
            format = own.value_or(FileFormat::png);
        Path output = options.output / file.relative;
        if (format && own != format) output.replace_extension(extension_of(*format));
        ++claims[identity(output)];
        jobs.push_back({file.path, output, format, file.error, guide});
    }
    // leaf.dds was most likely made from the leaf.png beside it, which is to give the new one.
    std::erase_if(jobs, [&](const FixJob& job) {
        if (claims[identity(job.output)] == 1 || !is_found_dds(job.input, options)) return false;
        const auto source = std::ranges::find_if(files, [&](const FoundFile& file) {
            return output_format_of(file.path) != FileFormat::dds &&
                   Path(file.path).replace_extension(job.input.extension()) == job.input;
        });
        if (source == files.end()) return false;
        --claims[identity(job.output)];
        skipped.push_back({job.input, "its output is made from " + display_name(source->path)});
        return true;
    });
    // leaf.psd beside leaf.png becomes leaf.psd.png.
    for (FixJob& job : jobs) {
        if (claims[identity(job.output)] == 1 || job.output.filename() == job.input.filename()) continue;
        const Path extension = job.output.extension();
        job.output.replace_filename(job.input.filename()) += extension;
    }
    return jobs;
}

std::vector<FixJob> plan_in_place(const FixOptions& options, std::vector<PassedOver>& skipped) {
    std::vector<FixJob> jobs;
    std::map<Path, Path> seen;
    const std::vector<FoundFile> files = find_inputs(options.inputs, {}, options.models, skipped);
    const MapGuides guides = guides_for(files, options);
    for (const FoundFile& file : files) {
        if (file.error.empty() && is_found_dds(file.path, options)) {
            skipped.push_back({file.path, "it is DDS, which is not repaired in place; -o writes a copy"});
        } else if (const auto [first, is_new] = seen.emplace(identity(file.path), file.path); is_new) {
            jobs.push_back({file.path, file.path, std::nullopt, file.error, guide_of(guides, file.path)});
        } else if (first->second != file.path) {
            skipped.push_back({file.path, "it is the same file as " + display_name(first->second)});
        }
    }
    return jobs;
}

void refuse_clashes(std::vector<FixJob>& jobs, const FixOptions& options) {
    Inputs inputs;
    for (const FixJob& job : jobs) {
        inputs.add(job.input);
        for (const Path& named : files_named_by(job.input)) inputs.add(named);
    }
    if (!options.input.opacity_file.empty()) inputs.add(options.input.opacity_file);
    if (options.masks.mask && !options.masks.mask->file.empty()) inputs.add(options.masks.mask->file);
    std::map<Path, const FixJob*> owners;
    for (FixJob& job : jobs) {
        if (!job.error.empty()) continue;
        if (const Path* input = inputs.find(job.output)) {
            job.error =
                fmt::format("{}: not written: {} is the input {}, and only --in-place replaces an input",
                            display_name(job.input), display_name(job.output), display_name(*input));
        } else if (const auto [owner, free] = owners.emplace(identity(job.output), &job); !free) {
            job.error =
                fmt::format("{}: not written: {} is already the output of {}", display_name(job.input),
                            display_name(job.output), display_name(owner->second->input));
        }
    }
}

}  // namespace

std::optional<FileFormat> output_format_of(const Path& path) {
    for (const FileFormat format : {FileFormat::png, FileFormat::tga, FileFormat::dds}) {
        if (lowercase(display_name(path.extension())) == "." + extension_of(format)) return format;
    }
    return std::nullopt;
}

FixPlan plan_fix(const FixOptions& options) {
    std::vector<PassedOver> skipped;
    std::vector<FixJob> jobs = options.in_place()         ? plan_in_place(options, skipped)
                               : writes_one_file(options) ? std::vector{plan_one_file(options)}
                                                          : plan_folder(options, skipped);
    const std::vector<std::string>& dds_flags = options.repair.dds.named;
    if (!dds_flags.empty() &&
        std::ranges::any_of(jobs, [](const FixJob& job) { return job.format != FileFormat::dds; })) {
        fail("--{} applies only to DDS; use -o NAME.dds or --format dds", dds_flags.back());
    }
    std::ranges::stable_sort(skipped, {}, &PassedOver::path);
    if (!options.in_place()) refuse_clashes(jobs, options);
    return {std::move(jobs), std::move(skipped)};
}

}  // namespace fringe
