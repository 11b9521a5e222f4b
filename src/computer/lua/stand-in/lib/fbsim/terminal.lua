-- Prints text in the window, with control characters, wrapping and scrolling.

local computer = require("computer")
local unicode = require("unicode")
local escapes = require("fbsim/escapes")
local window = require("fbsim/window")

local terminal = {}

local ESCAPE = 27
local CONTROL = "[\a\b\t\n\v\r\15\27]"
local TAB_WIDTH = 8
local MAX_CHARACTER_BYTES = 4

local MOVES = {
  ["\b"] = function(x, y) return x - 1, y end,
  ["\t"] = function(x, y) return x + TAB_WIDTH - (x - 1) % TAB_WIDTH, y end,
  ["\n"] = function(_, y) return 1, y + 1 end,
  ["\v"] = function(x, y) return x, y + 1 end,
  ["\r"] = function(_, y) return 1, y end,
}

-- Draws as much as the row has room for, and gives that part.
local function draw(run)
  local room = window.width - window.x + 1
  local shown, gap = run, ""
  if unicode.wlen(run) > room then
    shown = unicode.wtrunc(run, room + 1)
    -- A wide character that does not fit leaves a blank cell.
    if unicode.wlen(shown) < room then gap = " " end
  end
  window.gpu.set(window.dx + window.x, window.dy + window.y, shown .. gap)
  window.x = window.x + unicode.wlen(shown)
  return shown
end

-- The plain text from `at` on, but no more than can matter to one row. The byte at `at` counts as plain.
local function runAt(text, at)
  local ahead = text:sub(at, at + (math.ceil(window.width) + 1) * MAX_CHARACTER_BYTES)
  local control = ahead:find(CONTROL, 2)
  return control and ahead:sub(1, control - 1) or ahead
end

-- Prints the run at `at`, and gives the place after what was used.
local function printRun(text, at)
  local run = runAt(text, at)
  local shown = draw(run)
  if window.nowrap then return at + #run end
  -- Quirk: a run as long as the window is wide wraps even if a newline follows it in the same write.
  local fillsRow = at + #run <= #text and unicode.len(run) >= window.width
  if shown == run and not fillsRow then return at + #run end
  window.x, window.y = 1, window.y + 1
  return at + #shown
end

local unfinished = ""

function terminal.write(value)
  local text, at, hasBeeped = unfinished .. value, 1, false
  unfinished = ""
  window.measure()
  while at <= #text do
    local afterEscape = text:byte(at) == ESCAPE and escapes.obey(text, at)
    local character = text:sub(at, at)
    window.scroll()
    if afterEscape then
      at = afterEscape
    elseif character == "\27" and escapes.isUnfinished(text, at) then
      unfinished = text:sub(at)
      break
    elseif character == "\27" or not character:find(CONTROL) then
      at = printRun(text, at)
    else
      if MOVES[character] then window.x, window.y = MOVES[character](window.x, window.y) end
      if character == "\a" and not hasBeeped then computer.beep() end
      hasBeeped = hasBeeped or character == "\a"
      at = at + 1
    end
  end
  window.scroll()
  return true
end

return terminal
