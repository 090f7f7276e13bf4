import { DEFAULT_LEASE_MS } from '@busway/core/driver';
import { META_HEADER } from '@busway/core/internal';
import { DATA_FIELD } from './message.js';

// Names and payloads reach these scripts only as KEYS and ARGV.

/** For scripts that consumers need: when Redis is at maxmemory, consuming is what frees it. */
const EVEN_WHEN_FULL = '#!lua flags=allow-oom\n';

const HELPERS = `
local function record(list)
  local map = {}
  for i = 1, #list, 2 do map[list[i]] = list[i + 1] end
  return map
end
local function precedes(a, b)
  local a_ms, a_seq = a:match('(%d+)-(%d+)')
  local b_ms, b_seq = b:match('(%d+)-(%d+)')
  if a_ms ~= b_ms then return tonumber(a_ms) < tonumber(b_ms) end
  return tonumber(a_seq) < tonumber(b_seq)
end
`;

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

/** KEYS: streams. For each: its newest id, how many entries it ever had, and how many it has. Empty if missing. */
export const DESCRIBE = `${HELPERS}
local result = {}
for i, stream in ipairs(KEYS) do
  result[i] = {}
  if redis.call('EXISTS', stream) == 1 then
    local info = record(redis.call('XINFO', 'STREAM', stream))
    result[i] = { info['last-generated-id'], info['entries-added'], info['length'] }
  end
end
return result`;

/**
 * KEYS: stream. ARGV: cursor, last id. Counts the entries between, and stops after about 1,000 or 1 MiB.
 * How many, the cursor to go on from (nil at the end), and the stream's length.
 */
export const COUNT = `
local count, bytes, cursor = 0, 0, ARGV[1]
while cursor and count < 1000 and bytes < 1048576 do
  local page = redis.call('XRANGE', KEYS[1], '(' .. cursor, ARGV[2], 'COUNT', 16)
  for _, entry in ipairs(page) do
    for _, field in ipairs(entry[2]) do bytes = bytes + #field end
  end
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

/**
 * KEYS: stream. ARGV: group, its cursor if it has to be created ('' to create none).
 * The last id delivered and the first one pending, if any. Nil if the group is missing.
 */
export const JOIN = `${EVEN_WHEN_FULL}${HELPERS}
for _, fields in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do
  local group = record(fields)
  if group.name == ARGV[1] then
    return { group['last-delivered-id'], redis.call('XPENDING', KEYS[1], ARGV[1])[2] }
  end
end
if ARGV[2] == '' then return false end
redis.call('XGROUP', 'CREATE', KEYS[1], ARGV[1], ARGV[2])
return { ARGV[2] }`;

/**
 * KEYS: stream, its mark of ownership. ARGV: entries to keep or 'half', their greatest age, then the groups
 * that must exist on the stream first. Never trims what a group still needs, nor a stream that Busway did not create.
 */
export const TRIM = `${EVEN_WHEN_FULL}${HELPERS}
if redis.call('EXISTS', KEYS[1], KEYS[2]) < 2 then return end
local function after(id)
  local ms, seq = id:match('(%d+)-(%d+)')
  return #seq < 15 and string.format('%s-%.0f', ms, seq + 1) or id
end
local needed = after(record(redis.call('XINFO', 'STREAM', KEYS[1]))['last-generated-id'])
local present = {}
for _, fields in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do
  local group = record(fields)
  local oldest = after(group['last-delivered-id'])
  local pending = group.pending > 0 and redis.call('XPENDING', KEYS[1], group.name)[2]
  if pending and precedes(pending, oldest) then oldest = pending end
  if precedes(oldest, needed) then needed = oldest end
  present[group.name] = true
end
for i = 3, #ARGV do
  if not present[ARGV[i]] then return end
end
local time = redis.call('TIME')
local young = string.format('%.0f-0', math.max(0, time[1] * 1000 + math.floor(time[2] / 1000) - ARGV[2]))
redis.call('XTRIM', KEYS[1], 'MINID', precedes(young, needed) and young or needed)
local length = redis.call('XLEN', KEYS[1])
local excess = ARGV[1] == 'half' and math.ceil(length / 2) or length - ARGV[1]
if excess > 0 then redis.call('XTRIM', KEYS[1], 'MINID', '~', needed, 'LIMIT', string.format('%.0f', excess)) end`;

/** KEYS: a short-lived stream. ARGV: its lifetime, entries to keep, then a name and a value to add. */
export const SIGNAL = `${EVEN_WHEN_FULL}
redis.call('XADD', KEYS[1], 'MAXLEN', '~', ARGV[2], '*', ARGV[3], ARGV[4])
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** KEYS: wake stream. ARGV: its lifetime, group. */
export const CREATE_WAKE = `${EVEN_WHEN_FULL}
redis.call('XGROUP', 'CREATE', KEYS[1], ARGV[2], '0', 'MKSTREAM')
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** Holds what members have handed back, until another claims it. */
const RELEASED = "'_released'";

/**
 * An entry is abandoned once it has been idle for its holder's lease, which the holder's name states. The lease of
 * the member that asks plays no part. An ordered member also takes at once what any other ordered member holds,
 * because only one of them has the source's lock.
 */
const ABANDONED = `
local function lease_ms(consumer)
  return math.min(tonumber(consumer:match('|lease=(%d+)') or ${DEFAULT_LEASE_MS}), ${DEFAULT_LEASE_MS})
end
local function abandoned(stream, group, member, limit)
  local ids = {}
  for _, holder in ipairs(redis.call('XPENDING', stream, group)[4] or {}) do
    local name = holder[1]
    if name ~= member and #ids < limit then
      local gone = name == ${RELEASED} or (member:find('|ordered$') and name:find('|ordered$'))
      for _, entry in ipairs(redis.call('XPENDING', stream, group, 'IDLE', gone and 0 or lease_ms(name), '-', '+', limit - #ids, name)) do
        ids[#ids + 1] = entry[1]
      end
    end
  end
  return ids
end
local function each_held(stream, group, member, visit)
  local cursor = '-'
  repeat
    local page = redis.call('XPENDING', stream, group, cursor, '+', 1000, member)
    for _, entry in ipairs(page) do
      visit(entry[1])
      cursor = '(' .. entry[1]
    end
  until #page < 1000
end
`;

/**
 * KEYS: streams. ARGV: group, member. Renews the entries that are still the member's, removes
 * consumers that are gone and hold nothing, and returns the streams with entries to claim.
 */
export const RENEW = `${EVEN_WHEN_FULL}${HELPERS}${ABANDONED}
local group, member = ARGV[1], ARGV[2]
local claimable = {}
for _, stream in ipairs(KEYS) do
  each_held(stream, group, member, function(id) redis.call('XCLAIM', stream, group, member, 0, id, 'JUSTID') end)
  if #abandoned(stream, group, member, 1) > 0 then claimable[#claimable + 1] = stream end
  for _, fields in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
    local consumer = record(fields)
    if consumer.pending == 0 and consumer.idle > lease_ms(consumer.name) and consumer.name ~= member then
      redis.call('XGROUP', 'DELCONSUMER', stream, group, consumer.name)
    end
  end
end
return claimable`;

/** KEYS: stream, and the lease if it is ordered. ARGV: group, member, limit. Nil if the lease is lost. */
export const CLAIM = `${EVEN_WHEN_FULL}${ABANDONED}
if KEYS[2] and redis.call('GET', KEYS[2]) ~= ARGV[2] then return false end
local entries = {}
for _, id in ipairs(abandoned(KEYS[1], ARGV[1], ARGV[2], tonumber(ARGV[3]))) do
  entries[#entries + 1] = redis.call('XCLAIM', KEYS[1], ARGV[1], ARGV[2], 0, id)[1] or nil
end
return entries`;

/** KEYS: stream. ARGV: group, member, ids. Hands back those that are still the member's. */
export const RELEASE = `${EVEN_WHEN_FULL}
for i = 3, #ARGV do
  if redis.call('XPENDING', KEYS[1], ARGV[1], ARGV[i], ARGV[i], 1, ARGV[2])[1] then
    redis.call('XCLAIM', KEYS[1], ARGV[1], ${RELEASED}, 0, ARGV[i], 'JUSTID')
  end
end`;

/** KEYS: streams. ARGV: group, member. Hands back all that it holds, removes it, and returns how many that was. */
export const LEAVE = `${EVEN_WHEN_FULL}${ABANDONED}
local group, member, count = ARGV[1], ARGV[2], 0
for _, stream in ipairs(KEYS) do
  if not redis.pcall('XPENDING', stream, group).err then
    each_held(stream, group, member, function(id)
      redis.call('XCLAIM', stream, group, ${RELEASED}, 0, id, 'JUSTID')
      count = count + 1
    end)
    redis.call('XGROUP', 'DELCONSUMER', stream, group, member)
  end
end
return count`;

/** KEYS: lease. ARGV: member, lifetime, the member it replaces. 0: another has it. 1: taken. 2: renewed. */
export const HOLD_LEASE = `${EVEN_WHEN_FULL}
local holder = redis.call('GET', KEYS[1])
if holder and holder ~= ARGV[1] and holder ~= ARGV[3] then return 0 end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return holder == ARGV[1] and 2 or 1`;

/** KEYS: lease. ARGV: member. */
export const DROP_LEASE = `${EVEN_WHEN_FULL}
return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0`;

/** KEYS: dead letters. ARGV: the fields. It runs at maxmemory, or the unacknowledged message would block trimming. */
export const ADD_LETTER = `${EVEN_WHEN_FULL}
redis.call('XADD', KEYS[1], '*', unpack(ARGV))`;

/** KEYS: dead letters, redrive stream. ARGV: consumer group, the letter's id, the fields. 1 if it was still there. */
export const REDRIVE = `
if not redis.call('XRANGE', KEYS[1], ARGV[2], ARGV[2])[1] then return 0 end
if redis.call('EXISTS', KEYS[2]) == 0 then redis.call('XGROUP', 'CREATE', KEYS[2], ARGV[1], '0', 'MKSTREAM') end
redis.call('XADD', KEYS[2], '*', unpack(ARGV, 3))
return redis.call('XDEL', KEYS[1], ARGV[2])`;
