/**
 * How people speak about APIs of any kind. Words joined by commas mean the same as each other.
 * Words before a `>` suggest those after it, but not the reverse.
 */
export const SYNONYMS = `
get, retrieve, fetch, read, show, return
see, view, display, look at, grab, obtain, pull, pull up, bring up, tell, know, find out, give me, inspect, describe, load, print > get, list
list, enumerate, browse
get, dump, export, iterate, loop, page through, go through, all, every > list
search, find, look up, lookup, look for, query, locate
find, look up > get, list
create, add, new
make, set up, spin up, generate, provision, define, register, insert, build, raise, open, file, start, write, compose, submit, post, publish, place, book, schedule, onboard, leave > create, add
put, attach, include, append, give, grant, let, join, enroll, invite, link > add
update, edit, modify, change, set
rename, retitle, alter, adjust, amend, correct, fix, tweak, overwrite, replace, patch, configure, mark, toggle, switch, increase, decrease, extend, bump, reschedule, postpone, close, reopen, upgrade, downgrade > update
rename > name, title
delete, remove
destroy, erase, drop, purge, wipe, clear, discard, trash, get rid, clean up, take out, take off, take away, take down, tear down, throw away, kick, revoke, unlink, detach, unregister, uninstall, disconnect, withdraw, retract, prune, terminate, kill, offboard, unset, cancel > delete, remove
copy, clone, duplicate
move, transfer, relocate
restore, recover, undelete, unarchive, bring back, undo
revert, roll back, rollback, restore
run, execute, trigger, kick off, launch, start, invoke, dispatch
retry, rerun, run again, redeliver, resend
restart, reboot
stop, cancel, abort, terminate, halt
shut down, shutdown, power off, turn off
enable, activate, turn on
disable, deactivate, turn off, suspend
approve, accept, sign off
reject, decline, deny
check, verify, validate, test
watch, follow, subscribe
unwatch, unfollow, unsubscribe
watcher, follower, subscriber
upload, attach
download, export
send, post, deliver
invite, invitation
assign, reassign, hand over, delegate
reorder, rank, sort, order, position
close, resolve, complete, finish
pause, suspend, hold
mute, silence, snooze
block, ban
link, connect, associate, relate
compare, diff, difference
sync, synchronize, refresh
login, log in, sign in, authenticate
logout, log out, sign out
save, store, persist
issue, ticket, task
bug, defect > issue
transition, status change, change status
comment, note
reply, remark, discussion, feedback > comment
user, person, account, member
someone, somebody, anyone, everyone, everybody, colleague, teammate, coworker, employee, staff, who > user, member
member, membership, collaborator, participant
customer, client, buyer, shopper
organization, company, workspace, tenant
team, group
me, my, mine, myself, logged in, signed in > authenticated, current, me, self
permission, access, right, privilege
role, access > permission, collaborator, member
administrator, owner
label, tag
category, kind, type
attachment, file
image, picture, photo, screenshot
avatar, icon, logo, profile picture
image, pdf, csv, document, binary > file, attachment, asset, media
folder, directory
file, text, body > content
version, revision
history, changelog, timeline, activity
audit, activity > event, log
setting, configuration, preference, option
property, metadata, attribute
status, state
detail, information
count, total, how many, number of
statistic, metric, analytics, insight, usage
latest, newest, recent, last
webhook, hook, callback
notification, alert
message, chat, sms
email, mail
channel, room, conversation
thread, reply
reaction, emoji, react
favorite, star, bookmark, like, save
token, key, credential
secret, password, credential
limit, quota, throttle
job, task, run, build
pipeline, workflow, ci
deploy, deployment, release
branch, tag > ref, reference
zip, tar, tarball, zipball > archive
server, instance, machine, host, virtual machine
volume, disk, storage
snapshot, backup
domain, dns, hostname
certificate, ssl, tls
payment, charge, transaction
invoice, bill
refund, money back, reimburse
coupon, discount, promotion, voucher
price, cost, rate
subscription, plan
product, item, sku
order, purchase
cart, basket
stock, inventory
shipment, shipping, delivery
card, bank account > payment method, source
event, meeting, appointment
song, track
artist, band, singer, musician
video, movie, film, clip
recommendation, suggestion, similar, related
popular, top, trending
address, location
phone, telephone, mobile
language, locale
url, link
record, row, entry
field, column
bulk, batch, multiple, several, mass, at once
async, asynchronous, background
child, sub, nested
parent, ancestor
health, ping, uptime
`;
