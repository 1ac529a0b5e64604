# Draws texture.png as the SHOT_ variables say, with a Sprite or a Sprite3D, into shot.png.
extends SceneTree


func number(name):
	return float(OS.get_environment("SHOT_" + name))


# What the editor's importer does by default, less compression. Fix Alpha Border is fix_alpha_edges.
func import_texture(flags):
	var image = Image.new()
	image.load("res://texture.png")
	if not OS.has_environment("SHOT_SHADER"):
		image.fix_alpha_edges()
	var texture = ImageTexture.new()
	texture.create_from_image(image, flags)
	return texture


func add_sprite(texture):
	var sprite = Sprite.new()
	sprite.texture = texture
	sprite.centered = false
	sprite.position = Vector2(number("LEFT"), number("TOP"))
	sprite.scale = Vector2.ONE * number("ZOOM")
	if OS.has_environment("SHOT_SHADER"):
		sprite.material = ShaderMaterial.new()
		sprite.material.shader = Shader.new()
		sprite.material.shader.code = OS.get_environment("SHOT_SHADER")
	root.add_child(sprite)


func scissor_material(texture):
	var material = SpatialMaterial.new()
	material.flags_unshaded = true
	material.params_cull_mode = SpatialMaterial.CULL_DISABLED
	material.albedo_texture = texture
	material.params_use_alpha_scissor = true
	material.params_alpha_scissor_threshold = number("SCISSOR")
	return material


func add_sprite_3d(texture, background):
	var side = number("SIDE")
	var middle = Vector2(number("LEFT"), number("TOP")) + (texture.get_size() * number("ZOOM") - Vector2(side, side)) / 2
	var sprite = Sprite3D.new()
	sprite.texture = texture
	sprite.pixel_size = number("ZOOM") / side
	sprite.translation = Vector3(middle.x / side, -middle.y / side, -1)
	if OS.has_environment("SHOT_SCISSOR"):
		sprite.material_override = scissor_material(texture)
	root.add_child(sprite)
	var camera = Camera.new()
	camera.set_orthogonal(1, 0.1, 10)
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	camera.environment.background_color = background
	root.add_child(camera)


func _initialize():
	var background = Color(OS.get_environment("SHOT_BACKGROUND"))
	VisualServer.set_default_clear_color(background)
	if OS.has_environment("SHOT_3D"):
		add_sprite_3d(import_texture(Texture.FLAG_FILTER | Texture.FLAG_MIPMAPS), background)
	else:
		add_sprite(import_texture(Texture.FLAG_FILTER))
	for _frame in 3:
		yield(VisualServer, "frame_post_draw")
	var image = root.get_texture().get_data()
	image.flip_y()
	image.convert(Image.FORMAT_RGB8)
	image.save_png("res://shot.png")
	quit()
