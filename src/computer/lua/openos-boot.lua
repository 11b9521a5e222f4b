-- Added to OpenOS as its last boot script. It runs the user's program where the first prompt would be, if there is one.

local launch = _LAUNCH
_LAUNCH = nil
if not launch then return end

local computer = require("computer")
local event = require("event")
local process = require("process")
local shell = require("shell")

local function runProgram()
  shell.prime()
  dofile("/etc/profile.lua")
  require("term").clear()
  repeat until not computer.pullSignal(0)
  os.setenv("_", launch.path)

  local log = event.onError
  function event.onError(problem)
    launch.reportHandlerError(problem)
    return log(problem)
  end

  -- A process of its own, so that OpenOS waits for its threads and closes its files.
  local globals = setmetatable({}, { __index = _G })
  local thread = process.load(launch.run, nil, nil, launch.path)
  process.list[thread].path = launch.path
  process.list[thread].env = globals
  process.internal.continue(thread, globals)
  launch.finish()
end

local getShell = shell.getShell
function shell.getShell()
  if computer.runlevel() ~= 1 then return getShell() end
  shell.getShell = getShell
  return runProgram
end
