-- A line that is being typed, as the window shows it: wrapped, or on one row that slides sideways.
-- `place` counts the characters before the cursor.

local unicode = require("unicode")
local terminal = require("fbsim/terminal")
local window = require("fbsim/window")

local Line = {}
Line.__index = Line

-- `disguise` changes what is shown of any text.
function Line.new(slides, disguise)
  local line = { text = "", place = 0, hidden = 0, slides = slides, disguise = disguise }
  return setmetatable(line, Line)
end

function Line:length()
  return unicode.len(self.text)
end

-- The column at which the line starts, settled when it is first drawn on.
function Line:origin()
  if self.text == "" then self.column = window.x end
  return self.column
end

function Line:show(text)
  window.nowrap = self.slides
  terminal.write(self.disguise(text))
end

-- The column and the row, from the line's first, of the cursor after `place` characters.
function Line:spotOf(place)
  local x, y = self:origin(), 0
  for at = 1, place + 1 do
    local width = math.max(1, unicode.wlen(unicode.sub(self.text, at, at)))
    if x + width - 1 > window.width then x, y = 1, y + 1 end
    if at <= place then x = x + width end
  end
  return x, y
end

-- Shows the row again, from the first character that keeps the cursor in view.
function Line:slide(erases)
  local function widthBefore() return unicode.wlen(unicode.sub(self.text, self.hidden + 1, self.place)) end
  local wasHidden = self.hidden
  local under = math.max(1, unicode.wlen(unicode.sub(self.text, self.place + 1, self.place + 1)))
  self.hidden = math.min(self.hidden, self.place)
  while self.hidden < self.place and self.column + widthBefore() + under - 1 > window.width do
    self.hidden = self.hidden + 1
  end
  window.x = self.column
  self:show(unicode.sub(self.text, self.hidden + 1))
  if erases or self.hidden > wasHidden then terminal.write("\27[K") end
  window.x = self.column + widthBefore()
end

function Line:moveTo(wanted)
  local from = self.place
  self.place = math.max(0, math.min(self:length(), wanted))
  if self.place == from then return end
  if self.slides then return self:slide(false) end
  local _, fromRow = self:spotOf(from)
  local x, row = self:spotOf(self.place)
  -- Text that ends at the edge leaves the window's cursor on its last row.
  if window.x > window.width then fromRow = fromRow - 1 end
  window.x, window.y = x, window.y + row - fromRow
  window.scroll()
end

-- Takes out `count` characters at the cursor, and puts `text` before it.
function Line:splice(count, text)
  self:origin()
  local after = unicode.sub(self.text, self.place + count + 1)
  local place = self.place + unicode.len(text)
  self.text = unicode.sub(self.text, 1, self.place) .. text .. after
  if self.slides then
    self.place = place
    return self:slide(count > 0)
  end
  if count > 0 then terminal.write("\27[J") end
  if text ~= "" then self:show(text) end
  if after ~= "" then self:show(after) end
  self.place = self:length()
  self:moveTo(place)
end

function Line:eraseBackTo(place)
  local count = self.place - math.max(0, place)
  if count <= 0 then return end
  self:moveTo(place)
  self:splice(count, "")
end

function Line:replace(text)
  self:moveTo(self:length())
  self:eraseBackTo(0)
  self:splice(0, text)
end

-- Moves as near as it can to a cell of the screen.
function Line:moveToCell(column, row)
  local function distance()
    return (row - window.dy - window.y) * window.width + column - window.dx - window.x
  end
  while distance() > 0 and self.place < self:length() do self:moveTo(self.place + 1) end
  local leftmost = math.max(0, self.hidden - 1)
  while distance() < 0 and self.place > leftmost do self:moveTo(self.place - 1) end
end

return Line
