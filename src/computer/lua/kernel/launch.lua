-- How a system starts the user's program: the global `_LAUNCH`, which it takes away before the program can see it.

local kernel = ...
local host = kernel.host

local path, source, arguments = host.program()
if not path then return end

local launch = { path = path }
local exitCode

-- Goes on with the program for as long as it yields. `coroutine` is the system's own.
local function follow(coroutine, thread, ok, ...)
  if ok and coroutine.status(thread) ~= "dead" then
    return follow(coroutine, thread, coroutine.resume(thread, coroutine.yield(...)))
  end
  if ok then return end
  local problem = ...
  -- What os.exit raises.
  if type(problem) ~= "table" or problem.reason ~= "terminated" then kernel.fail(thread, problem) end
  exitCode = problem.code
end

-- `globals` has the system's `load` and `coroutine`.
function launch.run(globals)
  -- A first line such as #!/bin/lua is blanked, so that the others keep their numbers.
  local program, problem = globals.load(source:gsub("^#![^\r\n]*", ""), "=" .. path, "t", globals)
  if not program then host.fail(problem:find(path, 1, true) and problem or path .. ": " .. problem) end
  local thread = globals.coroutine.create(program)
  math.randomseed(host.seed())
  host.start()
  kernel.yieldToHost()
  follow(globals.coroutine, thread, globals.coroutine.resume(thread, table.unpack(arguments)))
end

function launch.finish()
  host.finish(exitCode)
end

-- OpenOS hides the errors of listeners and timers in a log.
function launch.reportHandlerError(problem)
  local isExit = type(problem) == "table" and problem.reason == "terminated"
  host.warn(isExit and "os.exit ends only the handler, not the program" or tostring(problem))
end

kernel.sandbox._LAUNCH = launch
