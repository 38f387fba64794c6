import {
  array,
  bigint,
  flag,
  HEX,
  int,
  leaf,
  model,
  nullable,
  numeral,
  oneOf,
  optional,
  price,
  SLUG,
  text,
  url,
  type ClassShape,
} from './shape.js';

// Mostly Japanese, with a line break or an emoji now and then.
const TWEET = [
  ...'あいうえおかきくけこさしすたちつてとなにのはまもらりるれをん日本語今人一大時間、。 abcRT'.repeat(2),
  '\n',
  '😊',
];

const date = oneOf('Tue Mar 04 09:12:45 +0000 2025', 'Fri Nov 17 21:40:08 +0000 2023');
const language = oneOf('ja', 'ja', 'en');
const color = text(6, HEX);
const indices = array(int(2), 2);
const unused = leaf('unknown', () => null);

const hashtag = model('Hashtag', { text: text(8, TWEET), indices });
const link = model('Link', { url: url(22), expanded_url: url(40), display_url: text(22, SLUG), indices });
const links = model('Links', { urls: array(link, 0, 1) });
const size = model('Size', { w: int(3), h: int(3), resize: oneOf('fit', 'crop') });

const mention = model('Mention', {
  screen_name: text(13, SLUG),
  name: text(7, TWEET),
  id: bigint(10),
  id_str: numeral(10),
  indices,
});

const media = model('Media', {
  id: bigint(18),
  id_str: numeral(18),
  indices,
  media_url: url(46),
  media_url_https: url(47),
  url: url(22),
  display_url: text(26, SLUG),
  expanded_url: url(63),
  type: oneOf('photo'),
  sizes: model('Sizes', { medium: size, small: size, thumb: size, large: size }),
  source_status_id: optional(bigint(18), 0.5),
  source_status_id_str: optional(numeral(18), 0.5),
});

const entities = model('Entities', {
  hashtags: array(hashtag, 0, 1),
  symbols: array(hashtag, 0),
  urls: array(link, 0),
  user_mentions: array(mention, 0, 1),
  media: optional(array(media, 1), 0.06),
});

const user = model('User', {
  id: bigint(10),
  id_str: numeral(10),
  name: text(8, TWEET),
  screen_name: text(12, SLUG),
  location: text(2, TWEET),
  description: text(75, TWEET),
  url: nullable(url(22), 0.1),
  entities: model('ProfileEntities', { url: optional(links, 0.1), description: links }),
  protected: flag,
  followers_count: int(3),
  friends_count: int(3),
  listed_count: int(1),
  created_at: date,
  favourites_count: int(2),
  utc_offset: nullable(int(5), 0.2),
  time_zone: nullable(oneOf('Tokyo', 'Osaka'), 0.2),
  geo_enabled: flag,
  verified: flag,
  statuses_count: int(4),
  lang: language,
  contributors_enabled: flag,
  is_translator: flag,
  is_translation_enabled: flag,
  profile_background_color: color,
  profile_background_image_url: url(51),
  profile_background_image_url_https: url(52),
  profile_background_tile: flag,
  profile_image_url: url(76),
  profile_image_url_https: url(77),
  profile_banner_url: optional(url(59), 0.9),
  profile_link_color: color,
  profile_sidebar_border_color: color,
  profile_sidebar_fill_color: color,
  profile_text_color: color,
  profile_use_background_image: flag,
  default_profile: flag,
  default_profile_image: flag,
  following: flag,
  follow_request_sent: flag,
  notifications: flag,
});

const metadata = model('StatusMetadata', { result_type: oneOf('recent'), iso_language_code: language });

const status: ClassShape = model('Status', () => ({
  metadata,
  created_at: date,
  id: bigint(18),
  id_str: numeral(18),
  text: text(122, TWEET),
  source: text(16, SLUG, '<a href="https://example.com/download" rel="nofollow">'),
  truncated: flag,
  in_reply_to_status_id: nullable(bigint(18), 0.05),
  in_reply_to_status_id_str: nullable(numeral(18), 0.05),
  in_reply_to_user_id: nullable(bigint(10), 0.07),
  in_reply_to_user_id_str: nullable(numeral(10), 0.07),
  in_reply_to_screen_name: nullable(text(11, SLUG), 0.07),
  user,
  geo: unused,
  coordinates: unused,
  place: unused,
  contributors: unused,
  retweeted_status: optional(status, 0.42),
  retweet_count: int(2),
  favorite_count: int(1),
  entities,
  favorited: flag,
  retweeted: flag,
  possibly_sensitive: optional(flag, 0.13),
  lang: language,
}));

/** A page of search results: wide objects, text outside Latin-1, and 64-bit ids. */
export const twitter = model('SearchResult', {
  statuses: array(status, 100),
  search_metadata: model('SearchMetadata', {
    completed_in: price,
    max_id: bigint(18),
    max_id_str: numeral(18),
    next_results: text(67, SLUG),
    query: text(9, SLUG),
    refresh_url: text(59, SLUG),
    count: int(3),
    since_id: bigint(1),
    since_id_str: numeral(1),
  }),
});
