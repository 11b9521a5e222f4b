-- The ANSI escapes that OpenOS obeys. Any other is printed as it is.

local window = require("fbsim/window")

local escapes = {}

local BLACK, WHITE = 0x000000, 0xFFFFFF
local COLORS = { [0] = BLACK, 0xFF0000, 0x00FF00, 0xFFFF00, 0x0000FF, 0xFF00FF, 0x00B6FF, WHITE }
local RESET, BLINK, REVERSE, FIRST_INK, FIRST_PAPER = 0, 5, 7, 30, 40

-- Quirk: reverse swaps the pens there and then, and their roles only for the rest of this one escape.
local function setStyle(list)
  local setInk, setPaper = window.gpu.setForeground, window.gpu.setBackground
  for digits in (list == ";" and list or list .. ";"):gmatch("(%d*);") do
    local code = tonumber(digits) or RESET
    if code == RESET then
      setPaper(BLACK)
      setInk(WHITE)
    elseif code == BLINK then
      window.blink = true
    elseif code == REVERSE then
      window.swapPens(setInk, setPaper)
      setInk, setPaper = setPaper, setInk
    elseif COLORS[code - FIRST_INK] then
      setInk(COLORS[code - FIRST_INK])
    elseif COLORS[code - FIRST_PAPER] then
      setPaper(COLORS[code - FIRST_PAPER])
    end
  end
end

-- Until something has been saved.
function window.restoreSaved()
  window.x, window.y = 1, 1
  setStyle("0")
end

local function saveOrRestore(letter)
  if letter == "7" or letter == "s" then window.restoreSaved = window.remember() else window.restoreSaved() end
end

local STEPS = { A = { 0, -1 }, B = { 0, 1 }, C = { 1, 0 }, D = { -1, 0 } }

local function step(digits, letter)
  local count = tonumber(digits) or 1
  window.moveWithin(window.x + STEPS[letter][1] * count, window.y + STEPS[letter][2] * count)
end

local function place(row, column)
  window.moveWithin(tonumber(column) or 1, tonumber(row) or 1)
end

-- The part is 1 for up to the cursor, 2 for all, and otherwise from the cursor on.
local function eraseInLine(part)
  local from = (part == "1" or part == "2") and 1 or window.x
  local to = part == "1" and window.x or window.width
  window.erase(from, window.y, to - from + 1, 1)
end

local function eraseInWindow(part)
  eraseInLine(part)
  local from = (part == "1" or part == "2") and 1 or window.y + 1
  window.erase(1, from, window.width, part == "1" and window.y - 1 or window.height)
end

-- Quirk: D and E should go down, but OpenOS 1.8.3 takes both for M.
local function goUp()
  window.y = window.y - 1
end

local function reportPosition()
  io.stdin.unread = ("%s\27[%d;%dR"):format(io.stdin.unread, window.y, window.x)
end

local RULES = {
  { "^\27%[([%d;]*)m", setStyle },
  { "^\27%[(%d*)([ABCD])", step },
  { "^\27%[(%d*);(%d*)[Hf]", place },
  { "^\27%[[Hf]", place },
  { "^\27%[([012]?)K", eraseInLine },
  { "^\27%[([012]?)J", eraseInWindow },
  { "^\27([78])", saveOrRestore },
  { "^\27%[([su])", saveOrRestore },
  { "^\27[DEM]", goUp },
  { "^\27%[%?7([hl])", function(letter) window.nowrap = letter == "l" end },
  { "^\27%[6n", reportPosition },
}

-- Obeys the escape at `at`, if it is a known one, and gives the place after it.
function escapes.obey(text, at)
  for _, rule in ipairs(RULES) do
    local _, last, first, second = text:find(rule[1], at)
    if last then
      rule[2](first, second)
      return last + 1
    end
  end
end

-- Whether the text ends in the middle of an escape, which a later write may finish.
function escapes.isUnfinished(text, at)
  return at == #text or text:find("^\27%[[%d;]*$", at) or text:find("^\27%[%?7?$", at)
end

return escapes
