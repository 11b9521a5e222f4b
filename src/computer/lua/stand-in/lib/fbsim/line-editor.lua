-- Reads a line from the keyboard, with editing, history and completion.

local computer = require("computer")
local keyboard = require("keyboard")
local text = require("text")
local unicode = require("unicode")
local cursor = require("fbsim/cursor")
local Line = require("fbsim/line-view")
local window = require("fbsim/window")

local keys = keyboard.keys

-- `settings` has what term.read takes. Quirk: they stay for every io.read, until the next term.read.
local editor = { settings = { history = {} } }

local function disguiseFor(settings)
  local mask = settings.pwchar
  return function(shown)
    -- Quirk: a mask also hides the newline, and a string masks each byte.
    if type(mask) == "string" then return (shown:gsub(".", mask)) end
    if mask then return (mask(shown)) end
    return shown == "\n" and settings.dobreak == false and "" or shown
  end
end

local function accepts(filter, entered)
  if type(filter) == "string" then return entered:match(filter) end
  return not filter or filter(entered)
end

local function wordBefore(line)
  local before = unicode.sub(line.text, 1, line.place)
  return unicode.len(before:match("^(.*%s)%S+%s*$") or "")
end

local function wordAfter(line)
  local skipped = unicode.sub(line.text, line.place + 1):match("^(.-%s)%S")
  return skipped and line.place + unicode.len(skipped) or line:length()
end

-- Entry 0 is the new line. Edits to the others are kept.
local function recall(state, by)
  local history, wanted = state.settings.history, state.recalled + by
  if wanted < 0 or wanted > #history then return end
  history[state.recalled] = state.line.text
  state.recalled = wanted
  state.line:replace(history[wanted])
end

local function complete(state)
  local line, hint = state.line, state.settings.hint
  if not hint then return end
  -- A sole choice that is already shown is completed further.
  if not state.choices or #state.choices == 1 then
    state.choices = type(hint) == "table" and hint or hint(line.text, line.place + 1) or {}
    state.chosen = -1
  end
  if #state.choices == 0 then return end
  state.chosen = (state.chosen + (keyboard.isShiftDown() and -1 or 1)) % #state.choices
  local behind = line:length() - line.place
  line:replace(state.choices[state.chosen + 1])
  line:moveTo(line:length() - behind)
end

local function enter(state)
  local line = state.line
  if not accepts(state.settings.filter, line.text) then return computer.beep(2000, 0.1) end
  line:moveTo(line:length())
  line:show("\n")
  state.entered = line.text .. "\n"
end

local KEY_ACTIONS = {
  [keys.enter] = enter,
  [keys.numpadenter] = enter,
  [keys.up] = function(state) recall(state, 1) end,
  [keys.down] = function(state) recall(state, -1) end,
  [keys.home] = function(_, line) line:moveTo(0) end,
  [keys["end"]] = function(_, line) line:moveTo(line:length()) end,
  [keys.left] = function(_, line, byWord) line:moveTo(byWord and wordBefore(line) or line.place - 1) end,
  [keys.right] = function(_, line, byWord) line:moveTo(byWord and wordAfter(line) or line.place + 1) end,
  [keys.back] = function(_, line, byWord) line:eraseBackTo(byWord and wordBefore(line) or line.place - 1) end,
  [keys.delete] = function(_, line)
    if line.place < line:length() then line:splice(1, "") end
  end,
}

local SIGNAL_ACTIONS = {}

function SIGNAL_ACTIONS.key_down(state, character, code)
  local withControl = keyboard.isControlDown()
  local action = KEY_ACTIONS[withControl and code == keys.w and keys.back or code]
  if code == keys.tab then return complete(state) end
  if action or character >= 32 then state.choices = nil end
  if withControl and code == keys.d then
    state.isClosed = true
  elseif action then
    action(state, state.line, withControl)
  elseif character >= 32 then
    state.line:splice(0, unicode.char(character))
  end
end

-- What follows a pasted newline waits for the next read.
function SIGNAL_ACTIONS.clipboard(state, pasted)
  local line = state.line
  local first, rest = pasted:match("^([^\n]*)\n(.*)")
  state.choices = nil
  line:splice(0, first or pasted)
  if not first then return end
  line:show("\n")
  state.entered = unicode.sub(line.text, 1, line.place) .. "\n"
  state.settings.pending = rest .. unicode.sub(line.text, line.place + 1)
end

function SIGNAL_ACTIONS.touch(state, column, row)
  state.line:moveToCell(column, row)
end
SIGNAL_ACTIONS.drag = SIGNAL_ACTIONS.touch

local function addToHistory(history, entered)
  local entry = text.trim(entered)
  history[0] = nil
  if entry == "" or entry == history[1] then return end
  table.insert(history, 1, entry)
  history[(tonumber(os.getenv("HISTSIZE")) or 10) + 1] = nil
end

local function pull(seconds)
  return computer.pullSignal(window.blink and seconds or math.huge)
end

-- Gives the line with its newline, nil for Ctrl+D, or false and a reason for Ctrl+C.
function editor.read()
  local settings = editor.settings
  local state = { settings = settings, line = Line.new(settings.nowrap == true, disguiseFor(settings)), recalled = 0 }
  local pending = settings.pending or ""
  settings.pending = nil
  window.measure()
  if pending ~= "" then SIGNAL_ACTIONS.clipboard(state, pending) end
  while not state.entered do
    local name, _, first, second = table.unpack(cursor.await(pull), 1, 4)
    if name == "interrupted" then
      state.line:show("^C\n")
      return false, name
    end
    if SIGNAL_ACTIONS[name] then SIGNAL_ACTIONS[name](state, first, second) end
    if state.isClosed then return nil end
  end
  addToHistory(settings.history, state.entered)
  return state.entered
end

return editor
