-- The `computer` table.
--
-- Facts: machine.lua and the ComputerAPI class of OpenComputers 1.8.3.
-- Not simulated: running out of energy, other architectures, and starting again after a shutdown.

local kernel = ...
local host, checkArg = kernel.host, kernel.checkArg
local component = kernel.sandbox.component
local invoke = component.invoke

local ARCHITECTURE = "Lua 5.4"
-- A server full of the largest sticks. What Lua really has is scaled to it.
local TOTAL_MEMORY = 4 * 1024 * 1024
local ENERGY = 500.0

local address = component.list("computer", true)()
local tmpAddress = host.tmpAddress()
local users = {}

function kernel.pullSignal(seconds)
  kernel.yieldToHost(type(seconds) == "number" and seconds or math.huge)
  return host.nextSignal()
end

local computer = { pullSignal = kernel.pullSignal, pushSignal = host.pushSignal }

function computer.address() return address end
function computer.tmpAddress() return tmpAddress end
function computer.uptime() return host.uptime() + 0.0 end
function computer.isRobot() return false end
function computer.energy() return ENERGY end
function computer.maxEnergy() return ENERGY end
function computer.shutdown() host.finish() end

function computer.totalMemory() return TOTAL_MEMORY end
function computer.freeMemory()
  return math.floor(TOTAL_MEMORY * (1 - collectgarbage("count") * 1024 / host.memoryLimit()))
end

function computer.beep(...) return invoke(address, "beep", ...) end
function computer.getDeviceInfo() return invoke(address, "getDeviceInfo") end
function computer.getProgramLocations() return invoke(address, "getProgramLocations") end

function computer.getArchitecture() return ARCHITECTURE end
function computer.getArchitectures() return { ARCHITECTURE } end
function computer.setArchitecture(name)
  if name ~= ARCHITECTURE then return nil, "unknown architecture" end
end

function computer.users() return table.unpack(users) end

function computer.addUser(name)
  checkArg(1, name, "string")
  for _, user in ipairs(users) do
    if user == name then return nil, "user exists" end
  end
  users[#users + 1] = name
  return true
end

function computer.removeUser(name)
  for at, user in ipairs(users) do
    if user == name then return table.remove(users, at) ~= nil end
  end
  return false
end

kernel.sandbox.computer = computer
