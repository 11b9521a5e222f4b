-- The screen as a terminal.

local component = require("component")
local computer = require("computer")
local event = require("event")
local cursor = require("fbsim/cursor")
local editor = require("fbsim/line-editor")
local window = require("fbsim/window")

local term = { window = window, scroll = window.scroll }

function term.isAvailable() return true end
function term.gpu() return window.gpu end
function term.screen() return window.gpu.getScreen() end
function term.keyboard() return component.keyboard.address end
function term.getCursor() return window.x, window.y end
function term.getCursorBlink() return window.blink end
function term.setCursorBlink(blinks) window.blink = blinks end

function term.bind(gpu)
  checkArg(1, gpu, "table")
  window.gpu = gpu
  window.forgetSize()
end

function term.setCursor(x, y)
  checkArg(1, x, "number")
  checkArg(2, y, "number")
  window.x, window.y = x, y
end

function term.getViewport()
  local width, height = window.measure()
  return width, height, window.dx, window.dy, window.x, window.y
end

function term.setViewport(width, height, dx, dy, x, y)
  checkArg(1, width, "number")
  checkArg(2, height, "number")
  window.width, window.height = width, height
  window.dx, window.dy = dx or 0, dy or 0
  window.x, window.y = x or 1, y or 1
end

function term.getGlobalArea()
  return window.dx + 1, window.dy + 1, window.measure()
end

function term.clear()
  window.scroll(math.huge)
  window.x, window.y = 1, 1
end

function term.clearLine()
  term.write("\27[2K\27[999D")
end

-- Text wraps unless `wraps` is false.
function term.write(value, wraps)
  local before = window.nowrap
  io.flush()
  window.nowrap = wraps == false
  io.write(value)
  io.flush()
  window.nowrap = before
end

-- The table is the history, newest first, and may also hold the other settings by name, and `nowrap`.
function term.read(history, dobreak, hint, pwchar, filter)
  local named = history or {}
  editor.settings = {
    history = named,
    nowrap = named.nowrap,
    dobreak = dobreak ~= false and named.dobreak,
    hint = hint or named.hint,
    pwchar = pwchar or named.pwchar,
    filter = filter or named.filter,
  }
  return io.stdin:readLine(false)
end

-- As event.pull, with the cursor showing.
function term.pull(...)
  local filter = table.pack(...)
  local first = type(filter[1]) == "number" and 2 or 1
  local deadline = first == 2 and computer.uptime() + filter[1] or math.huge
  local function pull(seconds) return event.pull(seconds, table.unpack(filter, first, filter.n)) end
  local function isOver() return computer.uptime() > deadline end
  while not isOver() do
    local signal = cursor.await(pull, isOver)
    -- Quirk: a signal that is only a name is lost.
    if signal.n > 1 then return table.unpack(signal, 1, signal.n) end
  end
end

require("fbsim/missing").mark(term, "term", "internal stream")

return term
