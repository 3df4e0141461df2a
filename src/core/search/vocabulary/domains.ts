/** How people speak in one field, where its APIs use other words. */
export interface Domain {
  /** Words that the field's APIs have in their summaries and paths. An app with a few of them is in the field. */
  marks: string;
  /** Lines in the format of `SYNONYMS`. */
  synonyms: string;
}

/** Model-written from general knowledge. Never add an evaluation query, or a rewording of one. */
export const DOMAINS: Record<string, Domain> = {
  payments: {
    marks:
      'payment, invoice, refund, charge, payout, subscription, dispute, balance, transaction, tax, card, billing',
    synonyms: `
      money back, give back, pay back, send back, reimburse, repay, overcharge, double charge, reverse > refund, reversal
      take money, take payment, collect, bill, debit, swipe, sale, purchase > charge, payment
      hold, reserve, preauthorize, preauth > authorization, authorize, capture
      settle, collect, finalize, claim > capture
      release > cancel, void
      write off, bad debt, give up > uncollectible, void
      cash out, withdraw, pay out, send money, bank > payout, transfer
      wire, ach, sepa, remit, send money, move money > transfer, payment, payout
      top up, add funds, add money, load, prefund > topup, deposit, balance
      much money, funds, earnings, earn, revenue, income, takings, proceeds > balance, transaction, payout
      ledger, statement, money movement, in and out > transaction, balance
      owe, unpaid, overdue, outstanding, due, arrears, past due > invoice, balance
      next bill, next invoice, will pay, renewal, prorate, proration > upcoming, preview, invoice
      chase, dun, nudge > send, reminder, invoice
      line, extra, one off, add on, surcharge > item, line item
      contest, fight, challenge, evidence, chargeback > dispute
      concede, forfeit > accept, close, dispute
      fraud, fraudulent, suspicious, risky, scam, stolen > risk, review, fraud, warning
      blocklist, blacklist, denylist, allowlist, whitelist > list, block, rule
      credit card, debit card, visa, mastercard, amex, wallet, iban, card on file, saved card > card, payment method, source
      direct debit, standing order, autopay > mandate, recurring, subscription
      member, membership, subscriber, renew, recur, weekly, annual, every month, per month, sign up > subscription, plan
      churn, quit, unsubscribe, stop paying, end > cancel, subscription
      tier, pricing, seat, package > plan, price
      metered, consumption, pay as you go, overage > usage
      percent off, promo, promo code, sale, deal, offer, markdown, rebate > coupon, discount, promotion
      gift card, store credit, goodwill > credit, gift, balance
      credit memo, adjustment > credit note
      pay link, pay page, payment page, hosted page, buy button > checkout, payment link, session
      self service, self serve > portal
      payer, purchaser, patron, donor, cardholder > customer
      payee, beneficiary, recipient, counterparty
      seller, merchant, marketplace, vendor > account, connected
      kyc, identity, passport, id check > verification, document
      commission, cut, platform fee > fee
      sales tax, duty, levy > tax
      fx, forex, conversion, convert > exchange, currency, rate
      dollar, euro, pound, cent, usd, eur, gbp > amount, currency
      card reader, pos, point of sale, till, in person > terminal, reader
      tip, gratuity
      installment, instalment, phase > schedule
      expense, spending, outgoing, purchase > bill, expense, transaction
      bookkeeping, books > journal, ledger, account
      profit, loss, p l, balance sheet, cash flow > report`,
  },
  commerce: {
    marks:
      'order, product, cart, inventory, shipment, shipping, catalog, fulfillment, variant, listing, checkout, store',
    synonyms: `
      goods, merchandise, article, listing, ware > product, item
      sell, for sale > product, listing, offer
      sold, sale, bought, buy > order
      in stock, out of stock, sold out, restock, on hand, left, remaining > inventory, quantity, stock
      size, color, flavor > variant, option
      ship, dispatch, send out, pack, deliver > fulfillment, shipment
      courier, carrier, shipper
      postage, delivery cost > shipping, rate, label
      where is, arrive, eta, whereabouts > tracking, status
      send back, rma, exchange > return, refund
      bag, trolley > cart
      warehouse, depot, branch, outlet, shop > location, store
      range, department, aisle > category, collection
      barcode, upc, ean, gtin > sku
      loyalty, reward, point
      wish list, wishlist, saved > favorite
      testimonial, star, feedback > review, rating`,
  },
  messaging: {
    marks: 'message, channel, chat, conversation, reaction, sms, thread, emoji, room, presence, call, tweet',
    synonyms: `
      say, tell, ping, write, announce, shout, broadcast, text, notify, drop a line, let know > send, post, message
      said, wrote, talk, chatter, backlog, scrollback, transcript, catch up > history, message
      typo, reword, rephrase > update, edit
      unsend, take back, recall > delete, message
      whisper, only visible, temporary, disappear > ephemeral
      private message, private chat, one on one, privately, pm > direct message, conversation, im
      group chat, chatroom, chat room, space > channel, group, room, conversation
      later, tomorrow, tonight, queue, delay, in advance > schedule
      thumbs up, thumb, heart, smiley, emoticon, clap > reaction, emoji, like
      bring in, pull in, loop in, add > invite, member
      boot, eject, throw out, expel, remove > kick, ban
      quiet, shush, hush, do not disturb, focus, silence, bother, interrupt > dnd, snooze, mute
      online, offline, idle, active, around, afk > presence, status
      seen, unread, caught up > mark, read
      headline, subject, banner, header > topic, title
      description, about > purpose, topic
      permalink, deep link, link
      link preview, expand link > unfurl
      popup, pop up, dialog, modal, form > view, dialog
      sticky, stick, keep at top > pin
      save, for later > star, bookmark
      handle, mention group, alias > usergroup, group
      phone, dial, ring, voice, huddle > call
      hang up, drop call > end, complete, call
      voicemail, recorded > recording
      speech to text, transcribe > transcription, transcript
      otp, one time code, verification code, passcode > verification, verify
      rent, buy, provision > number, incoming
      mms, whatsapp, texts > message, sms
      push, mobile notification > notification, publish, device
      fan out, broadcast, emit > publish
      opt out, stop receiving > unsubscribe, opt
      listener, consumer, receiver > subscription, subscriber`,
  },
  email: {
    marks:
      'email, mail, campaign, mailbox, draft, bounce, template, sender, recipient, unsubscribe, suppression',
    synonyms: `
      mail, letter, email > message
      blast, mailshot, mailing, broadcast, mass email > campaign
      unsent, work in progress > draft
      junk, spam, complaint
      undeliverable, bounced, failed delivery > bounce
      do not send, do not contact, blocklist, blacklist, opt out > suppression, unsubscribe, block
      opt in, sign up, signup > subscribe, member, contact
      out of office, ooo, auto reply, autoresponder, away > vacation, automatic reply
      sort automatically, rule > filter
      from address, send as, alias > sender, identity
      dkim, spf, dmarc > domain, authentication
      open rate, click rate, opened, clicked, engagement > statistic, report, activity
      drip, sequence, journey, nurture > automation
      pass on, pass along > forward
      folder > label, mailbox`,
  },
  social: {
    marks: 'follow, follower, like, post, tweet, timeline, feed, mute, topic, badge, friend, hashtag',
    synonyms: `
      repost, reshare, boost, reblog, retweet, amplify
      heart, fav, upvote, thumbs up, love > like, favorite
      fan, audience > follower
      befriend, keep up > follow
      status, update, toot > post, tweet
      home, wall, news feed, scroll > timeline, feed
      tagged, talking about, at me > mention
      viral, hot, buzz, happening > trend, popular
      ignore, stop seeing, hide > mute, block
      abuse, offensive, inappropriate, spam > report, flag
      thread, discussion, question > topic
      forum, board, subforum > category
      achievement, award, trophy > badge
      live, realtime, real time, firehose > stream
      moderator, mod > administrator, moderation`,
  },
  calendars: {
    marks:
      'calendar, event, meeting, attendee, booking, availability, schedule, appointment, webinar, reservation',
    synonyms: `
      lunch, standup, stand up, call, interview, session, invite, party, birthday, slot, one on one, block time > event, meeting
      agenda, diary, coming up, upcoming, today, tomorrow, this week, next week, plans > event, list
      free, busy, available, open slot, gap, conflict, clash, double book > availability, freebusy, free busy
      push back, bring forward, shift, move, earlier, later > reschedule, update
      call off, scrap > cancel, delete
      rsvp, going, attend, say yes, say no, maybe, tentative > response, accept, decline, attendee
      repeat, recurring, series, occurrence, weekly, daily > instance, recurrence
      book, reserve, arrange, organize, plan, set up > create, schedule, insert
      host, organizer
      sign up, enrol > registrant, registration
      no show, absent, absentee
      who came, turned up, attended > participant, attendance
      conference room, meeting room > room, resource
      ics, ical > import, export
      time zone, timezone
      working hours, office hours, opening hours > availability, schedule
      plain text, natural language, sentence > quick add
      heads up, alarm > reminder
      replay, video > recording`,
  },
  files: {
    marks:
      'file, folder, upload, download, drive, trash, share, directory, document, bucket, object, revision',
    synonyms: `
      document, spreadsheet, sheet, slide, deck, presentation, contract, report, pdf, photo, video > file
      subfolder, dir, tree > folder
      inside, contents, what is in, what s in > item, child, list
      save, put, store, drop, send > upload
      save locally, local copy, offline, bytes, raw > download, content
      big file, large file, huge, chunk, resumable, piece > session, part, multipart, upload
      bin, recycle, wastebasket, deleted, thrown away > trash
      for good, forever, permanently, irreversibly > permanent, delete, purge
      accidentally, by mistake, get back, rescue > restore, untrash
      older, earlier, previous, past, history, old copy > version, revision
      public link, share link, anyone with link, shareable, public url > shared link, link, permission
      editor, viewer, reader, writer, can see, can edit, can open, shared with > permission, collaboration, collaborator, member
      stop sharing, unshare, cut off > remove, permission, collaboration
      check out, checkout, prevent edit > lock
      check in, checkin > unlock
      space left, space used, full, capacity, room > quota, usage, storage, about
      what changed, since last, delta, sync > change, event
      compress, bundle > zip, archive
      convert, save as > export
      shortcut, symlink, alias, bookmark > link
      keep, preserve, compliance, litigation > retention, legal hold
      esign, e signature, autograph, countersign > sign, signature, envelope
      stamp, confidential > watermark, classification
      blob, key, file > object
      temporary link, expiring link > presigned, signed url
      cell, row, range > value
      tab, worksheet, sheet`,
  },
  'source control': {
    marks:
      'repository, commit, branch, pull request, merge request, git, tag, release, pipeline, build, fork, diff',
    synonyms: `
      pull request, merge request, change request, changeset
      repository, project, codebase
      land, squash, ship, integrate > merge
      propose, submit change > pull request, merge request
      lgtm, sign off, thumbs up, request changes > approve, review
      look over, take a look, second pair > review, reviewer
      git log, log, history > commit
      sha, hash > commit
      who changed, who wrote, last touched > blame, commit
      ahead, behind, between, changed, delta, patch > compare, diff
      backport, port > cherry pick
      up to date, catch up, upstream, rebase > update, sync, merge, rebase
      master, main, trunk > branch, default
      force push, lock down, guard, safeguard, require review > protection, protected
      own copy, personal copy > fork
      cut, ship, changelog, release notes > release
      binary, installer, download > asset, artifact
      paste, pastebin, gist, snippet
      source, readme, blob, path > content, file
      directory, folder, layout > tree, content
      grep > search, code
      ci, cd, build, action, test > workflow, pipeline, run, job, check
      green, red, pass, passing, fail, failing, broken > status, check, conclusion
      flaky, again > rerun, retry
      manually, by hand, on demand > dispatch, trigger, play
      cron, nightly, periodic > schedule
      build machine, self hosted, executor > runner, agent
      vulnerability, cve, insecure, security issue, advisory > alert, vulnerability
      leak, leaked, exposed > secret, scanning, alert
      maintainer, committer, write access, push access > collaborator, member
      stargazer, star
      sprint, iteration > milestone
      keyword > topic
      ssh, deploy key, gpg > key
      static site, website > page
      dev environment, dev container > codespace, workspace
      written in > language
      popularity, clone, view > traffic
      to do, todo, inbox > notification, todo
      hours, time spent, estimate > time, spent`,
  },
  'work tracking': {
    marks: 'task, project, board, sprint, milestone, assignee, subtask, card, goal, portfolio, backlog, epic',
    synonyms: `
      todo, to do, chore, action item, work item, card > task, issue
      tick off, check off, cross off, done, finished > complete, close
      on my plate, workload, working on, my work > assigned, task
      break down, split, step > subtask
      waiting on, depends, blocked by, holds up > dependency, link
      keep in loop, keep posted, cc, keep an eye > follower, watcher
      swimlane, bucket, list > section, column
      okr, key result, kpi > goal, metric
      progress, on track, at risk, check in > status, update
      timesheet, hours, time spent, clock, timer > time, worklog, tracking
      urgent, urgency, severity, importance > priority
      kanban, scrum > board
      program, initiative > portfolio`,
  },
  crm: {
    marks: 'contact, lead, deal, opportunity, company, pipeline, campaign, prospect, engagement, account',
    synonyms: `
      prospect, potential customer, enquiry, inquiry > lead, contact
      person, people, individual, address book > contact
      business, firm, employer, organization > company, account
      sale, won, lost, win, close > deal, opportunity
      funnel, phase > pipeline, stage
      qualify, turn into, promote > convert
      dedupe, deduplicate, duplicate, combine, consolidate > merge
      rep, salesperson, account manager > owner, user
      touchpoint, interaction, call, meeting, follow up > activity, engagement, task
      tie, connect, relate, link > association
      cohort, audience, group > segment, list
      custom field, attribute > property, field
      forget, erase, right to be forgotten, anonymize > gdpr, delete, redact
      projection, expected revenue > forecast
      create or update, insert or update > upsert`,
  },
  support: {
    marks:
      'ticket, agent, incident, sla, escalation, macro, satisfaction, request, article, queue, customer, on call',
    synonyms: `
      case, complaint, problem, inquiry, enquiry, question, help request > ticket, request, conversation
      requester, end user, caller, reporter > customer, user
      rep, operator, support staff > agent
      solve, solved, fixed, wrap up > resolve, close
      get back to, respond, answer, write back > reply, comment
      internal, private, behind the scenes > note, comment
      canned, saved reply, quick reply, boilerplate > macro, template
      csat, nps, happy, happiness, satisfied, rating > satisfaction, feedback, survey
      faq, help center, knowledge base, kb, how to, guide > article, knowledgebase
      breach, response time, time left, overdue > sla
      route, hand off, triage > assign
      cc, copy in > participant, follower, collaborator
      page, wake, alert > incident, notify, trigger
      on duty, rota, rotation, shift > on call, oncall, schedule
      cover, swap shift, stand in > override
      ack > acknowledge
      downtime, planned work, silence > maintenance, mute, downtime
      down, outage, sev > incident
      retro, root cause, rca > postmortem
      scrub, censor, black out > redact`,
  },
  cloud: {
    marks:
      'instance, cluster, volume, container, deployment, firewall, network, image, snapshot, region, domain, database',
    synonyms: `
      box, vps, compute, server, virtual machine, machine > instance, droplet, node, vm
      boot, power on, fire up, bring up, wake > start, power
      bounce, power cycle, cycle, kick > restart, reboot
      bigger, smaller, beefier, more memory, more ram, more cpu, scale up, scale down, upgrade > resize, scale, size
      reinstall, reimage, start over > rebuild
      drive, block storage, ssd, disk space > volume
      mount, plug, hook up > attach
      unmount, unplug > detach
      point in time, checkpoint, save state > snapshot, backup
      os, operating system, distro, distribution, ubuntu, debian, iso, ami > image
      static ip, fixed ip, elastic ip, floating ip, reserved ip, public ip
      cname, mx, txt, aaaa, subdomain, point, nameserver > record, dns, domain, zone
      spread traffic, distribute, lb, proxy, ingress > load balancer
      open port, allow traffic, whitelist, allowlist, block traffic, trusted > firewall, rule
      private network, lan, vlan > vpc, network
      k8s, kube, kubernetes
      kubectl, kube config > kubeconfig, credential
      postgres, postgresql, mysql, redis, mongo, mongodb, sql > database
      read only copy, failover, secondary > replica
      lambda, serverless > function
      ship, go live, roll out, push live, redeploy, publish > deploy, deployment
      previous version, last good, undo > rollback, restore
      website, web app > site, project, application
      stdout, stderr, tail, print, printed > log
      shell, run command, ssh into, command > exec, command
      running, ps > list, process
      resource usage, load, ram, cpu, busy > statistic, metric
      free space, free up, reclaim, dangling, leftover, unused, garbage > prune, garbage collection
      invalidate, bust, stale > purge, cache
      edge > cdn
      warn, tell me when, threshold > alert, alarm, policy
      reachable, is up, is down, heartbeat > health, uptime, check
      bill, charged, spent, spending > billing, invoice, balance
      enqueue, produce > send, publish, message
      dequeue, consume, poll > receive, message
      env var, dotenv, config var > environment variable
      encrypt, kms, cipher > key, encryption
      impersonate, act as > assume, role
      service account, machine user, robot > account, identity`,
  },
  identity: {
    marks:
      'user, role, group, token, password, session, permission, login, credential, factor, oauth, invitation',
    synonyms: `
      forgot, forgotten, locked out, lost > reset, password, recovery, unlock
      left the company, leaver, fired, departed, former > deactivate, remove, suspend
      new hire, joiner, newcomer, new starter > user, invite, create
      sign out everywhere, kick out, force logout > session, revoke, logout
      authenticator, totp, otp, passkey, second factor > factor, two factor
      single sign on, sso, saml, oidc > identity provider, connection
      allowed, able, entitled, authorized, may > permission
      identity, whose token > me, current, authenticated
      display name, bio, headshot, job title > profile
      who did, trail, paper trail > audit, log, event
      rate limit, throttled, requests left, calls left > limit, quota`,
  },
  media: {
    marks: 'track, album, artist, playlist, playback, video, movie, episode, player, photo, genre, tv, audio',
    synonyms: `
      louder, quieter, softer, loud, quiet, turn up, turn down, crank, mute, unmute, sound level > volume
      tune, number, hit, single, music > track
      lp, ep, record, discography, release > album
      performer, rapper, composer, dj, group > artist
      mix, mixtape, compilation, set list > playlist
      listen, hear, put on, blast, continue, unpause > play, playback, start, resume
      stop, hold, silence > pause
      now playing, am listening, on now, right now > currently playing, current
      go back, last one, before, replay > previous
      fast forward, rewind, jump, scrub, minute, second, timestamp > seek, position
      loop, on repeat, over and over, again > repeat
      random, randomize, mix up, jumble > shuffle
      up next, play next, after this, line up > queue
      speaker, phone, laptop, headphone, cast, tv > device, transfer
      heart, love, like, liked, favorite, collection, keep > save, library
      most played, most listened, most, favorite, best, biggest, greatest, famous > top, popular
      history, earlier, lately, yesterday, was listening > recently played, recent, history
      just out, came out, put out, fresh, brand new > new release, latest
      sounds like, like this, alike, comparable, discover, suggest, more like > similar, related, recommendation
      tempo, bpm, fast, slow, danceable, energy, mood, beat > audio feature, analysis
      style, mood, kind > genre, category
      editorial, curated, staff pick, spotlight > featured
      podcast, series, programme, program > show, tv
      sitcom, drama, television, anime > tv, show
      narrated, book > audiobook
      artwork, cover, poster, backdrop, still, art, thumbnail, headshot > image, cover
      actor, actress, star, lead, director, direct, producer, writer, write, composer, compose, crew, cast, role, act, filmography, appear, who > credit, cast, person
      celebrity, actor, actress, director > person
      long, length > runtime, duration
      born, age, old, older, younger > birthday, birth
      trailer, teaser, footage > video
      theater, theatre, cinema > now playing
      coming soon, coming out, unreleased > upcoming
      airing, broadcast, on tonight > air
      best rated, highest rated, acclaimed > top rated
      country, region > market
      critic, opinion, thought > review
      franchise, saga, trilogy, sequel > collection
      studio, label, publisher > company
      broadcaster, station > network, channel
      where to watch, streaming service > provider
      watch later, to watch > watchlist
      plot, synopsis, runtime, budget, overview, birthday, biography, born > detail
      age rating, parental > certification, rating
      closed caption, cc, transcript, lyric > caption, subtitle, text track
      go live, livestream, broadcast > live, stream
      encode, transcode, compress, resize, crop > transform, convert, rendition
      gallery > album
      views, watch time, plays > analytics, statistic`,
  },
  publishing: {
    marks: 'post, page, article, blog, content, entry, draft, publish, site, wiki, locale, asset',
    synonyms: `
      go live, make public, put out > publish
      take offline, pull, hide > unpublish, draft
      byline, writer > author
      taxonomy, section > category, tag
      slug, permalink > url, path
      media library, picture > asset, media
      navigation, nav > menu
      look, skin, design, appearance > theme
      plugin, extension, add on, addon > application, plugin
      translation, localization > locale, language
      paragraph, heading > block, content`,
  },
  places: {
    marks: 'geocode, route, place, weather, forecast, flight, hotel, direction, map, trip, station, airport',
    synonyms: `
      lat, lng, lon, gps, coordinates > geocode, location, position
      drive, walk, commute, navigate, get there, way > route, direction
      far, travel time, eta, mile, kilometer > distance, duration, matrix
      restaurant, cafe, shop, venue, poi, landmark > place, business
      rain, snow, sunny, temperature, hot, cold, wind, umbrella > weather, forecast
      smog, pollution, pollen > air quality
      fly, plane, airfare > flight
      stay, room, accommodation, lodging > hotel
      bus, train, tram, metro, timetable > transit, departure, schedule
      altitude, height > elevation`,
  },
};
