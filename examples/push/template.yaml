# A GitHub push event as a chat message. `reader.zone` is the time zone of whoever gets it.
'<< let branch >>': "<< ref | trimPrefix('refs/heads/') | trimPrefix('refs/tags/') >>"
'<< let changes >>': "&<< commits | where(commit => !commit.message.startsWith('Merge ')) >>"
'<< let shown >>': '&<< changes | slice(0, 5) >>'
'<< let count(n, noun) >>': "<< n >> << noun >><< n == 1 ? '' : 's' >>"

text: "<< pusher.name >> pushed << count(changes.length, 'commit') >> to << branch >> of << repository.full_name >>"
sections:
  - "@<< shown | groupBy('author.name') | written, author >>"
  - title: '<< author >>'
    lines:
      - '@<< written | commit >>'
      - "<< commit.id | slice(0, 7) >> << commit.message | split('\\n') | first | truncate(50) >>"
'?<< changes.length > shown.length >>':
  more: "and << count(changes.length - shown.length, 'other') >>: << compare >>"
# A push that deletes a branch has no head commit.
time: "<< head_commit.timestamp | date('ddd D MMM YYYY, HH:mm', reader.zone) | optional >>"
