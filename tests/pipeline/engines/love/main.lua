-- Draws texture.png as the SHOT_ variables say, and writes shot.png to the working folder.
local function number(name) return tonumber(os.getenv("SHOT_" .. name)) end
local function channel(at) return tonumber(os.getenv("SHOT_BACKGROUND"):sub(at, at + 1), 16) / 255 end

local image = love.graphics.newImage("texture.png")
love.graphics.setBackgroundColor(channel(2), channel(4), channel(6))

function love.draw()
    love.graphics.draw(image, number("LEFT"), number("TOP"), 0, number("ZOOM"))
    love.graphics.captureScreenshot(function(pixels)
        local file = assert(io.open("shot.png", "wb"))
        file:write(pixels:encode("png"):getString())
        file:close()
        love.event.quit()
    end)
end
