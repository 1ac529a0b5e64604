// An atlas as every command sees it.
#pragma once

#include "check/atlas/gutters.h"
#include "codecs/cutout.h"
#include "repair/bleed/bleed.h"

namespace fringe {

struct SheetLayout {
    Atlas atlas;               // no sprites if the file is not taken for an atlas
    std::optional<Grid> grid;  // if they are its cells; with its gutters
    AtlasOptions asked;
    BleedOptions bleed;  // keeps colour inside each sprite
    std::string remark;  // a sentence, if the gutters may not be what the user expects
};

// Near enough to find its page in a description.
inline Path path_of(const ImageFile& file) {
    return file.name;
}

// The grid is that of `atlas` or, if that says nothing, of `bleed`, with the gutters of settle_grid.
// Throws Error.
SheetLayout lay_out_sheet(const ImageFile& file, AtlasOptions atlas, const BleedOptions& bleed);

// A description's word that the page is premultiplied counts as the file's own, unless `input` overrules it.
// Returns whether it did.
bool declare_premultiplied(ImageFile& file, const Atlas& atlas, const InputOptions& input);

}  // namespace fringe
