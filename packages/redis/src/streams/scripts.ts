import { META_HEADER } from '@busway/core/internal';
import { EVEN_WHEN_FULL, FIND_GROUP, HELPERS, SIZE_OF } from './lua.js';
import { DATA_FIELD } from './message.js';

/** KEYS: stream. ARGV: for each entry, the number of its names and values, then those. 0 if the stream is gone. */
export const APPEND = `
local i = 1
while i <= #ARGV do
  local last = i + ARGV[i]
  if not redis.call('XADD', KEYS[1], 'NOMKSTREAM', '*', unpack(ARGV, i + 1, last)) then return 0 end
  i = last + 1
end
return 1`;

/** The same for entries without headers, in two arguments each where that takes five. ARGV: payload, metadata, … */
export const APPEND_PLAIN = `
for i = 1, #ARGV, 2 do
  if not redis.call('XADD', KEYS[1], 'NOMKSTREAM', '*', '${DATA_FIELD}', ARGV[i], '${META_HEADER}', ARGV[i + 1]) then return 0 end
end
return 1`;

/** KEYS: list. ARGV: its lifetime, then the items. */
export const PUSH_EXPIRING = `
redis.call('RPUSH', KEYS[1], unpack(ARGV, 2))
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** KEYS: stream, its mark of ownership. 1 if it created the stream. */
export const CREATE_STREAM = `
if redis.call('EXISTS', KEYS[1]) == 1 then return 0 end
redis.call('XGROUP', 'CREATE', KEYS[1], '_busway', '$', 'MKSTREAM')
redis.call('XGROUP', 'DESTROY', KEYS[1], '_busway')
redis.call('SET', KEYS[2], '1')
return 1`;

/** KEYS: streams. For each, the fields of a `StreamInfo` in their order. Empty if it is missing. */
export const DESCRIBE = `${HELPERS}
local result = {}
for i, stream in ipairs(KEYS) do
  result[i] = {}
  if redis.call('EXISTS', stream) == 1 then
    local info = describe(stream)
    result[i] = { info['last-generated-id'], info['entries-added'], info.length, info['max-deleted-entry-id'], info['recorded-first-entry-id'] }
  end
end
return result`;

/**
 * KEYS: stream. ARGV: cursor, last id. Counts the entries between, and stops after about 1,000 or 1 MiB.
 * How many, the cursor to go on from (nil at the end), and the stream's length.
 */
export const COUNT = `${SIZE_OF}
local count, bytes, cursor = 0, 0, ARGV[1]
while cursor and count < 1000 and bytes < 1048576 do
  local page = redis.call('XRANGE', KEYS[1], '(' .. cursor, ARGV[2], 'COUNT', 16)
  for _, entry in ipairs(page) do bytes = bytes + size_of(entry) end
  count = count + #page
  cursor = #page == 16 and page[16][1] ~= ARGV[2] and page[16][1]
end
return { count, cursor, redis.call('XLEN', KEYS[1]) }`;

/** KEYS: stream. For each consumer group: its name, how many are pending, the last id delivered, and its lag or nil. */
export const GROUPS = `${HELPERS}
local result = {}
if redis.call('TYPE', KEYS[1]).ok ~= 'stream' then return result end
for i, fields in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do
  local group = record(fields)
  result[i] = { group.name, group.pending, group['last-delivered-id'], group.lag }
end
return result`;

/** KEYS: streams. ARGV: group. Those of the streams that have this consumer group. */
export const HAVING_GROUP = `${HELPERS}${FIND_GROUP}
local result = {}
for _, stream in ipairs(KEYS) do
  if redis.call('EXISTS', stream) == 1 and find_group(stream, ARGV[1]) then result[#result + 1] = stream end
end
return result`;

/**
 * KEYS: stream. ARGV: group, its cursor if it has to be created ('' to create none). 1 if it created the group, the
 * last id delivered, and the first one pending, if any. Nil if the group is missing.
 */
export const JOIN = `${EVEN_WHEN_FULL}${HELPERS}${FIND_GROUP}
local stream, name, cursor = KEYS[1], ARGV[1], ARGV[2]
local group = find_group(stream, name)
if group then return { 0, group['last-delivered-id'], redis.call('XPENDING', stream, name)[2] } end
if cursor == '' then return false end
local info = describe(stream)
local added = info['entries-added']
local passed = cursor == info['last-generated-id'] and added or before_all(info, cursor) and added - info.length
redis.call('XGROUP', 'CREATE', stream, name, cursor, 'ENTRIESREAD', passed or -1)
return { 1, cursor }`;

/**
 * KEYS: stream, its mark of ownership. ARGV: entries to keep or 'half', their greatest age, then the groups
 * that must exist on the stream first. Never trims what a group still needs, nor a stream that Busway did not create.
 *
 * So that nobody takes this trimming for a loss, it records in the mark how far it went, and makes `entries-read`
 * exact for each group whose last delivered entry it removes.
 */
export const TRIM = `${EVEN_WHEN_FULL}${HELPERS}
if redis.call('EXISTS', KEYS[1], KEYS[2]) < 2 then return end
local stream = KEYS[1]
local function after(id)
  local ms, seq = id:match('(%d+)-(%d+)')
  return #seq < 15 and string.format('%s-%.0f', ms, seq + 1) or id
end
local before = describe(stream)
local needed = after(before['last-generated-id'])
local groups = {}
for _, fields in ipairs(redis.call('XINFO', 'GROUPS', stream)) do
  local group = record(fields)
  local oldest = after(group['last-delivered-id'])
  local pending = group.pending > 0 and redis.call('XPENDING', stream, group.name)[2]
  if pending and precedes(pending, oldest) then oldest = pending end
  if precedes(oldest, needed) then needed = oldest end
  groups[group.name] = group
end
for i = 3, #ARGV do
  if not groups[ARGV[i]] then return end
end
local time = redis.call('TIME')
local young = string.format('%.0f-0', math.max(0, time[1] * 1000 + math.floor(time[2] / 1000) - ARGV[2]))
local kept_from = precedes(young, needed) and young or needed
local last_expired = redis.pcall('XREVRANGE', stream, '(' .. kept_from, '-', 'COUNT', 1)[1]
local expired = redis.call('XTRIM', stream, 'MINID', kept_from)
local length = before.length - expired
local excess = ARGV[1] == 'half' and math.ceil(length / 2) or length - ARGV[1]
local surplus = excess > 0 and redis.call('XTRIM', stream, 'MINID', '~', needed, 'LIMIT', string.format('%.0f', excess)) or 0
if expired + surplus == 0 then return end

local info = describe(stream)
local removed = info['entries-added'] - info.length
if surplus > 0 then
  local first = info['recorded-first-entry-id']
  kept_from = info.length > 0 and precedes(first, needed) and first or needed
elseif last_expired then kept_from = after(last_expired[1]) end
redis.pcall('SET', KEYS[2], string.format('%.0f %s', removed, kept_from))
for name, group in pairs(groups) do
  local cursor = group['last-delivered-id']
  if before_all(info, cursor) and group['entries-read'] ~= removed and not precedes(cursor, info['max-deleted-entry-id']) then
    redis.pcall('XGROUP', 'SETID', stream, name, cursor, 'ENTRIESREAD', removed)
  end
end`;

/** KEYS: a short-lived stream. ARGV: its lifetime, entries to keep, then a name and a value to add. */
export const SIGNAL = `${EVEN_WHEN_FULL}
redis.call('XADD', KEYS[1], 'MAXLEN', '~', ARGV[2], '*', ARGV[3], ARGV[4])
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** KEYS: wake stream. ARGV: its lifetime, group. */
export const CREATE_WAKE = `${EVEN_WHEN_FULL}
redis.call('XGROUP', 'CREATE', KEYS[1], ARGV[2], '0', 'MKSTREAM')
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** KEYS: dead letters. ARGV: the fields. It runs at maxmemory, or the unacknowledged message would block trimming. */
export const ADD_LETTER = `${EVEN_WHEN_FULL}
redis.call('XADD', KEYS[1], '*', unpack(ARGV))`;

/** KEYS: dead letters, redrive stream. ARGV: consumer group, the letter's id, the fields. 1 if it was still there. */
export const REDRIVE = `
if not redis.call('XRANGE', KEYS[1], ARGV[2], ARGV[2])[1] then return 0 end
if redis.call('EXISTS', KEYS[2]) == 0 then redis.call('XGROUP', 'CREATE', KEYS[2], ARGV[1], '0', 'MKSTREAM') end
redis.call('XADD', KEYS[2], '*', unpack(ARGV, 3))
return redis.call('XDEL', KEYS[1], ARGV[2])`;
