AWSTemplateFormatVersion: "2010-09-09"
# The first resolves parameters before SAM hashes a function. Without it, a deployment that changes only a parameter
# (switching the test bypass off, say) publishes no version, and the live alias keeps the old value. It does not look
# into Globals, so no parameter may be named there: each function repeats the variables that come from one.
Transform: [AWS::LanguageExtensions, AWS::Serverless-2016-10-31]
Description: users-auth, the identity and profile service

Parameters:
  Stage:
    Type: String
    AllowedValues: [dev, staging, prod]
    Default: prod
  ClerkIssuer:
    Type: String
    Description: The Clerk instance's Frontend API URL, which is the iss of its tokens
    AllowedPattern: https://[^/]+
  ClerkApiUrl:
    Type: String
    Default: https://api.clerk.com/v1
  FrontendOrigins:
    Type: CommaDelimitedList
    Description: The origins that CORS allows and that a token's azp may name
  TestAuthBypass:
    Type: String
    Description: Lets the header x-test-user-id stand for a token, so anyone who knows the URL can be anyone
    AllowedValues: ["true", "false"]
    Default: "false"
  UserIdInToken:
    Type: String
    Description: Keeps each user's id in their public metadata at Clerk, for a claim that saves a read
    AllowedValues: ["true", "false"]
    Default: "false"
  WebhookEndpoint:
    Type: String
    Description: Choose http-api in a region without function URLs. In il-central-1 it is always used
    AllowedValues: [function-url, http-api]
    Default: function-url
  BillingEventSource:
    Type: String
    Description: The source of the SUBSCRIPTION_CHANGED events to take from the bus
    Default: billing
  InvitationRedirectUrl:
    Type: String
    Description: The sign-up page that invitation emails link to, where {locale} becomes the gym's; Clerk's own if empty
    Default: ""
  JoinUrl:
    Type: String
    Description: The page that join links lead to, with {locale} for the gym's; if empty, /{locale}/join at the first origin
    AllowedPattern: (https?://[^#\s]+)?
    Default: ""
  ErasureRetentionDays:
    Type: Number
    Description: Days from an account's deletion to the erasure of its personal values
    MinValue: 0
    Default: 30
  DeleteReverificationMinutes:
    Type: Number
    Description: Deleting an account needs a sign-in within this many minutes; 0 asks for none
    MinValue: 0
    Default: 0
  AuditRetentionMonths:
    Type: Number
    Description: How long an audit entry is kept; a change applies to entries written from then on
    MinValue: 1
    Default: 24
  InvitationsPerGymPerDay:
    Type: Number
    Description: How many people one gym's staff may invite in a day, by UTC
    MinValue: 0
    Default: 50
  EventArchiveDays:
    Type: Number
    Description: How long our events can be replayed; 0 keeps them for ever
    MinValue: 0
    Default: 90
  LogRetentionDays:
    Type: Number
    Default: 30
  RequestsPerSecond:
    Type: Number
    Description: The throttle of each route
    Default: 500
  AlarmEmail:
    Type: String
    Description: Subscribed to the alarm topic, if given
    Default: ""

Rules:
  NoAuthBypassInProd:
    RuleCondition: !Equals [!Ref Stage, prod]
    Assertions:
      - Assert: !Equals [!Ref TestAuthBypass, "false"]
        AssertDescription: TestAuthBypass cannot be deployed to prod

Conditions:
  UseFunctionUrl: !And
    - !Equals [!Ref WebhookEndpoint, function-url]
    - !Not [!Equals [!Ref AWS::Region, il-central-1]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Globals:
  Function:
    Runtime: java25
    MemorySize: 1024
    # Svix gives up after 15 s.
    Timeout: 14
    Layers: [!Ref SharedLayer]
    AutoPublishAlias: live
    SnapStart: {ApplyOn: PublishedVersions}
    LoggingConfig: {LogGroup: !Ref FunctionLogs}
    Environment:
      Variables:
        TABLE_NAME: !Ref Table
        CLERK_SECRET_KEY_ID: !Ref ClerkSecretKey
        LEGAL_CACHE_SECONDS: "15"
        METRIC_NAMESPACE: !Sub users-auth/${AWS::StackName}
        # Most methods run once a request, which the JVM's defaults are slow to optimize. docs/maintainers/performance.md has each.
        JAVA_TOOL_OPTIONS: >-
          -XX:CompileThresholdScaling=0.2 -XX:FreqInlineSize=35
          -XX:Tier3InvocationThreshold=500 -XX:Tier3MinInvocationThreshold=500
          -XX:TieredCompileTaskTimeout=100000 -XX:Tier4LoadFeedback=100000 -XX:Tier3DelayOn=100000
          -XX:PerMethodTrapLimit=0 -XX:PerBytecodeTrapLimit=0
        # Blank when deployed. sam local can set only the variables that are declared here.
        NODE_ENV: ""
        CLERK_SECRET_KEY: ""
        CLERK_WEBHOOK_SECRET: ""
        LOCAL_AWS_ENDPOINT: ""
        LOCAL_AWS_REGION: ""
        LOCAL_JWKS_URL: ""

Resources:
  SharedLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: .}
    Properties:
      LayerName: !Sub ${AWS::StackName}-shared
      ContentUri: layers/shared
      CompatibleRuntimes: [java25]
      CompatibleArchitectures: [x86_64]
      # With AutoPublishAliasAllProperties on each function, this makes a change to the layer alone go live.
      PublishLambdaVersion: true

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      # Otherwise API Gateway drops what it does not accept of the definition, and the deployment succeeds.
      FailOnWarnings: true
      CorsConfiguration:
        AllowOrigins: !Ref FrontendOrigins
        AllowMethods: [GET, POST, PUT, PATCH, DELETE]
        AllowHeaders: [authorization, content-type, accept-language, if-match, x-test-user-id]
        ExposeHeaders: [retry-after, content-disposition, etag]
        MaxAge: 7200
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestsPerSecond
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        Format: >-
          {"gatewayRequestId":"$context.requestId","requestId":"$context.integration.requestId","route":"$context.routeKey","status":"$context.status","millis":"$context.responseLatency"}

  # Whichever route a new person reaches first creates or links their user, so every route may write and ask Clerk.
  AccountsPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Resource: !GetAtt Table.Arn
            Action:
              - dynamodb:BatchGetItem
              - dynamodb:ConditionCheckItem
              - dynamodb:DeleteItem
              - dynamodb:GetItem
              - dynamodb:PutItem
              - dynamodb:Query
              - dynamodb:UpdateItem
          - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref ClerkSecretKey}

  # Lambda deletes a snapshot after 14 idle days, so each function has a KeepAlive event, which touches no data.

  GetMeFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/get-me
      Handler: usersauth.functions.GetMeHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Get:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /users/me}

  GetUserFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/get-user
      Handler: usersauth.functions.GetUserHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Get:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/{id}"}

  PatchMeFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/patch-me
      Handler: usersauth.functions.PatchMeHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
          NATIONAL_ID_KEY_ID: !GetAtt NationalIdKey.Arn
      Policies:
        - !Ref AccountsPolicy
        - Statement:
            - Effect: Allow
              Action: kms:Encrypt
              Resource: !GetAtt NationalIdKey.Arn
              Condition:
                StringEquals: {kms:EncryptionContext:field: national_id}
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Patch:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PATCH, Path: /users/me}
        AddChild:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/users/me/children"}
        PatchChild:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PATCH, Path: "/users/me/children/{childId}"}

  DeleteMeFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/delete-me
      Handler: usersauth.functions.DeleteMeHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
          DELETE_REVERIFICATION_MINUTES: !Ref DeleteReverificationMinutes
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Delete:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: /users/me}
        DeleteChild:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/children/{childId}"}

  LegalFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/legal
      Handler: usersauth.functions.LegalHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        List:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /legal/documents}
        Accept:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /users/me/consents}

  ExportMeFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/export-me
      Handler: usersauth.functions.ExportMeHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Get:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /users/me/export}
        ExportChild:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/children/{childId}/export"}

  DevicesFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/devices
      Handler: usersauth.functions.DevicesHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Put:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: /users/me/devices}
        Delete:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: /users/me/devices}

  MembersFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/members
      Handler: usersauth.functions.MembersHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
          INVITATIONS_PER_GYM_PER_DAY: !Ref InvitationsPerGymPerDay
          JOIN_URL: !Ref JoinUrl
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        ReadGym:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}"}
        ChangeGym:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PATCH, Path: "/organizations/{organizationId}"}
        OwnMemberships:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /users/me/memberships}
        List:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/members"}
        Add:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/organizations/{organizationId}/members"}
        Read:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/members/{userId}"}
        Change:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PATCH, Path: "/organizations/{organizationId}/members/{userId}"}
        Invite:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/organizations/{organizationId}/invitations"}
        Audit:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/audit"}
        Accept:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/users/me/memberships/{organizationId}"}
        Leave:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/memberships/{organizationId}"}
        Activity:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/activity"}
        Documents:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/documents"}
        Publish:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/organizations/{organizationId}/documents/{type}"}
        DeleteDocument:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/organizations/{organizationId}/documents/{type}"}
        Consents:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/members/{userId}/consents"}
        NoteSignature:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/organizations/{organizationId}/members/{userId}/consents/{type}"}
        NoteWithdrawal:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/organizations/{organizationId}/members/{userId}/consents/{type}"}
        OwnDocuments:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/memberships/{organizationId}/documents"}
        Grant:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/users/me/memberships/{organizationId}/consents/{type}"}
        Withdraw:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/memberships/{organizationId}/consents/{type}"}
        MakeLink:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/organizations/{organizationId}/members/{userId}/link"}
        Detach:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/organizations/{organizationId}/members/{userId}/detach"}
        Join:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/users/me/join"}
        Children:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/children"}
        Child:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/children/{childId}"}
        ChildMemberships:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/children/{childId}/memberships"}
        ChildAccept:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/users/me/children/{childId}/memberships/{organizationId}"}
        ChildLeave:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/children/{childId}/memberships/{organizationId}"}
        ChildDocuments:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/users/me/children/{childId}/memberships/{organizationId}/documents"}
        ChildGrant:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: PUT, Path: "/users/me/children/{childId}/memberships/{organizationId}/consents/{type}"}
        ChildWithdraw:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/children/{childId}/memberships/{organizationId}/consents/{type}"}
        ChildLink:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/users/me/children/{childId}/link"}
        RemoveGuardian:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/users/me/children/{childId}/guardians/{userId}"}

  # These three serve the product's other services, under IAM and with no route. See docs/services/integrating.md.

  AuthorizerFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/authorizer
      Handler: usersauth.functions.AuthorizerHandler::handleRequest
      AutoPublishAliasAllProperties: true
      # A gateway waits 10 s for its authorizer.
      Timeout: 9
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}

  LookupFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/lookup
      Handler: usersauth.functions.LookupHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt Table.Arn}
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}

  OrganizationsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/organizations
      Handler: usersauth.functions.OrganizationsHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
      # It asks Clerk whose an address is before it gives a role that staff offered to that address.
      Policies: [!Ref AccountsPolicy]
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}

  ClerkWebhookFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/clerk-webhook
      Handler: usersauth.functions.ClerkWebhookHandler::handleRequest
      AutoPublishAliasAllProperties: true
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
          USER_ID_IN_TOKEN: !Ref UserIdInToken
          CLERK_WEBHOOK_SECRET_ID: !Ref ClerkWebhookSecret
      Policies:
        - !Ref AccountsPolicy
        - Statement:
            - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref ClerkWebhookSecret}
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        # SAM cannot make an event conditional, so this route exists beside the function URL too.
        Post:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /webhooks/clerk}

  # Written out because FunctionUrlConfig cannot take a condition. Svix's signature is the authentication.
  WebhookFunctionUrl:
    Type: AWS::Lambda::Url
    Condition: UseFunctionUrl
    DependsOn: ClerkWebhookFunctionAliaslive
    Properties:
      TargetFunctionArn: !GetAtt ClerkWebhookFunction.Arn
      Qualifier: live
      AuthType: NONE

  WebhookUrlPermission:
    Type: AWS::Lambda::Permission
    Condition: UseFunctionUrl
    Properties:
      FunctionName: !Ref ClerkWebhookFunction.Alias
      Action: lambda:InvokeFunctionUrl
      Principal: "*"
      FunctionUrlAuthType: NONE

  WebhookInvokePermission:
    Type: AWS::Lambda::Permission
    Condition: UseFunctionUrl
    Properties:
      FunctionName: !Ref ClerkWebhookFunction.Alias
      Action: lambda:InvokeFunction
      Principal: "*"
      InvokedViaFunctionUrl: true

  WorkerFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: .}
    Properties:
      CodeUri: functions/worker
      Handler: usersauth.functions.WorkerHandler::handleRequest
      AutoPublishAliasAllProperties: true
      # Under the schedule's minute, so that sweeps do not overlap.
      Timeout: 55
      Environment:
        Variables:
          STAGE: !Ref Stage
          TEST_AUTH_BYPASS: !Ref TestAuthBypass
          CLERK_ISSUER: !Ref ClerkIssuer
          CLERK_AUTHORIZED_PARTIES: !Join [",", !Ref FrontendOrigins]
          CLERK_API_URL: !Ref ClerkApiUrl
          AUDIT_RETENTION_MONTHS: !Ref AuditRetentionMonths
          EVENT_BUS_NAME: !Ref EventBus
          INVITATION_REDIRECT_URL: !Ref InvitationRedirectUrl
          ERASURE_RETENTION_DAYS: !Ref ErasureRetentionDays
      EventInvokeConfig:
        MaximumRetryAttempts: 2
        DestinationConfig:
          OnFailure: {Type: SQS, Destination: !GetAtt DeadLetters.Arn}
      Policies:
        - !Ref AccountsPolicy
        - Statement:
            - {Effect: Allow, Action: dynamodb:BatchWriteItem, Resource: !GetAtt Table.Arn}
            - {Effect: Allow, Action: events:PutEvents, Resource: !GetAtt EventBus.Arn}
            - Sid: UsedByLambdaToReadTheStream
              Effect: Allow
              Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator, dynamodb:ListStreams]
              Resource: !GetAtt Table.StreamArn
            - Sid: UsedByLambdaForDeadLetters
              Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt DeadLetters.Arn
      Events:
        KeepAlive:
          Type: Schedule
          Properties: {Schedule: rate(1 day), Input: '{"routeKey":"keep-alive"}'}
        Sweep:
          Type: Schedule
          Properties:
            Schedule: rate(1 minute)
        SubscriptionChanged:
          Type: EventBridgeRule
          Properties:
            EventBusName: !Ref EventBus
            Pattern:
              source: [!Ref BillingEventSource]
              detail-type: [SUBSCRIPTION_CHANGED]
            DeadLetterConfig:
              Arn: !GetAtt DeadLetters.Arn

  # Written out because SAM's DynamoDB event would let the worker read every stream in the account.
  OutboxStream:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref WorkerFunction.Alias
      EventSourceArn: !GetAtt Table.StreamArn
      StartingPosition: TRIM_HORIZON
      BatchSize: 100
      MaximumRetryAttempts: 5
      BisectBatchOnFunctionError: true
      FunctionResponseTypes: [ReportBatchItemFailures]
      FilterCriteria:
        Filters:
          - Pattern: '{"eventName":["INSERT"],"dynamodb":{"Keys":{"pk":{"S":[{"prefix":"OUTBOX#"}]}}}}'
      DestinationConfig:
        OnFailure: {Destination: !GetAtt DeadLetters.Arn}

  # Retain, here and for the key, since AWS::LanguageExtensions rejects RetainExceptOnCreate.
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: pending_in, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      # For operators' commands alone; no function may read it.
      GlobalSecondaryIndexes:
        - IndexName: PendingMemberships
          KeySchema:
            - {AttributeName: pending_in, KeyType: HASH}
            - {AttributeName: pk, KeyType: RANGE}
          Projection: {ProjectionType: KEYS_ONLY}
      # Keys only, so that no profile or token lives on in the stream.
      StreamSpecification: {StreamViewType: KEYS_ONLY}
      # docs/maintainers/data-model.md says which items have it.
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
      DeletionProtectionEnabled: true

  NationalIdKey:
    Type: AWS::KMS::Key
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      Description: !Sub Encrypts the national IDs of ${AWS::StackName}; without it they are lost
      EnableKeyRotation: true

  # Both secrets are created empty; docs/operators/deploy.md fills them.
  ClerkSecretKey:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: Clerk's secret key (sk_...)

  ClerkWebhookSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: The webhook's signing secret (whsec_...), or two with a comma between them

  EventBus:
    Type: AWS::Events::EventBus
    Properties:
      Name: !Ref AWS::StackName

  # Ours alone: what other services put on the bus may hold personal values.
  EventArchive:
    Type: AWS::Events::Archive
    Properties:
      SourceArn: !GetAtt EventBus.Arn
      # Billing's too, so that they can be replayed after the table has gone back to a backup.
      EventPattern: {source: [users-auth, !Ref BillingEventSource]}
      RetentionDays: !Ref EventArchiveDays

  DeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  DeadLettersPolicy:
    Type: AWS::SQS::QueuePolicy
    Properties:
      Queues: [!Ref DeadLetters]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: {Service: events.amazonaws.com}
            Action: sqs:SendMessage
            Resource: !GetAtt DeadLetters.Arn
            Condition:
              ArnEquals: {aws:SourceArn: !GetAtt WorkerFunctionSubscriptionChanged.Arn}

  # Only this log says why a snapshot failed, and the rollback of a first create would delete it.
  FunctionLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AccessLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AlarmTopic:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref AlarmTopic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  ServerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "Functions are answering 5xx. See docs/operators/runbook.md"
      Namespace: !Sub users-auth/${AWS::StackName}
      MetricName: ServerErrors
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 5
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  GatewayErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "The API is answering 5xx, perhaps without reaching a function. See docs/operators/runbook.md"
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 5
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  LatencyAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "A tenth of the API's requests take a second or more. See docs/operators/runbook.md"
      Namespace: AWS/ApiGateway
      MetricName: Latency
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      ExtendedStatistic: p90
      # In a quiet hour, a few restores would be a tenth of the requests.
      EvaluateLowSampleCountPercentile: ignore
      Period: 300
      EvaluationPeriods: 3
      Threshold: 1000
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookCrashesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "The webhook function crashes or times out. See docs/operators/runbook.md"
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref ClerkWebhookFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhooksRefusedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "Webhooks keep failing verification. See docs/operators/runbook.md"
      Namespace: !Sub users-auth/${AWS::StackName}
      MetricName: WebhooksRefused
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 5
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WorkerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "The worker keeps failing. See docs/operators/runbook.md"
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref WorkerFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 3
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  OutboxAgeAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "A task is 15 minutes late, or sweeps have stopped. See docs/operators/runbook.md"
      Namespace: !Sub users-auth/${AWS::StackName}
      MetricName: OutboxAge
      Statistic: Maximum
      Period: 1200
      EvaluationPeriods: 1
      Threshold: 900
      ComparisonOperator: GreaterThanOrEqualToThreshold
      # Not "breaching", which fires before the first sweep. An alarm is born with insufficient data and acts only on
      # a change of state, so this notifies when sweeps stop and not before they start.
      TreatMissingData: missing
      InsufficientDataActions: [!Ref AlarmTopic]
      AlarmActions: [!Ref AlarmTopic]

  TasksRefusedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "Clerk refuses for good to delete somebody. See docs/operators/runbook.md"
      Namespace: !Sub users-auth/${AWS::StackName}
      MetricName: TasksRefused
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: "An event for the worker was given up. See docs/operators/runbook.md"
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

# The command line's --stack reads these by name.
Outputs:
  ApiUrl:
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
  WebhookUrl:
    Value: !If
      - UseFunctionUrl
      - !GetAtt WebhookFunctionUrl.FunctionUrl
      - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/webhooks/clerk
  EventBusName:
    Value: !Ref EventBus
  EventArchiveArn:
    Value: !GetAtt EventArchive.Arn
  AuthorizerFunctionArn:
    Value: !Ref AuthorizerFunction.Alias
  LookupFunctionArn:
    Value: !Ref LookupFunction.Alias
  OrganizationsFunctionArn:
    Value: !Ref OrganizationsFunction.Alias
  DeadLettersUrl:
    Value: !Ref DeadLetters
  AlarmTopicArn:
    Value: !Ref AlarmTopic
  ClerkWebhookSecretArn:
    Value: !Ref ClerkWebhookSecret
  TableName:
    Value: !Ref Table
  NationalIdKeyArn:
    Value: !GetAtt NationalIdKey.Arn
  ClerkSecretKeyArn:
    Value: !Ref ClerkSecretKey
  ClerkApiUrl:
    Value: !Ref ClerkApiUrl
