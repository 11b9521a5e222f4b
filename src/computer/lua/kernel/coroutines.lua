-- A yield to the host passes through the program's own coroutines, unseen by them.

local kernel = ...
local enter = kernel.enter
local resume, yield, isyieldable = coroutine.resume, coroutine.yield, coroutine.isyieldable

-- The first value of such a yield. No program can get hold of it.
local FOR_HOST = {}
local root = coroutine.running()

-- Given up when memory runs out, to leave room for reporting that.
local reserve = ("\0"):rep(64 * 1024)

-- Without `seconds` the yield only lets time pass, so it is left out where Lua allows none, as inside a sort.
function kernel.yieldToHost(seconds)
  if coroutine.running() == root then
    yield(seconds)
  elseif seconds or isyieldable() then
    yield(FOR_HOST, seconds)
  end
end

local function afterResume(thread, ok, ...)
  enter()
  local first, seconds = ...
  if not ok and first == "not enough memory" and reserve then reserve = nil end
  if not rawequal(first, FOR_HOST) then return ok, ... end
  kernel.yieldToHost(seconds)
  enter(thread)
  return afterResume(thread, resume(thread))
end

function kernel.resume(thread, ...)
  if coroutine.status(thread) == "suspended" then enter(thread) end
  return afterResume(thread, resume(thread, ...))
end

local function describe(problem)
  local isText = type(problem) == "string" or type(problem) == "number"
  local meta = not isText and debug.getmetatable(problem)
  if isText or (meta and rawget(meta, "__tostring")) then return tostring(select(2, pcall(tostring, problem))) end
  return ("(error object is a %s value)"):format(type(problem))
end

-- Ends the run. A coroutine that an error killed keeps its stack, from which the host takes the traceback.
function kernel.fail(thread, problem)
  local message = describe(problem)
  enter(thread)
  kernel.host.fail(message)
end
