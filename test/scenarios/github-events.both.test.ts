import { InvalidTypeIdError, UnrecognizedPropertyError } from 'jacquard';
import { engines, errorOf } from '../engines.js';
import {
  Author,
  Create,
  Fork,
  GitHubEvent,
  IssueChange,
  IssueComment,
  Push,
  Watch,
  WikiEdit,
} from './github-events.js';

const at = '2024-05-06T07:08:09Z';
const ann = { id: 1, login: 'ann', avatar_url: 'https://example.com/ann.png', gravatar_id: '' };
const comment = { id: 3, user: ann, body: 'It "hangs"\n', created_at: at };
const issue = { ...comment, title: 'Hang', assignee: null, closed_at: null, labels: [{ name: 'bug' }] };
const commit = {
  sha: 'b2',
  url: '/b2',
  message: 'Fix',
  distinct: true,
  author: { name: 'Ann', email: 'a@example.com' },
};
const page = { page_name: 'Home', html_url: '/wiki', title: 'Home', sha: 'c3', action: 'edited', summary: null };

const payloads = {
  PushEvent: { push_id: 9, ref: 'main', head: 'b2', before: 'a1', size: 1, distinct_size: 1, commits: [commit] },
  CreateEvent: { ref: null, ref_type: 'repository', master_branch: 'main', description: '' },
  ForkEvent: { forkee: { id: 4, name: 'loom', owner: ann, forks: 0 } },
  WatchEvent: { action: 'started' },
  IssuesEvent: { action: 'opened', issue },
  IssueCommentEvent: { action: 'created', issue, comment },
  GollumEvent: { pages: [page] },
};
const envelope = {
  id: '9007199254740993',
  actor: ann,
  repo: { id: 2, name: 'ann/loom' },
  public: true,
  created_at: at,
};
const feed = Object.entries(payloads).map(([type, payload]) => ({ type, ...envelope, payload }));

describe.each(engines)('a feed of GitHub events on the %s engine', (_name, newMapper) => {
  const mapper = newMapper();
  const read = (events: object[]) => mapper.readValue(JSON.stringify(events), [GitHubEvent]);

  describe.each([
    ['before', feed],
    ['after', feed.map(({ type, ...rest }) => ({ ...rest, type }))],
  ])('with the type %s the payload', (_place, events) => {
    test('is read into a class for each type', () => {
      const classes = read(events).map(({ payload }) => payload.constructor);
      expect(classes).toEqual([Push, Create, Fork, Watch, IssueChange, IssueComment, WikiEdit]);
      const [{ id, createdAt, payload }] = read(events);
      expect([id, createdAt]).toEqual([9007199254740993n, new Date(at)]);
      expect((payload as Push).commits[0].author).toStrictEqual(new Author('Ann', 'a@example.com'));
    });

    test('is written back as equal JSON', () => {
      expect(JSON.parse(mapper.writeValueAsString(read(events)))).toStrictEqual(events);
    });
  });

  test('refuses an unknown type', () => {
    expect(errorOf(() => read([{ ...feed[0], type: 'SponsorEvent' }]))).toBeInstanceOf(InvalidTypeIdError);
  });

  test('refuses the payload of another type, and says where', () => {
    const error = errorOf(() => read([{ payload: payloads.WatchEvent, type: 'ForkEvent' }]));
    expect(error).toBeInstanceOf(UnrecognizedPropertyError);
    expect(error.path).toEqual([0, 'payload', 'action']);
  });
});
