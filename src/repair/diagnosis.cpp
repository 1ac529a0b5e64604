#include "repair/diagnosis.h"

namespace fringe {

std::vector<Finding> diagnose(const ImageFile& file, const Path&, const InputOptions&) {
    std::vector<Finding> findings;
    if (!file.has_alpha) {
        findings.push_back({"no-alpha", Severity::note, "The file has no alpha channel.",
                            "Give a mask with --alpha FILE.", "No transparency"});
    }
    return findings;
}

}  // namespace fringe
