-- Values to Lua source, and back.

local serialization = {}

local DEFAULT_LINES = 10
local ODD_NUMBERS = { [math.huge] = "math.huge", [-math.huge] = "-math.huge" }

local KEYWORDS = {}
for word in ([[
  and break do else elseif end false for function goto if in local nil not or repeat return then true until while
]]):gmatch("%S+") do KEYWORDS[word] = true end

local function isName(key)
  return type(key) == "string" and key:match("^[%a_][%w_]*$") and not KEYWORDS[key]
end

-- In the order of `pairs`, or sorted: numbers, then strings, then the others.
local function entriesOf(object, sorted)
  local groups = { number = {}, string = {}, other = {} }
  for key, value in pairs(object) do
    table.insert(sorted and groups[type(key)] or groups.other, { key = key, value = value })
  end
  local entries = {}
  for _, kind in ipairs({ "number", "string", "other" }) do
    if kind ~= "other" then table.sort(groups[kind], function(a, b) return a.key < b.key end) end
    table.move(groups[kind], 1, #groups[kind], #entries + 1, entries)
  end
  return entries
end

local spell

-- `within` holds the tables that this one is inside.
local function spellTable(object, pretty, within, depth)
  if within[object] then return pretty and "recursion" or error("tables with cycles are not supported", 0) end
  within[object] = true
  local fields, nextIndex = {}, 1
  for at, entry in ipairs(entriesOf(object, pretty)) do
    local label = ""
    if entry.key == nextIndex then
      nextIndex = nextIndex + 1
    elseif isName(entry.key) then
      label = entry.key .. "="
    else
      label = "[" .. spell(entry.key, pretty, within, depth + 1) .. "]="
    end
    fields[at] = label .. spell(entry.value, pretty, within, depth + 1)
  end
  within[object] = nil
  return "{" .. table.concat(fields, pretty and ",\n" .. (" "):rep(depth) or ",") .. "}"
end

function spell(value, pretty, within, depth)
  local kind = type(value)
  if kind == "number" then return value ~= value and "0/0" or ODD_NUMBERS[value] or tostring(value) end
  if kind == "string" then return (("%q"):format(value):gsub("\n", "n")) end
  if kind == "table" and not (pretty and (getmetatable(value) or {}).__tostring) then
    return spellTable(value, pretty, within, depth)
  end
  if pretty or kind == "nil" or kind == "boolean" then return tostring(value) end
  error("unsupported type: " .. kind, 0)
end

-- Pretty text is for people: it takes any value, and is cut after ten lines, or as many as `pretty` says.
function serialization.serialize(value, pretty)
  local source = spell(value, pretty, {}, 1)
  if not pretty then return source end
  local linesLeft = type(pretty) == "number" and pretty or DEFAULT_LINES
  for lineEnd in source:gmatch("()\n") do
    linesLeft = linesLeft - 1
    if linesLeft <= 0 then return source:sub(1, lineEnd) .. "..." end
  end
  return source
end

function serialization.unserialize(source)
  checkArg(1, source, "string")
  local chunk, problem = load("return " .. source, "=data", "t", { math = { huge = math.huge } })
  if not chunk then return nil, problem end
  local ok, result = pcall(chunk)
  if ok then return result end
  return nil, result
end

return serialization
