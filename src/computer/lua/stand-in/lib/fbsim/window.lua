-- The part of the screen that text is printed in, with its cursor. `dx` and `dy` are its offset from the corner.

local window = { dx = 0, dy = 0, x = 1, y = 1, blink = true, nowrap = false }

local gpu = require("component").gpu
window.gpu = gpu

local isStale = true

-- The size is kept, because the GPU gives that of a VRAM buffer while one is active.
function window.measure()
  if isStale then window.width, window.height = window.gpu.getViewport() end
  isStale = false
  return window.width, window.height
end

function window.forgetSize()
  isStale = true
end

-- `screen_resized` comes too late for a program that resizes the screen and prints at once.
for _, name in ipairs({ "setResolution", "setViewport" }) do
  local resize = gpu[name]
  gpu[name] = function(...)
    window.forgetSize()
    return resize(...)
  end
end

local function clamp(value, least, most)
  return math.max(least, math.min(most, value))
end

function window.moveWithin(x, y)
  window.x = clamp(x, 1, window.width)
  window.y = clamp(y, 1, window.height)
end

function window.erase(x, y, width, height)
  window.gpu.fill(window.dx + x, window.dy + y, width, height, " ")
end

-- Moves the text up, or down for a negative count. With none, just enough to bring the cursor's row into view.
function window.scroll(rows)
  local width, height = window.measure()
  local row = clamp(window.y, 1, height)
  if not rows and row == window.y then return 0 end
  local up = clamp(rows or window.y - row, -height, height)
  local kept = height - math.abs(up)
  window.gpu.copy(window.dx + 1, window.dy + 1 + math.max(0, up), width, kept, 0, -up)
  window.erase(1, up < 0 and 1 or kept + 1, width, math.abs(up))
  window.y = row
  return up
end

-- Gives a function that puts the cursor and the pens back as they are now.
function window.remember()
  local x, y, blink = window.x, window.y, window.blink
  local ink, inkIsIndex = window.gpu.getForeground()
  local paper, paperIsIndex = window.gpu.getBackground()
  return function()
    window.x, window.y, window.blink = x, y, blink
    window.gpu.setBackground(paper, paperIsIndex)
    window.gpu.setForeground(ink, inkIsIndex)
  end
end

function window.swapPens(setInk, setPaper)
  local rgb, index = setPaper(window.gpu.getForeground())
  setInk(index or rgb, index ~= nil)
end

window.measure()

return window
