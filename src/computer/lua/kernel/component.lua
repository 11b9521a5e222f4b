-- The `component` table, over the host's components and the fakes that a Lua file describes.
--
-- Facts: machine.lua and the ComponentAPI class of OpenComputers 1.8.3.

local kernel = ...
local host, checkArg = kernel.host, kernel.checkArg

local ABSENT = "no such component"
-- By address, and also in the order in which they were attached.
local attached, inOrder = {}, {}

local function attach(address, kind, methods)
  if attached[address] then error(("two components have the address %s"):format(address), 0) end
  attached[address] = { address = address, type = kind, methods = methods }
  inOrder[#inOrder + 1] = attached[address]
end

local function afterCall(tookTime, ...)
  if tookTime then kernel.yieldToHost() end
  return ...
end

for index, part in ipairs(host.components()) do
  local methods = {}
  for _, name in ipairs(part.methods) do
    methods[name] = function(...) return afterCall(host.invoke(index, name, ...)) end
  end
  attach(part.address, part.type, methods)
end

local function attachFake(kind, number, fake)
  local methods = {}
  for name, method in pairs(fake) do
    if type(method) == "function" then
      methods[name] = function(...) return afterCall(host.chargeFakeCall(), method(...)) end
    end
  end
  attach(type(fake.address) == "string" and fake.address or host.fakeAddress(kind, number), kind, methods)
end

-- The file has globals of its own, since a system takes `computer` and others out of the sandbox's.
function kernel.attachFakes()
  local name, source = host.fakesSource()
  if not name then return end
  local globals = {}
  for key, value in pairs(kernel.sandbox) do globals[key] = value end
  function globals.require(module)
    return globals[module] or error(("a file of components cannot require '%s'"):format(module), 2)
  end
  local chunk, problem = load(source, "=" .. name, "t", globals)
  if not chunk then error(problem, 0) end

  local fakes = chunk()
  local complaint = name .. ": expected it to return tables by component type, as in: return { redstone = { ... } }"
  if type(fakes) ~= "table" then error(complaint, 0) end
  for kind, given in pairs(fakes) do
    if type(kind) ~= "string" or type(given) ~= "table" then error(complaint, 0) end
    for number, fake in ipairs(type(given[1]) == "table" and given or { given }) do attachFake(kind, number, fake) end
  end
end

local component = {}

function component.invoke(address, name, ...)
  checkArg(1, address, "string")
  checkArg(2, name, "string")
  if not attached[address] then return nil, ABSENT end
  local method = attached[address].methods[name] or error("no such method", 0)
  return method(...)
end

-- A table of types by address, which is also an iterator over them.
function component.list(filter, exact)
  checkArg(1, filter, "string", "nil")
  local types, addresses, at = {}, {}, 0
  for _, part in ipairs(inOrder) do
    if not filter or part.type == filter or (not exact and part.type:find(filter, 1, true)) then
      types[part.address] = part.type
      addresses[#addresses + 1] = part.address
    end
  end
  local function step()
    at = at % (#addresses + 1) + 1
    if addresses[at] then return addresses[at], types[addresses[at]] end
  end
  return setmetatable(types, { __call = step })
end

-- A function of an address, from one of the component that has it.
local function byAddress(answer)
  return function(address, ...)
    if type(address) ~= "string" then error(("bad argument #1 (string expected, got %s)"):format(type(address)), 0) end
    if not attached[address] then return nil, ABSENT end
    return answer(attached[address], ...)
  end
end

component.type = byAddress(function(part) return part.type end)
component.slot = byAddress(function() return -1 end)
component.fields = byAddress(function() return {} end)
component.doc = byAddress(function() return nil end)

component.methods = byAddress(function(part)
  local names = {}
  for name in pairs(part.methods) do names[name] = true end
  return names
end)

-- As in the mod, a proxy's method is a table that can be called.
component.proxy = byAddress(function(part)
  if part.proxy then return part.proxy end
  local proxy = { address = part.address, type = part.type, slot = -1 }
  for name, method in pairs(part.methods) do
    proxy[name] = setmetatable({ address = part.address, name = name }, {
      __call = function(_, ...) return method(...) end,
      __tostring = function() return "function" end,
    })
  end
  part.proxy = proxy
  return proxy
end)

kernel.sandbox.component = component
