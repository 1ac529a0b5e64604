// Triangles with colours at their vertices, and the shapes that plants are made of.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "artwork/curve.h"

namespace fringe::artwork {

struct Material {
    float gloss = 0;         // Strength of the highlight and of the sky's reflection.
    float translucency = 0;  // How much of the light on the far side comes through.
};

struct Vertex {
    vec3 position{0};
    vec3 color{0};
    vec3 normal{0};
    Material material;
};

using Triangle = std::array<int, 3>;

struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<Triangle> triangles;
};

struct Skin {
    float radius;
    vec3 color;
};

// A tube round `curve`, whose skin is given at t along it and an angle round it.
void add_tube(Mesh& mesh, const Curve& curve, int sides, Material material,
              const std::function<Skin(float t, float angle)>& skin);

// A smooth tube that tapers and changes colour evenly.
void add_stem(Mesh& mesh, const Curve& curve, Skin base, Skin tip);

// An ellipsoid that starts at `start` and runs `length` along it.
void add_berry(Mesh& mesh, const Frame& start, float length, Skin skin, Material material, int detail);

struct Blade {
    float half_width;
    float widest = 0.3F;  // Where, from 0 at the base to 1 at the tip.
    float fullness = 1;   // Less than 1 is blunt, more is pointed.
    float fold = 0;       // How far the margins rise, as a share of their distance from the midrib.
    float teeth = 0;      // Depth of a notch at every other segment, as a share of the width.
    float ribs = 0;       // Height of ridges that run lengthwise, as a share of the width.
    int columns = 2;
    Material material;
};

// A leaf or petal along `curve`, coloured at t along it and s from -1 to 1 across it.
void add_blade(Mesh& mesh, const Curve& curve, const Blade& blade,
               const std::function<vec3(float t, float s)>& color);

}  // namespace fringe::artwork
