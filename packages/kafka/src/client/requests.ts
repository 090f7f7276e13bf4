// The requests that Busway makes of a broker, and what it reads of their answers. Offsets are decimal text.

interface Coded {
  readonly errorCode: number;
}

export interface ByTopic<Partition> {
  readonly topic: string;
  readonly partitions: readonly (Partition & { readonly partition: number })[];
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface NewRecord {
  readonly key: string | undefined;
  /** `null` is a tombstone. */
  readonly value: Buffer | string | null;
  /** Name, value, name, value. */
  readonly headers: readonly string[];
}

interface NewTopic {
  readonly topic: string;
  readonly numPartitions: number;
  readonly replicationFactor: number;
  readonly configEntries: readonly { name: string; value: string }[];
}

interface GroupMember {
  readonly groupId: string;
  readonly memberId: string;
  readonly groupGenerationId: number;
}

/** By name: what is sent, and what comes back. */
export interface Requests {
  ApiVersions: [object, Coded & { apiVersions: { apiKey: number; maxVersion: number }[] }];
  Metadata: [
    { topics: readonly string[]; allowAutoTopicCreation: false },
    {
      brokers: (Address & { nodeId: number })[];
      clusterId: string;
      controllerId: number;
      topicMetadata: {
        topic: string;
        topicErrorCode: number;
        partitionMetadata: { partitionId: number; leader: number; replicas: number[] }[];
      }[];
    },
  ];
  CreateTopics: [
    { topics: readonly NewTopic[]; timeout: number },
    { topicErrors: (Coded & { topic: string; errorMessage: string | null })[] },
  ];
  DeleteTopics: [{ topics: readonly string[]; timeout: number }, { topicErrors: Coded[] }];
  Produce: [
    ByTopic<{ messages: readonly NewRecord[]; bytes: number }> & { timeout: number },
    { topics: { partitions: (Coded & { partition: number })[] }[] },
  ];
  Fetch: [
    {
      replicaId: -1;
      maxWaitTime: number;
      minBytes: number;
      maxBytes: number;
      topics: ByTopic<{ fetchOffset: number; maxBytes: number }>[];
    },
    { bytes: Buffer },
  ];
  ListOffsets: [
    { topics: ByTopic<{ timestamp: number }>[] },
    { responses: ByTopic<Coded & { offset: string }>[] },
  ];
  GroupCoordinator: [{ groupId: string }, Coded & { coordinator: Address }];
  OffsetFetch: [
    { groupId: string; topics: [] },
    Coded & { responses: ByTopic<Coded & { offset: string; metadata: string | null }>[] },
  ];
  OffsetCommit: [
    GroupMember & { topics: ByTopic<{ offset: number; metadata: string }>[] },
    { responses: ByTopic<Coded>[] },
  ];
  JoinGroup: [
    {
      groupId: string;
      memberId: string;
      sessionTimeout: number;
      rebalanceTimeout: number;
      protocolType: 'consumer';
      groupProtocols: { name: string; metadata: Buffer }[];
    },
    Coded & {
      generationId: number;
      memberId: string;
      leaderId: string;
      members: { memberId: string; memberMetadata: Buffer }[];
    },
  ];
  SyncGroup: [
    {
      groupId: string;
      memberId: string;
      generationId: number;
      groupAssignment: { memberId: string; memberAssignment: Buffer }[];
    },
    Coded & { memberAssignment: Buffer },
  ];
  Heartbeat: [GroupMember, Coded];
  LeaveGroup: [{ groupId: string; memberId: string }, Coded];
  DeleteGroups: [string[], { results: Coded[] }];
  ListGroups: [object, Coded & { groups: { groupId: string }[] }];
  DescribeConfigs: [
    { resources: readonly { type: number; name: string; configNames: readonly string[] }[] },
    {
      resources: (Coded & {
        resourceName: string;
        configEntries: { configName: string; configValue: string }[];
      })[];
    },
  ];
}

/** The protocol's error codes that Busway acts on. */
export const Code = {
  OFFSET_OUT_OF_RANGE: 1,
  UNKNOWN_TOPIC_OR_PARTITION: 3,
  LEADER_NOT_AVAILABLE: 5,
  NOT_LEADER: 6,
  MESSAGE_TOO_LARGE: 10,
  COORDINATOR_LOADING: 14,
  COORDINATOR_NOT_AVAILABLE: 15,
  NOT_COORDINATOR: 16,
  INVALID_TOPIC: 17,
  ILLEGAL_GENERATION: 22,
  UNKNOWN_MEMBER_ID: 25,
  INVALID_SESSION_TIMEOUT: 26,
  REBALANCE_IN_PROGRESS: 27,
  TOPIC_AUTHORIZATION_FAILED: 29,
  GROUP_AUTHORIZATION_FAILED: 30,
  CLUSTER_AUTHORIZATION_FAILED: 31,
  UNSUPPORTED_SASL_MECHANISM: 33,
  ILLEGAL_SASL_STATE: 34,
  TOPIC_ALREADY_EXISTS: 36,
  INVALID_REPLICATION_FACTOR: 38,
  SASL_AUTHENTICATION_FAILED: 58,
  NON_EMPTY_GROUP: 68,
  GROUP_ID_NOT_FOUND: 69,
  OFFSET_NOT_AVAILABLE: 78,
  MEMBER_ID_REQUIRED: 79,
} as const;
