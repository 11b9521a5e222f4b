-- What OpenOS adds to `os`. The variables are the computer's own, never the host's.

local computer = require("computer")
local event = require("event")
local filesystem = require("filesystem")

_OSVERSION = "OpenOS 1.8.3"

local variables = {
  HISTSIZE = "10",
  HOME = "/home",
  PATH = "/bin:/usr/bin:/home/bin:.",
  PWD = "/home",
  TERM = ("term-%dcolor"):format(1 << require("component").gpu.getDepth()),
  TMP = "/tmp",
  TMPDIR = "/tmp",
}

function os.getenv(name)
  if name == nil then return variables end
  return variables[name]
end

function os.setenv(name, value)
  checkArg(1, name, "string", "number")
  variables[name] = value ~= nil and tostring(value) or nil
  return variables[name]
end

-- Signals that arrive meanwhile reach listeners, and are otherwise lost.
function os.sleep(seconds)
  checkArg(1, seconds, "number", "nil")
  local wake = computer.uptime() + (seconds or 0)
  repeat event.pull(wake - computer.uptime()) until computer.uptime() >= wake
end

-- An error, which `pcall` catches like any other.
function os.exit(code)
  error({ reason = "terminated", code = code }, 0)
end

function os.tmpname()
  local path
  repeat path = "/tmp/" .. math.random(1, 0x7FFFFFFF) until not filesystem.exists(path)
  return path
end

os.remove = filesystem.remove
os.rename = filesystem.rename

function computer.runlevel() return 1 end

-- Listeners are told, and get a moment to act.
local switchOff = computer.shutdown
function computer.shutdown()
  computer.pushSignal("shutdown")
  os.sleep(0.1)
  switchOff()
end

require("fbsim/missing").mark(os, "os", "execute")
