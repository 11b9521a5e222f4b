-- Padding, wrapping and splitting. Widths are in cells.

local unicode = require("unicode")

local text = {}

function text.trim(value)
  local first = string.find(value, "%S")
  return first and string.match(value, ".*%S", first) or ""
end

local function padding(value, width)
  checkArg(1, value, "string", "nil")
  checkArg(2, width, "number")
  return (" "):rep(width - unicode.wlen(value or ""))
end

function text.padLeft(value, width)
  local spaces = padding(value, width)
  return spaces .. (value or "")
end

function text.padRight(value, width)
  local spaces = padding(value, width)
  return (value or "") .. spaces
end

function text.detab(value, tabWidth)
  checkArg(1, value, "string")
  checkArg(2, tabWidth, "number", "nil")
  local stop = tabWidth or 8
  return (value:gsub("([^\t\n]*)\t", function(before) return before .. (" "):rep(stop - #before % stop) end))
end

local MAGIC = "[$%%()*+.?[^-]"
function text.escapeMagic(value) return value:gsub(MAGIC, "%%%0") end
function text.removeEscapes(value) return value:gsub("%%(" .. MAGIC .. ")", "%1") end

-- A line may be broken after any other character.
local UP_TO_LAST_BREAK = "^.*[^%w._()'`=]"

-- Gives the first line, the rest or nil, and whether a line was ended. A word that fits `maxWidth` is never split.
function text.wrap(value, width, maxWidth)
  checkArg(1, value, "string")
  checkArg(2, width, "number")
  checkArg(3, maxWidth, "number")
  local line, ending, rest = value:match("^([^\r\n]*)(\r?\n?)(.*)")
  local lineWidth = unicode.wlen(line)
  if lineWidth <= width then return line, rest ~= "" and rest or nil, ending ~= "" end
  local fitting = unicode.wtrunc(line, width)
  local head = fitting:match(UP_TO_LAST_BREAK) or (lineWidth > maxWidth and fitting or "")
  return head, unicode.sub(value, unicode.len(head) + 1), true
end

function text.wrappedLines(value, width, maxWidth)
  local rest = value
  return function()
    if not rest then return end
    local line
    line, rest = text.wrap(rest, width, maxWidth)
    return line
  end
end

-- Delimiters are patterns, and earlier ones are found first. They stay among the parts unless dropped.
function text.split(value, delimiters, dropsDelimiters)
  checkArg(1, value, "string")
  checkArg(2, delimiters, "table")
  local parts = {}
  local function divide(piece, level)
    if piece == "" then return end
    if level > #delimiters then return table.insert(parts, piece) end
    local from, to = piece:find(delimiters[level])
    if not from or to == 0 then return divide(piece, level + 1) end
    divide(piece:sub(1, from - 1), level + 1)
    if not dropsDelimiters and to >= from then parts[#parts + 1] = piece:sub(from, to) end
    return divide(piece:sub(to + 1), level)
  end
  divide(value, 1)
  return parts
end

local OPERATORS = { "^%d?>>?&%d+", "^%d?>>?", ">>?", "<&%d+", "<", ";", "&&", "||?" }

local function isOperator(piece)
  return #text.split(piece, OPERATORS, true) == 0
end

-- Splits as a shell does: at spaces and around operators, but not within quotes, which are kept.
function text.tokenize(value)
  checkArg(1, value, "string")
  local words, word, bare = {}, "", ""
  local function endWord()
    if word ~= "" then words[#words + 1] = word end
    word = ""
  end
  local function takeBare()
    for _, piece in ipairs(text.split(bare, OPERATORS)) do
      if isOperator(piece) then endWord() end
      word = word .. piece
      if isOperator(piece) then endWord() end
    end
    bare = ""
  end

  local quote, quoteAt, isEscaped
  for at = 1, unicode.len(value) do
    local character = unicode.sub(value, at, at)
    if character == "\\" and not isEscaped and quote ~= "'" then
      isEscaped = true
    elseif quote then
      word = word .. (isEscaped and character ~= quote and "\\" or "") .. character
      if character == quote and not isEscaped then quote = nil end
      isEscaped = false
    elseif isEscaped or not character:match("[%s'\"`]") then
      bare, isEscaped = bare .. character, false
    elseif character:match("%s") then
      takeBare()
      endWord()
    else
      takeBare()
      word, quote, quoteAt = word .. character, character, at
    end
  end
  if quote then return nil, "unclosed quote at index " .. quoteAt end
  takeBare()
  endWord()
  return words
end

require("fbsim/missing").mark(text, "text", "internal syntax")

return text
