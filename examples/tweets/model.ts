import { JsonCreator, JsonProperty, JsonType, Types } from 'jacquard';
import { ImageSize } from './image-size.js';

// With `emitDecoratorMetadata`, a member states its type only where the compiler drops it: in containers and unions.

/** Holds the decorators that {@link ImageSize} cannot carry itself. */
@JsonCreator({ properties: ['width', 'height', 'resize'] })
export abstract class ImageSizeMixIn {
  @JsonProperty('w') width!: number;
  @JsonProperty('h') height!: number;
  @JsonProperty() resize!: string;
}

/** Where an entity starts and ends in the text. */
const Span = Types.tuple(Types.int, Types.int);

class Hashtag {
  @JsonProperty() text!: string;
  @JsonType(() => Span) indices!: [number, number];
}

class Link {
  @JsonProperty() url!: string;
  @JsonProperty() expandedUrl!: string;
  @JsonProperty() displayUrl!: string;
  @JsonType(() => Span) indices!: [number, number];
}

class Mention {
  @JsonProperty() screenName!: string;
  @JsonProperty() name!: string;
  @JsonProperty() id!: bigint;
  @JsonProperty() idStr!: string;
  @JsonType(() => Span) indices!: [number, number];
}

class Media {
  @JsonProperty() id!: bigint;
  @JsonProperty() idStr!: string;
  @JsonType(() => Span) indices!: [number, number];
  @JsonProperty() mediaUrl!: string;
  @JsonProperty() mediaUrlHttps!: string;
  @JsonProperty() url!: string;
  @JsonProperty() displayUrl!: string;
  @JsonProperty() expandedUrl!: string;
  @JsonProperty() type!: string;
  @JsonType(() => Types.map(String, ImageSize)) sizes = new Map<string, ImageSize>();
  @JsonProperty() sourceStatusId?: bigint;
  @JsonProperty() sourceStatusIdStr?: string;
}

class Entities {
  @JsonType(() => [Hashtag]) hashtags: Hashtag[] = [];
  @JsonType(() => [Hashtag]) symbols: Hashtag[] = [];
  @JsonType(() => [Link]) urls: Link[] = [];
  @JsonType(() => [Mention]) userMentions: Mention[] = [];
  @JsonType(() => [Media]) media?: Media[];
}

class Links {
  @JsonType(() => [Link]) urls: Link[] = [];
}

class ProfileEntities {
  @JsonProperty() url?: Links;
  @JsonProperty() description!: Links;
}

class User {
  @JsonProperty() id!: bigint;
  @JsonProperty() idStr!: string;
  @JsonProperty() name!: string;
  @JsonProperty() screenName!: string;
  @JsonProperty() location!: string;
  @JsonProperty() description!: string;
  @JsonType(() => Types.nullable(String)) url!: string | null;
  @JsonProperty() entities!: ProfileEntities;
  @JsonProperty() protected!: boolean;
  @JsonProperty() followersCount!: number;
  @JsonProperty() friendsCount!: number;
  @JsonProperty() listedCount!: number;
  @JsonProperty() createdAt!: string;
  @JsonProperty() favouritesCount!: number;
  @JsonType(() => Types.nullable(Types.int)) utcOffset!: number | null;
  @JsonType(() => Types.nullable(String)) timeZone!: string | null;
  @JsonProperty() geoEnabled!: boolean;
  @JsonProperty() verified!: boolean;
  @JsonProperty() statusesCount!: number;
  @JsonProperty() lang!: string;
  @JsonProperty() contributorsEnabled!: boolean;
  @JsonProperty() isTranslator!: boolean;
  @JsonProperty() isTranslationEnabled!: boolean;
  @JsonProperty() profileBackgroundColor!: string;
  @JsonProperty() profileBackgroundImageUrl!: string;
  @JsonProperty() profileBackgroundImageUrlHttps!: string;
  @JsonProperty() profileBackgroundTile!: boolean;
  @JsonProperty() profileImageUrl!: string;
  @JsonProperty() profileImageUrlHttps!: string;
  @JsonProperty() profileBannerUrl?: string;
  @JsonProperty() profileLinkColor!: string;
  @JsonProperty() profileSidebarBorderColor!: string;
  @JsonProperty() profileSidebarFillColor!: string;
  @JsonProperty() profileTextColor!: string;
  @JsonProperty() profileUseBackgroundImage!: boolean;
  @JsonProperty() defaultProfile!: boolean;
  @JsonProperty() defaultProfileImage!: boolean;
  @JsonProperty() following!: boolean;
  @JsonProperty() followRequestSent!: boolean;
  @JsonProperty() notifications!: boolean;
}

class StatusMetadata {
  @JsonProperty() resultType!: string;
  @JsonProperty() isoLanguageCode!: string;
}

/** One tweet. Its id takes 64 bits, which is more than a `number` holds exactly. */
export class Status {
  @JsonProperty() metadata!: StatusMetadata;
  @JsonProperty() createdAt!: string;
  @JsonProperty({ required: true }) id!: bigint;
  @JsonProperty() idStr!: string;
  @JsonProperty() text!: string;
  @JsonProperty() source!: string;
  @JsonProperty() truncated!: boolean;
  @JsonType(() => Types.nullable(BigInt)) inReplyToStatusId!: bigint | null;
  @JsonType(() => Types.nullable(String)) inReplyToStatusIdStr!: string | null;
  @JsonType(() => Types.nullable(BigInt)) inReplyToUserId!: bigint | null;
  @JsonType(() => Types.nullable(String)) inReplyToUserIdStr!: string | null;
  @JsonType(() => Types.nullable(String)) inReplyToScreenName!: string | null;
  @JsonProperty({ required: true }) user!: User;
  @JsonType(() => Types.unknown) geo: unknown;
  @JsonType(() => Types.unknown) coordinates: unknown;
  @JsonType(() => Types.unknown) place: unknown;
  @JsonType(() => Types.unknown) contributors: unknown;
  @JsonProperty() retweetedStatus?: Status;
  @JsonProperty() retweetCount!: number;
  @JsonProperty() favoriteCount!: number;
  @JsonProperty() entities!: Entities;
  @JsonProperty() favorited!: boolean;
  @JsonProperty() retweeted!: boolean;
  @JsonProperty() possiblySensitive?: boolean;
  @JsonProperty() lang!: string;

  /** The author's handle, as it is written in a tweet. */
  byline(): string {
    return `@${this.user.screenName}`;
  }
}

class SearchMetadata {
  @JsonProperty() completedIn!: number;
  @JsonProperty() maxId!: bigint;
  @JsonProperty() maxIdStr!: string;
  @JsonProperty() nextResults?: string;
  @JsonProperty() query!: string;
  @JsonProperty() refreshUrl!: string;
  @JsonProperty() count!: number;
  @JsonProperty() sinceId!: bigint;
  @JsonProperty() sinceIdStr!: string;
}

/** A response of Twitter's search API, version 1.1. Its JSON names are these in snake case. */
export class SearchResult {
  @JsonProperty({ type: () => [Status], required: true }) statuses: Status[] = [];
  @JsonProperty() searchMetadata!: SearchMetadata;
}
