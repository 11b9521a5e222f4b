-- The globals of a computer with no system loaded. What is not named here cannot be reached.
--
-- Facts: machine.lua of OpenComputers 1.8.3.

local kernel = ...
local host = kernel.host

local function pick(library, names)
  local picked = {}
  for name in names:gmatch("%S+") do picked[name] = library[name] end
  return picked
end

local function checkArg(position, value, ...)
  local actual = type(value)
  if actual == ... then return end
  for at = 2, select("#", ...) do
    if actual == select(at, ...) then return end
  end
  error(("bad argument #%d (%s expected, got %s)"):format(position, table.concat({ ... }, " or "), actual), 3)
end

local sandbox = pick(_G, [[
  _VERSION assert error ipairs next pairs pcall rawequal rawget rawlen rawset select tonumber tostring type xpcall
]])
sandbox._G = sandbox
sandbox.checkArg = checkArg

-- Bytecode can break out of any sandbox.
function sandbox.load(chunk, name, _, environment)
  return load(chunk, name, "t", environment or sandbox)
end

-- The strings' metatable is shared with the kernel.
function sandbox.getmetatable(value)
  if type(value) == "string" then return nil end
  return getmetatable(value)
end

-- No hook runs in a finalizer, so nothing could stop one. Lua looks for `__gc` only at this moment.
function sandbox.setmetatable(object, meta)
  local finalizer = type(meta) == "table" and rawget(meta, "__gc")
  if type(meta) == "table" then rawset(meta, "__gc", nil) end
  local ok, result = pcall(setmetatable, object, meta)
  if finalizer then rawset(meta, "__gc", finalizer) end
  if not ok then error(result, 2) end
  return result
end

sandbox.string = pick(string, [[
  byte char dump find format gmatch gsub len lower match pack packsize rep reverse sub unpack upper
]])
sandbox.table = pick(table, "concat insert move pack remove sort unpack")
sandbox.utf8 = pick(utf8, "char charpattern codepoint codes len offset")

sandbox.coroutine = pick(coroutine, "create isyieldable running status yield")

function sandbox.coroutine.resume(thread, ...)
  checkArg(1, thread, "thread")
  return kernel.resume(thread, ...)
end

local function raising(ok, ...)
  if not ok then error((...), 0) end
  return ...
end

function sandbox.coroutine.wrap(body)
  local thread = coroutine.create(body)
  return function(...) return raising(kernel.resume(thread, ...)) end
end

sandbox.math = pick(math, [[
  abs acos asin atan ceil cos deg exp floor fmod huge log max maxinteger min mininteger modf pi rad random sin sqrt tan
  tointeger type ult
]])
sandbox.math.atan2 = math.atan
function sandbox.math.randomseed(seed) math.randomseed(math.floor(seed)) end
function sandbox.math.pow(base, power) return base ^ power end
function sandbox.math.ldexp(fraction, power) return fraction * 2.0 ^ power end
function sandbox.math.cosh(x) return host.hyperbolic("cosh", x + 0.0) + 0.0 end
function sandbox.math.sinh(x) return host.hyperbolic("sinh", x + 0.0) + 0.0 end
function sandbox.math.tanh(x) return host.hyperbolic("tanh", x + 0.0) + 0.0 end

function sandbox.math.frexp(x)
  local fraction, power = x + 0.0, 0
  if fraction == 0 or math.abs(fraction) == math.huge then return fraction, 0 end
  while math.abs(fraction) >= 1 do fraction, power = fraction / 2, power + 1 end
  while math.abs(fraction) < 0.5 do fraction, power = fraction * 2, power - 1 end
  return fraction, power
end

sandbox.os = { date = host.date }
function sandbox.os.clock() return host.clock() + 0.0 end
function sandbox.os.difftime(later, earlier) return later - earlier end

function sandbox.os.time(date)
  checkArg(1, date, "table", "nil")
  return host.time(date) + 0.0
end

-- These give names and numbers, never a value or a function.
sandbox.debug = { traceback = debug.traceback }
function sandbox.debug.getlocal(...) return (debug.getlocal(...)) end
function sandbox.debug.getupvalue(...) return (debug.getupvalue(...)) end

function sandbox.debug.getinfo(...)
  local info = debug.getinfo(...)
  return info and pick(info, [[
    currentline istailcall isvararg lastlinedefined linedefined name namewhat nparams nups short_src source what
  ]])
end

local function text(value)
  if type(value) == "string" then return value end
  if type(value) == "number" then return tostring(value) end
  error(("bad argument #1 (string expected, got %s)"):format(type(value)), 0)
end

local function integer(position, value)
  if math.type(value) == "integer" then return value end
  local number = tonumber(value)
  if not number then error(("bad argument #%d (number expected, got %s)"):format(position, type(value)), 0) end
  return (math.modf(number))
end

local unicode = {}
for name in ("charWidth isWide len lower reverse upper wlen"):gmatch("%S+") do
  local call = host[name]
  unicode[name] = function(value) return call(text(value)) end
end
function unicode.sub(value, from, to) return host.sub(text(value), integer(2, from), to and integer(3, to) or nil) end
function unicode.wtrunc(value, width) return host.wtrunc(text(value), integer(2, width)) end

function unicode.char(...)
  local codes = table.pack(...)
  for at = 1, codes.n do codes[at] = integer(at, codes[at]) end
  return host.char(table.unpack(codes, 1, codes.n))
end
sandbox.unicode = unicode

kernel.sandbox = sandbox
kernel.checkArg = checkArg
