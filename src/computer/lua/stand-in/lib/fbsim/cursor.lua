-- The blinking block, which shows only while a program waits for the keyboard.

local window = require("fbsim/window")

local cursor = {}

local BLINK_SECONDS = 0.5

local function cellAtCursor()
  -- After a full row the cursor is past the edge, and only now goes to the next.
  if window.x > window.width then
    window.x, window.y = (window.x - 1) % window.width + 1, window.y + window.x // window.width
    window.scroll()
  end
  local found, character, ink, paper, inkIndex, paperIndex =
    pcall(window.gpu.get, window.dx + window.x, window.dy + window.y)
  if not found or window.x < 1 or window.y < 1 or window.y > window.height then return nil end
  return { character = character, ink = ink, paper = paper, inkIndex = inkIndex, paperIndex = paperIndex }
end

local function paint(cell, isLit)
  local restore = isLit and window.remember()
  if isLit then window.swapPens(window.gpu.setForeground, window.gpu.setBackground) end
  window.gpu.set(window.dx + window.x, window.dy + window.y, cell.character)
  if isLit then restore() end
end

-- Blinks until `pull(seconds)` gives a signal, or `isOver()` says to stop. Gives the signal, as a list.
-- Quirk: meanwhile the pens are those of the cell, and afterwards whatever handlers did to them is undone.
-- The state for that takes the place of any that an escape has saved.
function cursor.await(pull, isOver)
  local cell = cellAtCursor()
  local restore = cell and window.remember()
  if cell then
    window.restoreSaved = restore
    window.gpu.setForeground(cell.inkIndex or cell.ink, cell.inkIndex ~= nil)
    window.gpu.setBackground(cell.paperIndex or cell.paper, cell.paperIndex ~= nil)
    paint(cell, true)
  end
  local isLit, signal = true, nil
  repeat
    signal = table.pack(pull(BLINK_SECONDS))
    isLit = not isLit and not signal[1]
    if cell then paint(cell, isLit) end
  until signal[1] or (isOver and isOver())
  if cell and signal[1] then restore() end
  return signal
end

return cursor
