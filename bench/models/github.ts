import {
  array,
  flag,
  HEX,
  instant,
  int,
  leaf,
  model,
  nullable,
  numeral,
  oneOf,
  optional,
  PROSE,
  SLUG,
  text,
  url,
  type Shape,
} from './shape.js';

const login = text(8, SLUG);
const hash = text(40, HEX);
const prose = (length: number): Shape => text(length, `${PROSE.repeat(3)}\n"`);
const urls = (names: string): Record<string, Shape> =>
  Object.fromEntries(names.split(' ').map((name) => [`${name}_url`, url(64)]));

const account = model('Account', { gravatar_id: text(32, HEX), login, avatar_url: url(158), url: url(37), id: int(6) });

// These only draw the payloads. No library is told about them.
const owner = model('Owner', { ...account.members(), ...urls('followers following gists starred repos events') });
const commit = model('Commit', {
  url: url(95),
  message: prose(60),
  distinct: flag,
  sha: hash,
  author: model('Author', { email: text(18, SLUG), name: login }),
});
const push = model('Push', {
  commits: array(commit, 1, 2),
  ref: text(17, SLUG),
  push_id: int(9),
  head: hash,
  before: hash,
  size: int(1),
});
const watch = model('Watch', { action: oneOf('started') });
const fork = model('Fork', {
  ...urls('archive assignees blobs branches clone collaborators comments commits compare contents contributors'),
  ...urls('downloads events forks git hooks html issues keys labels languages merges milestones notifications'),
  ...urls('pulls ssh stargazers statuses subscribers subscription svn tags teams trees'),
  owner,
  description: prose(60),
  homepage: nullable(url(30), 0.5),
  private: flag,
  size: int(3),
  pushed_at: instant,
});
const comment = model('Comment', {
  id: int(8),
  user: owner,
  body: prose(800),
  created_at: instant,
  ...urls('html issue'),
});
const discussion = model('Discussion', { action: oneOf('created'), issue: comment, comment });
const payloads = [push, push, push, push, push, watch, watch, fork, fork, discussion];

const event = model('Event', {
  type: oneOf('PushEvent', 'WatchEvent', 'ForkEvent', 'IssueCommentEvent'),
  created_at: instant,
  actor: account,
  repo: model('Repo', { url: url(49), id: int(7), name: text(20, SLUG) }),
  public: flag,
  org: optional(account, 0.2),
  payload: leaf('unknown', (random) => random.pick(payloads).sample(random)),
  id: numeral(10),
});

/** A feed of events: long strings, and most of its bytes in payloads of no declared type. */
export const github = array(event, 30);
