// A push event with 20 commits becomes a chat message: text filters, methods, conditions and a spread.
import { listOf, ours, parsed } from '../contenders.mjs';
import { withJsonata, withJsonE } from '../peers.mjs';

export const template = {
  channel: '#<< repository.name | lower >>',
  text: "<< pusher.name | trim >> pushed << commits | length >> commits to << ref.replace('refs/heads/', '') >>",
  labels: { source: 'git', '...<< labels >>': true },
  '?<< forced >>': { color: 'red', alert: '<< pusher.name | trim | upper >> rewrote history' },
  '?<< else >>': { color: 'green' },
  commits: [
    '@<< commits | commit >>',
    {
      id: '<< commit.id.slice(0, 7) >>',
      title: '<< commit.message | trim >>',
      author: '<< commit.author.email | lower >>',
      link: "<< commit.url.replace('//api.', '//') >>",
      '?<< commit.added.length > 0 >>': { added: "<< commit.added | join(', ') >>" },
    },
  ],
};

const sample = parsed((n) => ({
  ref: `refs/heads/feature-${n}`,
  forced: n % 4 === 0,
  repository: { name: `Shop-${n}` },
  pusher: { name: ` Ada Lovelace ${n} ` },
  labels: { team: 'web', stage: n % 2 ? 'prod' : 'staging' },
  commits: listOf(20, (index) => {
    const id = `${n}f${index}c`.padEnd(40, '9e107d9d372bb682');
    return {
      id,
      message: `Keep the basket when the session ends, part ${index}\n`,
      author: { email: `Dev${index % 5}@Example.com` },
      url: `https://api.example.com/acme/shop/commits/${id}`,
      added: listOf(index % 3, (file) => `src/basket-${file}.ts`),
    };
  }),
}));

function byHand({ ref, forced, repository, pusher, labels, commits }) {
  const message = {
    channel: `#${repository.name.toLowerCase()}`,
    text: `${pusher.name.trim()} pushed ${commits.length} commits to ${ref.replace('refs/heads/', '')}`,
    labels: { source: 'git', ...labels },
    color: forced ? 'red' : 'green',
  };
  if (forced) message.alert = `${pusher.name.trim().toUpperCase()} rewrote history`;
  message.commits = commits.map((commit) => {
    const row = {
      id: commit.id.slice(0, 7),
      title: commit.message.trim(),
      author: commit.author.email.toLowerCase(),
      link: commit.url.replace('//api.', '//'),
    };
    if (commit.added.length > 0) row.added = commit.added.join(', ');
    return row;
  });
  return message;
}

const jsonata = `{
  "channel": "#" & $lowercase(repository.name),
  "text": $trim(pusher.name) & " pushed " & $count(commits) & " commits to " & $replace(ref, "refs/heads/", ""),
  "labels": $merge([{ "source": "git" }, labels]),
  "color": forced ? "red" : "green",
  "alert": forced ? $uppercase($trim(pusher.name)) & " rewrote history",
  "commits": [commits.{
    "id": $substring(id, 0, 7),
    "title": $trim(message),
    "author": $lowercase(author.email),
    "link": $replace(url, "//api.", "//"),
    "added": $count(added) > 0 ? $join(added, ", ")
  }]
}`;

const jsonE = {
  channel: '#${lowercase(repository.name)}',
  text: '${strip(pusher.name)} pushed ${len(commits)} commits to ${replace(ref, "refs/heads/", "")}',
  labels: { $merge: [{ source: 'git' }, { $eval: 'labels' }] },
  color: { $if: 'forced', then: 'red', else: 'green' },
  alert: { $if: 'forced', then: '${uppercase(strip(pusher.name))} rewrote history' },
  commits: {
    $map: { $eval: 'commits' },
    'each(commit)': {
      id: '${commit.id[:7]}',
      title: '${strip(commit.message)}',
      author: '${lowercase(commit.author.email)}',
      link: '${replace(commit.url, "//api.", "//")}',
      added: { $if: 'len(commit.added) > 0', then: '${join(commit.added, ", ")}' },
    },
  },
};

export default {
  title: 'Webhook',
  sample,
  contenders: {
    ...ours({ template, byHand }),
    'JSONata, compiled': withJsonata(jsonata),
    'json-e': withJsonE(jsonE, { replace: (text, from, to) => text.replace(from, to) }),
  },
};
