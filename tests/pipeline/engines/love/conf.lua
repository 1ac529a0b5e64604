function love.conf(settings)
    settings.window.width = tonumber(os.getenv("SHOT_SIDE"))
    settings.window.height = settings.window.width
    settings.gammacorrect = os.getenv("SHOT_GAMMACORRECT") ~= nil
    settings.modules.audio = false
end
