-- `component.gpu` and its like: the primary component of each type.

local component = require("component")
local computer = require("computer")

local primaries = {}
for address, kind in component.list() do
  primaries[kind] = primaries[kind] or component.proxy(address)
end

function component.get(start, kind)
  checkArg(1, start, "string")
  checkArg(2, kind, "string", "nil")
  for address in component.list(kind, true) do
    if address:sub(1, #start) == start then return address end
  end
  return nil, "no such component"
end

function component.isAvailable(kind)
  checkArg(1, kind, "string")
  if not primaries[kind] then component.setPrimary(kind, (component.list(kind, true)())) end
  return primaries[kind] ~= nil
end

function component.isPrimary(address)
  local kind = component.type(address)
  return kind ~= nil and component.getPrimary(kind).address == address
end

function component.getPrimary(kind)
  if not component.isAvailable(kind) then error(("no primary '%s' available"):format(kind), 0) end
  return primaries[kind]
end

function component.setPrimary(kind, start)
  checkArg(1, kind, "string")
  checkArg(2, start, "string", "nil")
  local proxy = start and component.proxy((assert(component.get(start, kind))))
  if proxy == primaries[kind] then return end
  if primaries[kind] then computer.pushSignal("component_unavailable", kind) end
  primaries[kind] = proxy
  if proxy then computer.pushSignal("component_available", kind) end
end

setmetatable(component, {
  __index = function(_, kind) return component.getPrimary(kind) end,
  __pairs = function()
    local all = {}
    for name, value in next, component do all[name] = value end
    for kind, proxy in next, primaries do all[kind] = proxy end
    return next, all
  end,
})
