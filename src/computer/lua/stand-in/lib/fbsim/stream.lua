-- What `io.open` gives: buffering and read formats over anything with `read`, `write`, `seek` and `close`.

local unicode = require("unicode")

local Stream = {}
local meta = { __index = Stream, __metatable = "file" }

local BUFFER_SIZE = 8192

function Stream.new(mode, raw)
  return setmetatable({
    stream = raw,
    tty = false,
    closed = false,
    reads = mode:find("r") ~= nil,
    isBinary = mode:find("b") ~= nil,
    unread = "",
    unwritten = "",
    bufferMode = "full",
    bufferSize = BUFFER_SIZE,
  }, meta)
end

function Stream:flush()
  local data = self.unwritten
  self.unwritten = ""
  if data == "" then return self end
  local written, problem = self.stream:write(data)
  if not written then return nil, problem end
  return self
end

function Stream:close()
  if self.tty then return end
  self:flush()
  self.closed = true
  return self.stream:close()
end

function Stream:setvbuf(mode, size)
  if mode and mode ~= "no" and mode ~= "full" and mode ~= "line" then
    error(("bad argument #1 (no, full or line expected, got %s)"):format(mode), 2)
  end
  self.bufferMode = mode or self.bufferMode
  self.bufferSize = size or self.bufferSize
  return self.bufferMode, self.bufferSize
end

function Stream:write(...)
  if self.closed then return nil, "bad file descriptor" end
  if self.reads then return nil, "write mode was not enabled for this stream" end
  local values = table.pack(...)
  for at = 1, values.n do
    if type(values[at]) ~= "number" then checkArg(at, values[at], "string") end
  end
  for _, value in ipairs(values) do
    local data, written, problem = tostring(value), true, nil
    if self.bufferMode == "no" then
      written, problem = self.stream:write(data)
    else
      self.unwritten = self.unwritten .. data
      local endsLine = self.bufferMode == "line" and data:find("\n", 1, true)
      if endsLine or #self.unwritten > self.bufferSize then written, problem = self:flush() end
    end
    if not written then return nil, problem end
  end
  return self
end

function Stream:seek(whence, offset)
  whence, offset = whence or "cur", offset or 0
  if whence ~= "set" and whence ~= "cur" and whence ~= "end" then
    error(("bad argument #1 (set, cur or end expected, got %s)"):format(whence), 2)
  end
  checkArg(2, offset, "number")
  self:flush()
  local position, problem = self.stream:seek(whence, whence == "cur" and offset - #self.unread or offset)
  if not position then return nil, problem end
  self.unread = ""
  return position
end

local function take(stream, size)
  local taken = stream.unread:sub(1, size)
  stream.unread = stream.unread:sub(size + 1)
  return taken
end

-- Reads on until `isEnough(unread)` or the end. Gives a reason only if the reading was broken off.
local function gather(stream, isEnough)
  while not isEnough(stream.unread) do
    local data, problem = stream.stream:read(BUFFER_SIZE)
    if not data then return problem end
    stream.unread = stream.unread .. data
  end
end

-- A line ends in LF, CR LF or CR.
function Stream:readLine(chops)
  local problem = gather(self, function(unread) return unread:find("\n", 1, true) or unread:find("\r.") end)
  if problem == "interrupted" then return false, problem end
  if problem then return nil, problem end
  if self.unread == "" then return nil end
  local line, ending = self.unread:match("^([^\r\n]*)(\r?\n?)")
  take(self, #line + #ending)
  return chops and line or line .. ending
end

-- Without "b" in the mode, a count is of characters.
local function readCount(stream, count)
  local function sizeOf(unread)
    if stream.isBinary then return #unread >= count and count end
    if #unread < count then return false end
    local start = unicode.sub(unread:sub(1, count * 4), 1, count)
    if unread:sub(1, #start) ~= start then return #unread > count * 4 and count end
    return unicode.len(start) == count and #start
  end
  local problem = gather(stream, sizeOf)
  if problem or (count > 0 and stream.unread == "") then return nil, problem end
  return take(stream, sizeOf(stream.unread) or math.min(count, #stream.unread))
end

local function readNumber(stream)
  gather(stream, function(unread) return unread:find("%S%s") end)
  take(stream, #stream.unread:match("^%s*"))
  local word, size = stream.unread:match("^%S*"), 0
  -- A start such as "-" or "1e" is no number yet, but is with one more digit.
  while size < #word and tonumber(word:sub(1, size + 1) .. "0") do size = size + 1 end
  return tonumber(take(stream, size))
end

local function readAll(stream)
  local parts = { take(stream, #stream.unread) }
  while true do
    local data, problem = stream.stream:read(BUFFER_SIZE)
    if problem then return nil, problem end
    if not data then return table.concat(parts) end
    parts[#parts + 1] = data
  end
end

local FORMATS = {
  a = readAll,
  n = readNumber,
  l = function(stream) return stream:readLine(true) end,
  L = function(stream) return stream:readLine(false) end,
}

local function readAs(stream, position, format)
  if format == math.huge then return readCount(stream, math.maxinteger // 8) end
  if type(format) == "number" then return readCount(stream, math.max(0, math.floor(format))) end
  if type(format) ~= "string" then error(("bad argument #%d (invalid option)"):format(position), 0) end
  local reader = FORMATS[format:match("^%*?(.?)")] or error(("bad argument #%d (invalid format)"):format(position), 0)
  return reader(stream)
end

function Stream:read(...)
  if not self.reads then return nil, "read mode was not enabled for this stream" end
  local results = table.pack(...)
  if results.n == 0 then return self:readLine(true) end
  for at = 1, results.n do
    local result, problem = readAs(self, at, results[at])
    if problem then return nil, problem end
    results[at] = result
  end
  return table.unpack(results, 1, results.n)
end

local function raisingProblem(first, ...)
  if not first and ... then error((...), 0) end
  return first, ...
end

function Stream:lines(...)
  local formats = table.pack(...)
  return function() return raisingProblem(self:read(table.unpack(formats, 1, formats.n))) end
end

require("fbsim/missing").mark(Stream, "file", "getTimeout setTimeout size")

return Stream
