-- One tree of paths over the mounted disks. Paths here are absolute; `shell.resolve` knows the working directory.

local component = require("component")
local computer = require("computer")

local filesystem = {}
-- Proxies, by absolute path.
local mounts = {}

function filesystem.segments(path)
  checkArg(1, path, "string")
  local names = {}
  for name in path:gmatch("[^/\\]+") do
    if name == ".." then
      names[#names] = nil
    elseif name ~= "." then
      names[#names + 1] = name
    end
  end
  return names
end

local function rootOf(path)
  return path:match("^/?")
end

function filesystem.canonical(path)
  local names = filesystem.segments(path)
  return rootOf(path) .. table.concat(names, "/")
end

function filesystem.concat(...)
  for at = 1, select("#", ...) do checkArg(at, (select(at, ...)), "string") end
  return filesystem.canonical(table.concat({ ... }, "/"))
end

function filesystem.name(path)
  return table.remove(filesystem.segments(path))
end

function filesystem.path(path)
  local names = filesystem.segments(path)
  if #names < 2 then return "/" end
  return rootOf(path) .. table.concat(names, "/", 1, #names - 1) .. "/"
end

function filesystem.realPath(path)
  return "/" .. table.concat(filesystem.segments(path), "/")
end

-- The disk that holds a path, the path on that disk, and where the disk is mounted.
local function locate(path)
  local names = filesystem.segments(path)
  for depth = #names, 0, -1 do
    local point = "/" .. table.concat(names, "/", 1, depth)
    if mounts[point] then return mounts[point], table.concat(names, "/", depth + 1), point end
  end
end

-- The names that mount points add to a folder.
local function mountsBelow(path)
  local start = filesystem.realPath(path):gsub("/?$", "/", 1)
  local names = {}
  for point in pairs(mounts) do
    local name = point:sub(1, #start) == start and point:match("[^/]+", #start + 1)
    if name then names[name] = name .. "/" end
  end
  return names
end

function filesystem.get(path)
  local disk, _, point = locate(path)
  return disk, point
end

function filesystem.proxy(labelOrAddress)
  checkArg(1, labelOrAddress, "string")
  for address in component.list("filesystem", true) do
    local disk = component.proxy(address)
    if disk.getLabel() == labelOrAddress or address:sub(1, #labelOrAddress) == labelOrAddress then return disk end
  end
  return nil, "no such file system"
end

function filesystem.mount(disk, path)
  checkArg(1, disk, "string", "table")
  local point = filesystem.realPath(path)
  if mounts[point] then return nil, "another filesystem is already mounted here" end
  mounts[point] = type(disk) == "table" and disk or assert(filesystem.proxy(disk))
  return true
end

function filesystem.umount(which)
  checkArg(1, which, "string", "table")
  local named = type(which) == "string" and filesystem.realPath(which)
  local found = false
  for point, disk in pairs(mounts) do
    if point ~= "/" and (point == named or disk == which or disk.address == which) then
      mounts[point] = nil
      found = true
    end
  end
  return found
end

function filesystem.mounts()
  local point, disk
  return function()
    point, disk = next(mounts, point)
    return disk, point
  end
end

local function ask(question, path)
  local disk, rest = locate(path)
  return disk[question](rest)
end

function filesystem.exists(path) return next(mountsBelow(path)) ~= nil or ask("exists", path) end
function filesystem.isDirectory(path) return next(mountsBelow(path)) ~= nil or ask("isDirectory", path) end
function filesystem.size(path) return ask("size", path) end
function filesystem.lastModified(path) return ask("lastModified", path) end
function filesystem.isLink() return false end

-- In no set order, as under OpenOS.
function filesystem.list(path)
  local names = mountsBelow(path)
  for _, name in ipairs(ask("list", path) or {}) do names[name:match("[^/]+")] = name end
  local key, name
  return function()
    key, name = next(names, key)
    if not key then names = {} end
    return name
  end
end

function filesystem.makeDirectory(path)
  if filesystem.exists(path) then return nil, "file or directory with that name already exists" end
  local made, problem = ask("makeDirectory", path)
  return made, problem
end

function filesystem.remove(path)
  if ask("remove", path) then return true end
  return nil, "no such file or directory"
end

-- A file with no buffer: `read` takes a count, and `write` one string.
function filesystem.open(path, mode)
  checkArg(1, path, "string")
  mode = tostring(mode or "r")
  if not mode:match("^[rwa]b?$") then
    error(("bad argument #2 (r[b], w[b] or a[b] expected, got %s)"):format(mode), 0)
  end
  local disk, rest = locate(path)
  if rest == "" or (mode:match("r") and not disk.exists(rest)) then return nil, "file not found" end
  local handle, problem = disk.open(rest, mode)
  if not handle then return nil, problem end

  local file = { fs = disk, handle = handle }
  for name in ("close read seek write"):gmatch("%S+") do
    file[name] = function(_, ...)
      if not file.handle then return nil, "file is closed" end
      if name == "close" then file.handle = nil end
      return disk[name](handle, ...)
    end
  end
  return file
end

function filesystem.copy(fromPath, toPath)
  local from, problem = filesystem.open(fromPath, "rb")
  if not from then return false, problem end
  local to = filesystem.open(toPath, "wb")
  local copied = to ~= nil
  while copied do
    local data = from:read(math.huge)
    if not data then break end
    copied, problem = to:write(data)
  end
  if to then to:close() end
  from:close()
  return copied == true, problem
end

function filesystem.rename(fromPath, toPath)
  local fromDisk, fromRest = locate(fromPath)
  local toDisk, toRest = locate(toPath)
  if fromDisk == toDisk then return fromDisk.rename(fromRest, toRest) end
  local copied, problem = filesystem.copy(fromPath, toPath)
  if not copied then return nil, problem end
  return filesystem.remove(fromPath)
end

require("fbsim/missing").mark(filesystem, "filesystem", "findNode fstab internal isAutorunEnabled link setAutorunEnabled")

local bootAddress = computer.getBootAddress()
filesystem.mount(bootAddress, "/")
filesystem.mount(bootAddress, "/mnt/" .. bootAddress:sub(1, 3))
filesystem.mount(computer.tmpAddress(), "/tmp")

return filesystem
