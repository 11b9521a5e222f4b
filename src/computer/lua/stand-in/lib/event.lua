-- Signals, listeners and timers. Handlers run inside computer.pullSignal, whoever calls it.

local computer = require("computer")
local keyboard = require("keyboard")
local window = require("fbsim/window")

local uptime = computer.uptime
local waitForSignal = computer.pullSignal

-- By id. A handler runs for signals named `key`, for all if that is nil, and also whenever its time has come.
local handlers = {}
local event = { handlers = handlers, push = computer.pushSignal }

-- Handlers run in the order of their ids. OpenOS's own leave 4, 5 and those from 15, and so do the stand-in's.
local function idAfter(id)
  return id == 5 and 15 or id + 1
end

function event.register(key, callback, interval, times)
  local id = 4
  while handlers[id] do id = idAfter(id) end
  local handler = { key = key, callback = callback, interval = interval or math.huge, times = times or 1 }
  handler.timeout = uptime() + handler.interval
  handlers[id] = handler
  return id
end

local function findListener(name, callback)
  checkArg(1, name, "string")
  checkArg(2, callback, "function")
  for id, handler in pairs(handlers) do
    if handler.key == name and handler.callback == callback then return id end
  end
end

function event.listen(name, callback)
  return not findListener(name, callback) and event.register(name, callback, math.huge, math.huge)
end

function event.timer(interval, callback, times)
  checkArg(1, interval, "number")
  checkArg(2, callback, "function")
  checkArg(3, times, "number", "nil")
  return event.register(false, callback, interval, times)
end

function event.cancel(id)
  checkArg(1, id, "number")
  local existed = handlers[id] ~= nil
  handlers[id] = nil
  return existed
end

function event.ignore(name, callback)
  local id = findListener(name, callback)
  return id ~= nil and event.cancel(id)
end

function event.onError(problem)
  local log = io.open("/tmp/event.log", "a")
  if not log then return end
  log:write(tostring(problem), "\n")
  log:close()
end

local function run(id, handler, ...)
  local function retire()
    if handlers[id] == handler then handlers[id] = nil end
  end
  -- Counted first, as the callback may itself wait for signals.
  handler.times = handler.times - 1
  handler.timeout = handler.timeout + handler.interval
  if handler.times <= 0 then retire() end
  local ok, result = pcall(handler.callback, ...)
  if not ok then pcall(event.onError, result) end
  if ok and result == false then retire() end
end

local function dispatch(...)
  local name = ...
  -- Callbacks may add and remove handlers.
  local ids, present = {}, {}
  for id, handler in pairs(handlers) do
    ids[#ids + 1] = id
    present[id] = handler
  end
  table.sort(ids)
  for _, id in ipairs(ids) do
    local handler = present[id]
    if handler.key == nil or handler.key == name or handler.timeout <= uptime() then run(id, handler, ...) end
  end
  return table.pack(...)
end

local lastInterrupt = -math.huge

-- Ctrl+C is a signal, at most once a second. With Alt it is an error.
local function checkInterrupt()
  local isHeld = keyboard.isControlDown() and keyboard.isKeyDown(keyboard.keys.c)
  if not isHeld or uptime() - lastInterrupt <= 1 then return end
  lastInterrupt = uptime()
  if keyboard.isAltDown() then error("interrupted", 0) end
  computer.pushSignal("interrupted", lastInterrupt)
end

function computer.pullSignal(seconds)
  checkArg(1, seconds, "number", "nil")
  local deadline = uptime() + (seconds or math.huge)
  repeat
    checkInterrupt()
    local wake = deadline
    for _, handler in pairs(handlers) do wake = math.min(wake, handler.timeout) end
    local signal = dispatch(waitForSignal(wake - uptime()))
    if signal[1] then return table.unpack(signal, 1, signal.n) end
  until uptime() >= deadline
end

-- Quirk: each signal that the filter refuses starts the timeout again.
function event.pullFiltered(seconds, filter)
  if type(seconds) == "function" then return event.pullFiltered(nil, seconds) end
  checkArg(1, seconds, "number", "nil")
  checkArg(2, filter, "function", "nil")
  while true do
    local signal = table.pack(computer.pullSignal(seconds))
    if signal.n == 0 then return end
    if not filter or filter(table.unpack(signal, 1, signal.n)) then return table.unpack(signal, 1, signal.n) end
  end
end

-- The name is a pattern. Each further value must equal the signal's, unless it is nil.
function event.pull(seconds, pattern, ...)
  if type(seconds) == "string" then return event.pull(nil, seconds, pattern, ...) end
  checkArg(1, seconds, "number", "nil")
  checkArg(2, pattern, "string", "nil")
  local wanted = { ... }
  return event.pullFiltered(seconds, function(name, ...)
    local values = { ... }
    for at, value in pairs(wanted) do
      if values[at] ~= value then return false end
    end
    return not pattern or name:match(pattern)
  end)
end

function event.pullMultiple(...)
  local patterns = table.pack(...)
  local seconds = type(patterns[1]) == "number" and patterns[1] or nil
  local first = seconds and 2 or 1
  for at = first, patterns.n do checkArg(at, patterns[at], "string", "nil") end
  return event.pullFiltered(seconds, function(name)
    for at = first, patterns.n do
      if patterns[at] and name:match(patterns[at]) then return true end
    end
    return patterns.n < first
  end)
end

local function keepHouse(name, _, character, code)
  if name == "screen_resized" then window.forgetSize() end
  if name ~= "key_down" and name ~= "key_up" then return end
  keyboard.pressedChars[character] = name == "key_down" or nil
  keyboard.pressedCodes[code] = name == "key_down" or nil
end

handlers[6] = { callback = keepHouse, interval = math.huge, times = math.huge, timeout = math.huge }

return event
