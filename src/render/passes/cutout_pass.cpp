#include "render/passes/cutout_pass.h"

#include <algorithm>
#include <bit>
#include <glm/geometric.hpp>
#include <glm/vec4.hpp>
#include <numbers>

#include "gl/buffers.h"
#include "render/passes/pipeline_state.h"

namespace fringe {
namespace {

// Below this height on screen, a card's extra triangles cost more than the pixels they save.
constexpr float least_trimmed_pixels = 72;
constexpr int particle_cards = 3;  // after the values of Cards, in shaders/billboard.vert
constexpr int outline_unit = max_textures;

glm::vec4 unit_color(Rgba8 color) {
    return {to_unit(color.r), to_unit(color.g), to_unit(color.b), to_unit(color.a)};
}

void set_scene_uniforms(const Program& program, const World& world) {
    const Tint& tint = world.scene.tint;
    set_view_uniforms(program, world);
    program.set("u_tint_bottom", unit_color(tint.color));
    program.set("u_tint_top", unit_color(tint.top.value_or(tint.color)));
    program.set("u_opacity", static_cast<float>(tint.opacity));
    const double flat_zoom = FlatMapping(world.scene.flat, world.texture_sizes()[0], world.pane).zoom();
    program.set("u_lod", static_cast<float>(-std::log2(flat_zoom)));
    std::vector<glm::vec2> sizes;
    for (const Size size : world.texture_sizes()) sizes.emplace_back(size.width, size.height);
    glUniform2fv(program.location("u_texture_sizes"), static_cast<GLsizei>(sizes.size()), &sizes[0].x);
}

}  // namespace

CutoutPass::CutoutPass(Programs& programs, bool trims) : programs_(programs), trims_(trims) {
    std::vector<GLushort> indices;
    for (int band = 0; band < outline_bands; ++band) {
        for (const int corner : {0, 1, 2, 2, 1, 3})
            indices.push_back(static_cast<GLushort>(4 * band + corner));
    }
    glBindVertexArray(billboard_array_);
    upload_buffer(GL_ELEMENT_ARRAY_BUFFER, band_indices_, std::span(indices));
    for (GLuint location = 0; location < 4; ++location) glVertexAttribDivisor(location, 1);

    glBindVertexArray(mesh_array_);
    glBindBuffer(GL_ARRAY_BUFFER, mesh_);
    set_attribute(0, 3, AttributeType::floats, sizeof(CutoutVertex), offsetof(CutoutVertex, position));
    set_attribute(1, 2, AttributeType::floats, sizeof(CutoutVertex), offsetof(CutoutVertex, uv));
    set_attribute(2, 4, AttributeType::unit_bytes, sizeof(CutoutVertex), offsetof(CutoutVertex, tint));
    set_attribute(3, 2, AttributeType::whole_bytes, sizeof(CutoutVertex), offsetof(CutoutVertex, texture));
    glBindVertexArray(0);

    glBindTexture(GL_TEXTURE_2D, outlines_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG32F, outline_bands, outline_levels * max_textures, 0, GL_RG, GL_FLOAT,
                 nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

void CutoutPass::update(const World& world) {
    const bool rebuilt = std::exchange(geometry_, world.geometry) != world.geometry;
    std::visit([&](const auto& geometry) { upload(geometry, world, rebuilt); }, *geometry_);
}

void CutoutPass::upload(const CardSet& set, const World& world, bool rebuilt) {
    if (rebuilt) sorter_.set_billboards(set.cards, set.plants.value_or(Cards::facing));
    const std::span<const Billboard> sorted = sorter_.sort(world.view);
    const float pixels_at_unit_depth = static_cast<float>(world.pane.height) / (2 * world.view.half_extent.y);
    const float large_within =
        static_cast<float>(world.scene.forest.size) * pixels_at_unit_depth / least_trimmed_pixels;
    // Nearly sorted by this depth is enough: either kind of drawing is right for any card.
    int low = 0;
    for (int step = static_cast<int>(std::bit_floor(sorted.size())); step > 0; step /= 2) {
        const auto probe = static_cast<std::size_t>(low + step - 1);
        if (probe < sorted.size() &&
            glm::dot(sorted[probe].position - world.view.eye, world.view.forward) > large_within)
            low += step;
    }
    visible_ = static_cast<int>(sorted.size());
    // Only bands with level edges are sure to meet without cracks.
    const bool level_edges = set.plants && set.plants != Cards::crossed;
    distant_ = level_edges ? low : visible_;
    upload_buffer(GL_ARRAY_BUFFER, instances_, sorted, GL_STREAM_DRAW);
}

void CutoutPass::upload(const CutoutMesh& mesh, const World& /*world*/, bool rebuilt) {
    if (rebuilt) upload_buffer(GL_ARRAY_BUFFER, mesh_, std::span(mesh), GL_STREAM_DRAW);
}

void CutoutPass::bind_textures(const Program& program, const Pipeline& pipeline,
                               std::span<const Upload* const> uploads) {
    configure_sampler(sampler_, pipeline);
    for (int unit = 0; std::cmp_less(unit, uploads.size()); ++unit) {
        program.set_texture(fmt::format("u_textures[{}]", unit).c_str(), unit, uploads[unit]->texture);
        glBindSampler(static_cast<GLuint>(unit), sampler_);
    }
}

void CutoutPass::draw_instances(const Program& program, int first, int count, int bands, bool trimmed) {
    // GL 3.3 has no base instance, so the attributes start further in instead.
    const std::size_t start = static_cast<std::size_t>(first) * sizeof(Billboard);
    set_attribute(0, 3, AttributeType::floats, sizeof(Billboard), start + offsetof(Billboard, position));
    set_attribute(1, 2, AttributeType::floats, sizeof(Billboard), start + offsetof(Billboard, height));
    set_attribute(2, 4, AttributeType::unit_bytes, sizeof(Billboard), start + offsetof(Billboard, tint));
    set_attribute(3, 4, AttributeType::whole_bytes, sizeof(Billboard), start + offsetof(Billboard, texture));
    program.set("u_bands", bands);
    program.set("u_trims", trimmed ? 1 : 0);
    glDrawElementsInstanced(GL_TRIANGLES, 6 * bands, GL_UNSIGNED_SHORT, nullptr, count);
}

int CutoutPass::submit(const CutoutMesh& mesh, const Program& /*program*/, const World& world,
                       const Pipeline& /*pipeline*/, std::span<const Upload* const> /*uploads*/) {
    set_enabled(GL_POLYGON_OFFSET_FILL, !kind_of(world.scene).planar);
    glPolygonOffset(-1, -2);
    glBindVertexArray(mesh_array_);
    glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(mesh.size()));
    glDisable(GL_POLYGON_OFFSET_FILL);
    return 1;
}

int CutoutPass::submit(const CardSet& set, const Program& program, const World& world,
                       const Pipeline& pipeline, std::span<const Upload* const> uploads) {
    constexpr double sway_seconds = 4;
    const Scene& scene = world.scene;
    program.set("u_cards", set.plants ? static_cast<int>(*set.plants) : particle_cards);
    program.set("u_wind", glm::vec2(kind_of(scene).motion == Motion::wind ? scene.forest.wind : 0,
                                    2 * std::numbers::pi * std::fmod(scene.time / sway_seconds, 1.0)));
    program.set("u_lod_bias", pipeline.sampling.lod_bias);
    program.set_texture("u_outlines", outline_unit, outlines_);
    glBindVertexArray(billboard_array_);
    glBindBuffer(GL_ARRAY_BUFFER, instances_);

    // A gradient is interpolated across each triangle, so there the cut would show in the rounding.
    const bool cuts =
        can_trim(pipeline) && !scene.tint.top &&
        std::ranges::any_of(uploads, [](const Upload* upload) { return is_worth_trimming(upload->outline); });
    const int whole = cuts ? distant_ : visible_;
    if (whole > 0) draw_instances(program, 0, whole, 1, false);
    if (whole < visible_) draw_instances(program, whole, visible_ - whole, outline_bands, trims_);
    return (whole > 0 ? 1 : 0) + (whole < visible_ ? 1 : 0);
}

int CutoutPass::draw(const World& world, const Pipeline& pipeline, std::span<const Upload* const> uploads) {
    if (uploads.empty()) return 0;
    if (kind_of(world.scene).planar) uploads = uploads.first(1);
    glBindTexture(GL_TEXTURE_2D, outlines_);
    for (int index = 0; std::cmp_less(index, uploads.size()); ++index) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, index * outline_levels, outline_bands, outline_levels, GL_RG,
                        GL_FLOAT, uploads[index]->outline.data());
    }
    const Program& program =
        programs_.use(std::holds_alternative<CardSet>(*geometry_) ? "billboard.vert" : "mesh.vert",
                      "cutout.frag", cutout_defines(pipeline, world, static_cast<int>(uploads.size())));
    set_scene_uniforms(program, world);
    program.set("u_cutoff", pipeline.texture.cutoff);
    bind_textures(program, pipeline, uploads);

    const BlendState blend(pipeline.blend, pipeline.target.srgb,
                           effective_cutout(pipeline) == CutoutMode::coverage);
    // The sort orders the cutouts among themselves; depth only lets the scenery hide them.
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_FALSE);
    const int calls =
        std::visit([&](const auto& geometry) { return submit(geometry, program, world, pipeline, uploads); },
                   *geometry_);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    for (GLuint unit = 0; unit < uploads.size(); ++unit) glBindSampler(unit, 0);
    return calls;
}

}  // namespace fringe
