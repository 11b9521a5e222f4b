-- Boots the stand-in: a small library in place of the parts of OpenOS that screen programs use.

local launch = _LAUNCH
local machine = { component = component, computer = computer, unicode = unicode }
-- As under OpenOS, these must be required.
_LAUNCH, component, computer, unicode = nil, nil, nil, nil

local disk = machine.component.proxy(machine.computer.getBootAddress())

local function include(path, ...)
  local handle = assert(disk.open(path))
  local chunk = assert(load(function() return disk.read(handle, math.huge) end, "=" .. path, "t", _G))
  disk.close(handle)
  return chunk(...)
end

-- The program's globals, which are also those of whatever it loads.
local globals = setmetatable({}, { __index = _G })

include("/lib/fbsim/package.lua", machine, globals)

-- Each may require those before it. All are loaded now, so that a program's own package.path cannot hide one.
-- Those that OpenOS lacks are under a name that no module of a program is likely to have.
local MODULES = [[
  fbsim/missing fbsim/key-codes fbsim/primaries fbsim/window keyboard event filesystem fbsim/os shell text
  fbsim/escapes fbsim/terminal fbsim/cursor fbsim/line-view fbsim/line-editor fbsim/stream fbsim/io term
]]
for name in MODULES:gmatch("%S+") do
  package.loaded[name] = include("/lib/" .. name .. ".lua") or true
end

local event = require("event")
local log = event.onError
function event.onError(problem)
  launch.reportHandlerError(problem)
  return log(problem)
end

os.setenv("_", launch.path)
repeat until not machine.computer.pullSignal(0)
launch.run(globals)
launch.finish()
