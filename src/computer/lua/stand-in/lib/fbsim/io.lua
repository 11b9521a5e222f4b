-- The globals `io` and `print`.

local filesystem = require("filesystem")
local shell = require("shell")
local editor = require("fbsim/line-editor")
local Stream = require("fbsim/stream")
local terminal = require("fbsim/terminal")

io = {}
package.loaded.io = io

local function console(mode, write)
  local stream = Stream.new(mode, {
    handle = "tty",
    read = editor.read,
    write = function(_, text) return write(text) end,
    seek = function() return nil, "tty: invalid operation" end,
  })
  stream.tty = true
  stream:setvbuf("no")
  return stream
end

local current = {
  stdin = console("r"),
  stdout = console("w", terminal.write),
  -- Red, and then white, whatever the colour was before.
  stderr = console("w", function(text) return terminal.write("\27[31m" .. text .. "\27[37m") end),
}

-- Quirk: `io.stdout` and the others follow a redirection, and so does `print`.
setmetatable(io, { __index = current })

local function redirecting(name, mode)
  return function(file)
    checkArg(1, file, "table", "string", "nil")
    if type(file) == "string" then file = assert(io.open(file, mode)) end
    current[name] = file or current[name]
    return current[name]
  end
end

io.input = redirecting("stdin", "r")
io.output = redirecting("stdout", "w")
io.error = redirecting("stderr", "w")

function io.open(path, mode)
  local file, problem = filesystem.open(shell.resolve(path), mode)
  if not file then return nil, problem end
  return Stream.new(mode or "r", file)
end

function io.read(...) return current.stdin:read(...) end
function io.write(...) return current.stdout:write(...) end
function io.flush() return current.stdout:flush() end
function io.close(file) return (file or current.stdout):close() end
function io.tmpfile() return io.open(os.tmpname(), "a") end

function io.type(value)
  if getmetatable(value) ~= "file" then return nil end
  return value.closed and "closed file" or "file"
end

function io.lines(path, ...)
  if not path then return current.stdin:lines() end
  local file, problem = io.open(path)
  if not file then error(problem, 2) end
  local nextLine = file:lines(...)
  local function closingAtEnd(first, ...)
    if first == nil then file:close() end
    return first, ...
  end
  return function() return closingAtEnd(nextLine()) end
end

function print(...)
  local out = io.stdout
  for at = 1, select("#", ...) do out:write(at > 1 and "\t" or "", tostring((select(at, ...)))) end
  out:write("\n")
  out:flush()
end

require("fbsim/missing").mark(io, "io", "dup popen stream")
