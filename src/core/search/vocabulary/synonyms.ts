/**
 * How people speak about APIs of any kind. Words joined by commas mean the same as each other.
 * Words before a `>` suggest those after it, but not the reverse.
 */
export const SYNONYMS = `
get, retrieve, fetch, read, show, return
see, view, display, look at, grab, obtain, pull, pull up, bring up, tell, know, find out, give me, inspect, describe, load, print > get, list
list, enumerate, browse
get, fetch, retrieve, show, dump, export, iterate, loop, page through, go through, all, every > list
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
ban > suspend, deactivate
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
snapshot, backup, back up
domain, dns, hostname
certificate, ssl, tls, https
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
health, ping, uptime, alive
retire, decommission, deprecate, shelve, mothball > archive, deactivate, disable, delete
bin, scrap, dispose, nuke, eliminate, forget, flush, evict, expire > delete, remove
hand, give, allocate, take over > assign, assignee, transfer
pause, freeze, halt, stop > disable, suspend
resume, unpause, reactivate, reenable > enable, activate, start
cancel, void, annul, call off
lock, deactivate, suspend, kick > block, disable, revoke
scale, resize, upsize, downsize, grow, shrink, enlarge
rotate, regenerate, renew, reset, roll
join, enter > add, member
leave, quit, exit > remove, member
share, grant, give, let, allow > permission, access, collaborator, collaboration, member
remind, reminder, nudge
schedule, later, delay, postpone
redirect, forward, route
preview, dry run, simulate, estimate
validate, lint, parse
translate, localize
convert, transform, render
import, ingest, load
mention, contain, keyword, match > search
publish, release, go live
pin, stick, highlight
flag, report
vote, upvote, like
rate, rating, review, score
owner, creator, author
assignee, responsible, owner
deadline, due date, due
subtask, child task, checklist
dependency, blocker, prerequisite
milestone, goal, objective, target
section, column, lane, stage
template, blueprint, preset
comment, annotation
conversation, discussion, thread
trash, recycle bin, deleted
thumbnail, preview
signature, sign
contact, lead, recipient
audience, segment, mailing list
campaign, newsletter
survey, form, questionnaire, poll
response, answer, submission
presence, online, away, availability
profile, bio, account
session, login
bot, integration, application
installation, install
policy, rule
scope, permission
log, output, trace, console
error, failure, exception, crash
incident, outage
alarm, alert, monitor
artifact, output, asset
variable, secret, environment variable
commit, change, revision
contributor, author, committer
code, source
package, library, module, dependency
registry, repository
runner, agent, worker
cluster, pool
node, worker, instance
container, pod
bucket, storage, container
image, template, snapshot
region, location, zone, datacenter, data center
size, plan, tier, flavor
network, vpc, subnet
firewall, security group
port, traffic, inbound, outbound > firewall, rule
ip, address
cache, cdn
replica, standby, follower
table, collection, dataset
queue, topic, stream
cpu, memory, bandwidth, utilization > metric, monitoring
visitor, visit, hit, traffic, view
balance, fund, credit
payout, withdrawal, deposit, settlement
dispute, chargeback
tax, vat, gst
receipt, statement, bill > invoice, billing
spend, cost, owe > billing, balance, invoice, usage
pay, charge, collect > payment
recurring, monthly, yearly, trial > subscription
quote, estimate, proposal
vendor, supplier, seller, merchant
checkout, cart
return, refund
fulfillment, shipment
tracking, parcel, package > shipment
booking, reservation, appointment
attendee, guest, participant, invitee
calendar, agenda, schedule
call, meeting, conference
recording, transcript
playlist, queue
album, record
playback, player, play
volume, loudness
skip, next
post, article, story, entry
feed, timeline, stream
friend, follower, connection, contact
caption, subtitle
whoami, own > current, me, authenticated
again > retry, rerun, resend
resume > unpause, unsuspend
sign up, register, signup
push, upload
answer, respond > reply
notify, listen > watch, subscribe, webhook, notification
clean up, unused, stale > prune, purge
username, handle, login, nickname
name, title, subject
external, outside, guest
acl > permission, access
share, permission, access > acl
inbox, mailbox > message
text > sms, message
dial, ring > call
big, large, small > size
long > duration
price, cost, fee
money, cash > amount, balance, payment
buy > purchase, order
hire > employee, create
salary, wage, payroll, compensation
vacation, holiday, time off, absence
candidate, applicant
deal, opportunity
student, learner, pupil
course, class, lesson
nearby, near, closest > location, search
coordinate, latitude, longitude, geocode
device, sensor, hardware
by name, by its name, by title, by its title, by keyword, matching, containing > search, query
am i, have i, do i, already, whether > check, contains
who am i > me, current, authenticated
for good, forever, permanently > permanent, purge
rearrange, put in order > reorder, move
shut off, switch off > stop, disable, pause
carry on, continue, keep going > resume, start
turn up, turn down > set, update
secret, hidden, private, public > visibility
put back > restore, reset
get notified, be notified, get told, be told, tell me when, let me know when, whenever > webhook, watch, subscription
exist, available, free, taken > check, list
`;
