AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: A service that builds on users-auth, with one route behind its authorizer and two rules on its bus

# Each is the output of that name of the users-auth stack, in the same account and region.
Parameters:
  AuthorizerFunctionArn: {Type: String}
  LookupFunctionArn: {Type: String}
  OrganizationsFunctionArn: {Type: String}
  EventBusName: {Type: String}

Globals:
  Function:
    Runtime: python3.13
    CodeUri: src
    Timeout: 30

Resources:
  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      # Otherwise API Gateway drops an authorizer that it does not accept, and the deployment succeeds.
      FailOnWarnings: true
      Auth:
        DefaultAuthorizer: UsersAuth
        Authorizers:
          UsersAuth:
            FunctionArn: !Ref AuthorizerFunctionArn
            AuthorizerPayloadFormatVersion: "2.0"
            EnableSimpleResponses: true
            EnableFunctionDefaultPermissions: true
            # No identity source and no cache: a cached answer would outlive a suspension, and open other gyms.
            Identity: {ReauthorizeEvery: 0}

  WelcomeFunction:
    Type: AWS::Serverless::Function
    Properties:
      Handler: app.welcome
      Events:
        Get:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/organizations/{organizationId}/welcome"}

  NotifyFunction:
    Type: AWS::Serverless::Function
    Properties:
      Handler: app.notify
      Environment:
        Variables:
          LOOKUP_FUNCTION: !Ref LookupFunctionArn
          PUSH_QUEUE: !Ref PushQueue
      Policies:
        - Statement:
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref LookupFunctionArn}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt PushQueue.Arn}
      Events:
        Activated:
          Type: EventBridgeRule
          Properties:
            EventBusName: !Ref EventBusName
            Pattern:
              source: [users-auth]
              detail-type: [MEMBERSHIP_ACTIVATED]

  # Invoke it with an organizationId and an offerId.
  OfferFunction:
    Type: AWS::Serverless::Function
    Properties:
      Handler: app.offer
      Timeout: 900
      Environment:
        Variables:
          ORGANIZATIONS_FUNCTION: !Ref OrganizationsFunctionArn
          LOOKUP_FUNCTION: !Ref LookupFunctionArn
          PUSH_QUEUE: !Ref PushQueue
      Policies:
        - Statement:
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref OrganizationsFunctionArn}
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref LookupFunctionArn}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt PushQueue.Arn}

  # For whatever sends the pushes. A short life, since a token can pass to another person.
  PushQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 300
      SqsManagedSseEnabled: true

  LimitFunction:
    Type: AWS::Serverless::Function
    Properties:
      Handler: app.limit
      Environment:
        Variables:
          ORGANIZATIONS_FUNCTION: !Ref OrganizationsFunctionArn
          TIERS_TABLE: !Ref Tiers
          LIMIT_QUEUE: !Ref LimitQueue
      Policies:
        - Statement:
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref OrganizationsFunctionArn}
            - {Effect: Allow, Action: dynamodb:GetItem, Resource: !GetAtt Tiers.Arn}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt LimitQueue.Arn}
      Events:
        OwnerMayHaveGone:
          Type: EventBridgeRule
          Properties:
            EventBusName: !Ref EventBusName
            Pattern:
              source: [users-auth]
              detail-type: [MEMBERSHIP_CANCELLED, MEMBERSHIP_SUSPENDED, MEMBERSHIP_ROLE_CHANGED]

  # Invoke it once after the first deployment.
  CatchUpFunction:
    Type: AWS::Serverless::Function
    Properties:
      Handler: app.catch_up
      Timeout: 900
      Environment:
        Variables:
          ORGANIZATIONS_FUNCTION: !Ref OrganizationsFunctionArn
          LOOKUP_FUNCTION: !Ref LookupFunctionArn
          TIERS_TABLE: !Ref Tiers
          LIMIT_QUEUE: !Ref LimitQueue
          PUSH_QUEUE: !Ref PushQueue
      Policies:
        - Statement:
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref OrganizationsFunctionArn}
            - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !Ref LookupFunctionArn}
            - {Effect: Allow, Action: dynamodb:GetItem, Resource: !GetAtt Tiers.Arn}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt LimitQueue.Arn}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt PushQueue.Arn}

  # The memberLimit that each paying person has bought.
  Tiers:
    Type: AWS::Serverless::SimpleTable
    Properties:
      PrimaryKey: {Name: userId, Type: String}

  # For whatever enforces a gym's limit.
  LimitQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true

Outputs:
  ApiUrl:
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
