#include "render/renderer.h"

#include <algorithm>

#include "core/srgb.h"
#include "document/loading/samples.h"
#include "gl/workarounds.h"
#include "render/measure/error_map.h"
#include "render/passes/backdrop.h"
#include "render/passes/compositor.h"

namespace fringe {
namespace {

// Whatever happens, leaves GL as the window's own drawing expects it.
struct RestoreState {
    RestoreState() {
        for (const GLenum capability : {GL_BLEND, GL_SCISSOR_TEST, GL_CULL_FACE, GL_FRAMEBUFFER_SRGB})
            glDisable(capability);
        glActiveTexture(GL_TEXTURE0);
    }
    RestoreState(const RestoreState&) = delete;
    RestoreState& operator=(const RestoreState&) = delete;
    ~RestoreState() {
        glDisable(GL_DEPTH_TEST);
        glDepthMask(GL_TRUE);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        glBindVertexArray(0);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }
};

GLenum target_format(const Pipeline& pipeline) {
    if (pipeline.reference) return GL_RGBA32F;
    return pipeline.target.srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8;
}

// Only a float target holds linear light as it is; an sRGB format keeps code values.
bool holds_linear_floats(const Pipeline& pipeline) {
    return pipeline.reference && pipeline.target.srgb;
}

// Whether a blit between `target` and a plain surface leaves code values alone.
bool can_blit(const Surface& target) {
    return target.format() != GL_SRGB8_ALPHA8 || target.is_view() || blits_keep_srgb_codes();
}

const Surface& ensure_picture(std::optional<Surface>& picture, Size size) {
    const Surface& surface = ensure_surface(picture, size, GL_RGBA8);
    // Destination alpha is whatever the blend left, and must not let the window show through.
    glBindTexture(GL_TEXTURE_2D, surface.texture());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_A, GL_ONE);
    return surface;
}

Image8 opaque_pixels(const Surface& surface) {
    Image8 image = surface.read<std::uint8_t>().relabel<Image8>();
    for (Rgba8& pixel : image.texels()) pixel.a = 255;
    return image;
}

// Divides before it encodes. Light that exceeds its coverage raises alpha, as straight colour cannot hold it.
Image8 to_straight(const Stored<float>& layer, bool linear, bool keeps_light) {
    Image8 image(layer.width(), layer.height());
    std::transform(layer.texels().begin(), layer.texels().end(), image.texels().begin(), [&](RgbaF texel) {
        const float alpha =
            std::min(keeps_light ? std::max({texel.a, texel.r, texel.g, texel.b}) : texel.a, 1.0F);
        Rgba8 pixel{0, 0, 0, from_unit<std::uint8_t>(alpha)};
        for (int c = 0; c < 3 && pixel.a > 0; ++c) {
            pixel[c] = from_unit<std::uint8_t>(linear ? srgb_encode(texel[c] / alpha) : texel[c] / alpha);
        }
        return pixel;
    });
    return image;
}

}  // namespace

struct Renderer::Parts {
    explicit Parts(Trimming trimming) : cutouts(programs, trimming == Trimming::on) {}

    GlLimits limits = query_limits();
    RenderCounts counts;
    Programs programs;
    ScreenPass screen{programs};
    Backdrop backdrop{programs};
    Compositor cutouts;
    Uploads uploads;
    World world;
    std::uint64_t stage = 0;  // counts changes of the world
    bool stage_is_ready = false;

    void copy(GLuint color, const std::string& defines) {
        screen.use("copy.frag", defines).set_texture("u_color", 0, color);
        screen.draw();
    }

    void resolve(const Surface& samples, const Surface& target) {
        target.bind();
        set_enabled(GL_FRAMEBUFFER_SRGB, target.format() == GL_SRGB8_ALPHA8);
        const Program& program = screen.use("resolve.frag");
        program.set_texture("u_samples", 0, samples.texture(), GL_TEXTURE_2D_MULTISAMPLE);
        program.set("u_count", samples.samples());
        screen.draw();
        glDisable(GL_FRAMEBUFFER_SRGB);
    }

    // Binds `target` and gives it the backdrop's depth, and its colour unless `clear`.
    void begin(const Surface& target, const Pipeline& pipeline, bool clear) {
        const std::string color =
            clear ? define_if("CLEAR") : define_if("DECODE", holds_linear_floats(pipeline));
        const Background& background = world.scene.background;
        const bool is_one_color = background.kind == BackgroundKind::color && backdrop.depth() == 0;
        if (target.samples() == 1 && color.empty() && (is_one_color || can_blit(target))) {
            if (!is_one_color) backdrop.color().copy_to(target);
            target.bind(backdrop.depth());
            if (is_one_color) clear_to(background.color);
            return;
        }
        target.bind(backdrop.depth());
        const bool copies_depth = target.samples() > 1 && backdrop.depth() != 0;
        if (target.samples() > 1) glClear(GL_DEPTH_BUFFER_BIT);
        const std::string defines = color + define_if("WITH_DEPTH", copies_depth);
        screen.use("copy.frag", defines).set_texture("u_depth", 1, backdrop.depth());
        set_enabled(GL_DEPTH_TEST, copies_depth);
        glDepthFunc(GL_ALWAYS);
        copy(backdrop.color().texture(), defines);
        glDisable(GL_DEPTH_TEST);
    }

    std::vector<const Upload*> upload(const Pipeline& pipeline, const PaneTextures& textures) {
        if (const std::string reason = unsupported_reason(pipeline, limits); !reason.empty())
            throw Error(reason);
        std::vector<const Upload*> uploaded;
        for (const PreparedPtr& texture : textures) uploaded.push_back(&uploads.get(texture, pipeline));
        counts.texture_uploads = uploads.count();
        return uploaded;
    }

    // Draws the cutouts into `target`, through `samples` if the pipeline has several.
    void draw_cutouts(const Surface& target, std::optional<Surface>& samples, const Pipeline& pipeline,
                      const PaneTextures& textures, bool clear, const Progress& progress = {}) {
        assert(textures.size() == world.assets.textures.size());
        const std::vector<const Upload*> uploaded = upload(pipeline, textures);
        if (pipeline.target.msaa == 1) samples.reset();
        if (pipeline.target.msaa > 1)
            ensure_surface(samples, world.pane, target.format(), pipeline.target.msaa);
        const Surface& drawn = samples ? *samples : target;
        begin(drawn, pipeline, clear);
        counts.cutout_draw_calls +=
            cutouts.draw(drawn, backdrop.depth(), {world, uploaded, progress}, pipeline);
        if (samples) resolve(*samples, target);
    }
};

Image8 PaneView::read() const {
    const RestoreState restore;
    return opaque_pixels(picture_.value());
}

Renderer::Renderer(Trimming trimming) : parts_(std::make_unique<Parts>(trimming)) {}
Renderer::~Renderer() = default;

const GlLimits& Renderer::limits() const {
    return parts_->limits;
}

const RenderCounts& Renderer::counts() const {
    return parts_->counts;
}

void Renderer::set_scene(const Scene& scene, const Assets& assets, Size pane) {
    Parts& parts = *parts_;
    const GlLimits& limits = parts.limits;
    if (std::min(pane.width, pane.height) < 1 || std::max(pane.width, pane.height) > limits.max_target_side) {
        fail("cannot draw a {}x{} pane: {} allows 1 to {} pixels a side", pane.width, pane.height,
             limits.renderer, limits.max_target_side);
    }
    for (const TexturePtr& texture : assets.textures) {
        const int side = std::max(texture->size().width, texture->size().height);
        if (side <= limits.max_texture_side) continue;
        fail(
            "{}: {} texels a side is more than the {} that {} allows; 'fringe check' and 'fringe fix' still "
            "take it",
            texture_name(texture->source), side, limits.max_texture_side, limits.renderer);
    }
    if (!update_world(parts.world, scene, assets, pane) && parts.stage_is_ready) return;
    const RestoreState restore;
    parts.stage_is_ready = false;
    ++parts.stage;
    parts.backdrop.update(parts.world);
    parts.stage_is_ready = true;
}

Pipeline Renderer::as_drawn(const Pipeline& pipeline) const {
    return as_drawn_in(parts_->world, pipeline);
}

bool Renderer::draw(PaneView& view, const Pipeline& asked, const PaneTextures& textures, PaneChannel channel,
                    const Progress& progress) {
    Parts& parts = *parts_;
    assert(parts.stage_is_ready);
    const Pipeline pipeline = as_drawn(asked);
    PaneView::Contents contents{parts.stage, pipeline, textures, channel};
    if (view.contents_ == contents) return false;
    view.contents_.reset();

    const RestoreState restore;
    const Size size = parts.world.pane;
    const GLenum format = target_format(pipeline);
    if (view.size() != size) view.srgb_picture_.reset();
    const Surface& picture = ensure_picture(view.picture_, size);
    // An 8-bit target can be the picture itself, which saves a copy, unless its alpha is wanted.
    const bool shares = format == GL_SRGB8_ALPHA8 && views_keep_their_format();
    const bool direct = (format == GL_RGBA8 || shares) && channel == PaneChannel::color;
    if (shares && !view.srgb_picture_) view.srgb_picture_.emplace(picture, format);
    if (direct) view.target_.reset();
    if (!pipeline.target.layer) view.layer_.reset();
    const Surface& target = !direct  ? ensure_surface(view.target_, size, format)
                            : shares ? *view.srgb_picture_
                                     : picture;
    const Surface& drawn = pipeline.target.layer ? ensure_surface(view.layer_, size, format) : target;

    parts.draw_cutouts(drawn, view.samples_, pipeline, textures, pipeline.target.layer, progress);
    if (pipeline.target.layer && channel == PaneChannel::color) {
        parts.begin(target, pipeline, false);
        const BlendState blend({over, over}, pipeline.target.srgb);
        parts.copy(drawn.texture(), {});
    }

    if (channel == PaneChannel::alpha) {
        picture.bind();
        parts.copy(drawn.texture(), define_if("ALPHA_AS_GREY"));
    } else if (holds_linear_floats(pipeline) || (!direct && !can_blit(target))) {
        picture.bind();
        parts.copy(target.texture(), define_if("ENCODE"));
    } else if (!direct) {
        target.copy_to(picture);
    }
    ++parts.counts.panes_drawn;
    view.contents_ = std::move(contents);
    return true;
}

void Renderer::draw_error_map(PaneView& map, const PaneView& pane, const PaneView& reference, double gain) {
    const RestoreState restore;
    map.contents_.reset();
    map.srgb_picture_.reset();
    ensure_picture(map.picture_, pane.size()).bind();
    const Program& program = parts_->screen.use("error_map.frag");
    for (std::size_t i = 0; i < error_map_stops.size(); ++i) {
        const Rgba8 stop = error_map_stops[i];
        program.set(fmt::format("u_stops[{}]", i).c_str(),
                    glm::vec3(to_unit(stop.r), to_unit(stop.g), to_unit(stop.b)));
    }
    program.set("u_gain", static_cast<float>(gain));
    program.set_texture("u_pane", 0, pane.texture());
    program.set_texture("u_reference", 1, reference.texture());
    parts_->screen.draw();
}

Image8 Renderer::draw_transparent(const Pipeline& pipeline, const PaneTextures& textures) {
    const RestoreState restore;
    // Eight premultiplied bits would not survive the division; sixteen clamp and blend just as they do.
    const Surface layer(parts_->world.pane, pipeline.reference ? GL_RGBA32F : GL_RGBA16);
    std::optional<Surface> samples;
    parts_->draw_cutouts(layer, samples, as_drawn(pipeline), textures, true);
    return to_straight(layer.read<float>(), pipeline.target.srgb,
                       has_glow(parts_->world.assets) || pipeline.blend.rgb.destination == BlendFactor::one);
}

Image8 Renderer::read_backdrop() {
    const RestoreState restore;
    return opaque_pixels(parts_->backdrop.color());
}

std::vector<Stored<float>> Renderer::read_texture(const PreparedPtr& texture, const Pipeline& pipeline) {
    parts_->upload(pipeline, {texture});
    return parts_->uploads.read_back(texture, pipeline);
}

}  // namespace fringe
