import {
  bundle,
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonFormat,
  JsonNaming,
  JsonProperty,
  JsonType,
  JsonTypeInfo,
  JsonTypeName,
  PropertyNamingStrategies,
  Types,
} from 'jacquard';

const Timestamp = bundle(
  JsonType(() => Date),
  JsonFormat({ pattern: "yyyy-MM-dd'T'HH:mm:ssX" }),
);

@JsonNaming(PropertyNamingStrategies.SNAKE_CASE)
abstract class Resource {}

/** Keeps the many links that the model does not name. */
abstract class LinkedResource extends Resource {
  @JsonProperty() id!: number;
  @JsonAnyGetter() @JsonAnySetter() @JsonType(() => Types.record(Types.unknown)) rest: Record<string, unknown> = {};
}

export class Account extends LinkedResource {
  @JsonProperty() login!: string;
  @JsonProperty() avatarUrl!: string;
}

export class Repository extends LinkedResource {
  @JsonProperty() name!: string;
  @JsonType(() => Account) owner?: Account;
}

export class Comment extends LinkedResource {
  @JsonType(() => Account) user!: Account;
  @JsonProperty() body!: string;
  @Timestamp createdAt!: Date;
}

export class Issue extends Comment {
  @JsonProperty() title!: string;
  @JsonType(() => Account) assignee!: Account | null;
  @Timestamp closedAt!: Date | null;
}

@JsonCreator({ properties: ['name', 'email'] })
export class Author {
  constructor(
    readonly name: string,
    readonly email: string,
  ) {}
}

export class Commit {
  @JsonProperty() sha!: string;
  @JsonProperty() url!: string;
  @JsonProperty() message!: string;
  @JsonProperty() distinct!: boolean;
  @JsonType(() => Author) author!: Author;
}

export class WikiPage extends Resource {
  @JsonProperty() pageName!: string;
  @JsonProperty() htmlUrl!: string;
  @JsonProperty() title!: string;
  @JsonProperty() sha!: string;
  @JsonProperty() action!: string;
  @JsonType(() => String) summary!: string | null;
}

export abstract class Payload extends Resource {}

@JsonTypeName('PushEvent')
export class Push extends Payload {
  @JsonProperty() pushId!: number;
  @JsonProperty() ref!: string;
  @JsonProperty() head!: string;
  @JsonProperty() before!: string;
  @JsonProperty() size!: number;
  @JsonProperty() distinctSize!: number;
  @JsonType(() => [Commit]) commits!: Commit[];
}

@JsonTypeName('CreateEvent')
export class Create extends Payload {
  @JsonType(() => String) ref!: string | null;
  @JsonType(() => Types.literal('repository', 'branch', 'tag')) refType!: 'repository' | 'branch' | 'tag';
  @JsonProperty() masterBranch!: string;
  @JsonProperty() description!: string;
}

@JsonTypeName('ForkEvent')
export class Fork extends Payload {
  @JsonType(() => Repository) forkee!: Repository;
}

@JsonTypeName('WatchEvent')
export class Watch extends Payload {
  @JsonProperty() action!: string;
}

@JsonTypeName('IssuesEvent')
export class IssueChange extends Payload {
  @JsonProperty() action!: string;
  @JsonType(() => Issue) issue!: Issue;
}

@JsonTypeName('IssueCommentEvent')
export class IssueComment extends IssueChange {
  @JsonType(() => Comment) comment!: Comment;
}

@JsonTypeName('GollumEvent')
export class WikiEdit extends Payload {
  @JsonType(() => [WikiPage]) pages!: WikiPage[];
}

/** An entry of GitHub's event feed. The `type` beside the payload says which class that is. */
@JsonCreator({ properties: ['id', 'payload'] })
export class GitHubEvent extends Resource {
  @JsonType(() => BigInt) @JsonFormat({ shape: 'STRING' }) readonly id: bigint;
  @JsonTypeInfo({ use: 'NAME', include: 'EXTERNAL_PROPERTY', property: 'type' })
  @JsonType(() => Payload)
  readonly payload: Payload;
  @JsonType(() => Account) actor!: Account;
  @JsonType(() => Account) org?: Account;
  @JsonType(() => Repository) repo!: Repository;
  @JsonProperty('public') isPublic!: boolean;
  @Timestamp createdAt!: Date;

  constructor(id: bigint, payload: Payload) {
    super();
    this.id = id;
    this.payload = payload;
  }
}
