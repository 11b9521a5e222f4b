-- `require`, and the other globals that load code.

local machine, globals = ...

package = {
  path = "/lib/?.lua;/usr/lib/?.lua;/home/lib/?.lua;./?.lua;"
    .. "/lib/?/init.lua;/usr/lib/?/init.lua;/home/lib/?/init.lua;./?/init.lua",
}
local loaded = {}
for name in ("_G coroutine math os package string table"):gmatch("%S+") do loaded[name] = _G[name] end
for name, library in pairs(machine) do loaded[name] = library end
package.loaded = loaded

local function absolute(path)
  return path:sub(1, 1) == "/" and path or os.getenv("PWD") .. "/" .. path
end

local bareLoad = load
function load(chunk, name, mode, environment)
  return bareLoad(chunk, name, mode, environment or globals)
end

function loadfile(name, mode, environment)
  local path = absolute(name)
  local file, problem = loaded.filesystem.open(path)
  if not file then return nil, problem end
  local chunk, fault = load(function() return file:read(math.huge) end, "=" .. path, mode, environment)
  file:close()
  if not chunk then return nil, fault end
  return chunk
end

function dofile(name)
  local chunk, problem = loadfile(name)
  if not chunk then error(problem .. ":" .. name, 0) end
  return chunk()
end

function package.searchpath(name, templates, separator, replacement)
  checkArg(1, name, "string")
  checkArg(2, templates, "string")
  local stem = name:gsub("%" .. (separator or "."), replacement or "/")
  local tried = {}
  for template in templates:gmatch("[^;]+") do
    local path = template:gsub("%?", function() return stem end)
    if path:sub(1, 1) ~= "/" then path = loaded.filesystem.canonical(absolute(path)) end
    if loaded.filesystem.exists(path) and not loaded.filesystem.isDirectory(path) then return path end
    tried[#tried + 1] = ("\tno file '%s'"):format(path)
  end
  return nil, table.concat(tried, "\n")
end

local underWay = {}

function require(name)
  checkArg(1, name, "string")
  if loaded[name] ~= nil then return loaded[name] end
  if underWay[name] then error("already loading: " .. name, 2) end
  local function giveUp(stage, problem)
    error(("module '%s' %s:\n%s"):format(name, stage, problem), 0)
  end

  local path, tried = package.searchpath(name, package.path)
  if not path then
    loaded["fbsim/missing"].refuseModule(name)
    giveUp("not found", tried)
  end
  local chunk, problem = loadfile(path)
  if not chunk then giveUp("loadfile failed", problem) end

  underWay[name] = true
  local ok, result = pcall(chunk, name)
  underWay[name] = nil
  if not ok then giveUp("load failed", result) end
  -- Quirk: a module that returns nothing gives nil, and is run again each time.
  loaded[name] = result
  return result
end

-- Quirk: under OpenOS a wrapped coroutine returns its error instead of raising it.
function coroutine.wrap(body)
  local thread = coroutine.create(body)
  return function(...) return select(2, coroutine.resume(thread, ...)) end
end
