asyncapi: 3.0.0
info:
  title: users-auth events
  version: 1.0.0
  description: |
    What users-auth puts on its EventBridge bus, and takes from it. A message's name is the event's `detail-type`, and
    its payload is the event's `detail`. Delivery is at least once, in no fixed order. Later versions may add types,
    fields and reasons. services/integrating.md has the rest.
  license: {name: Apache-2.0}
defaultContentType: application/json

channels:
  ours:
    address: users-auth
    description: The events whose `source` is `users-auth`, on the bus that the stack's output EventBusName names.
    messages:
      USER_CREATED: {$ref: "#/components/messages/USER_CREATED"}
      USER_LINKED: {$ref: "#/components/messages/USER_LINKED"}
      USER_UPDATED: {$ref: "#/components/messages/USER_UPDATED"}
      USER_DELETED: {$ref: "#/components/messages/USER_DELETED"}
      USER_ERASED: {$ref: "#/components/messages/USER_ERASED"}
      USER_MERGED: {$ref: "#/components/messages/USER_MERGED"}
      EMAIL_CONFLICT: {$ref: "#/components/messages/EMAIL_CONFLICT"}
      MEMBERSHIP_ACTIVATED: {$ref: "#/components/messages/MEMBERSHIP_ACTIVATED"}
      MEMBERSHIP_INVITED: {$ref: "#/components/messages/MEMBERSHIP_INVITED"}
      MEMBERSHIP_SUSPENDED: {$ref: "#/components/messages/MEMBERSHIP_SUSPENDED"}
      MEMBERSHIP_CANCELLED: {$ref: "#/components/messages/MEMBERSHIP_CANCELLED"}
      MEMBERSHIP_ROLE_CHANGED: {$ref: "#/components/messages/MEMBERSHIP_ROLE_CHANGED"}
      MEMBERSHIP_ADDED: {$ref: "#/components/messages/MEMBERSHIP_ADDED"}
      MEMBERSHIP_MOVED: {$ref: "#/components/messages/MEMBERSHIP_MOVED"}
      ORGANIZATION_CLOSED: {$ref: "#/components/messages/ORGANIZATION_CLOSED"}
      GUARDIAN_ADDED: {$ref: "#/components/messages/GUARDIAN_ADDED"}
      GUARDIAN_REMOVED: {$ref: "#/components/messages/GUARDIAN_REMOVED"}
      SUBSCRIPTION_CANCELLED: {$ref: "#/components/messages/SUBSCRIPTION_CANCELLED"}
      DOCUMENT_PUBLISHED: {$ref: "#/components/messages/DOCUMENT_PUBLISHED"}
      CONSENT_GRANTED: {$ref: "#/components/messages/CONSENT_GRANTED"}
      CONSENT_WITHDRAWN: {$ref: "#/components/messages/CONSENT_WITHDRAWN"}
      CONSENT_RECORDED: {$ref: "#/components/messages/CONSENT_RECORDED"}
      ORGANIZATION_UPDATED: {$ref: "#/components/messages/ORGANIZATION_UPDATED"}
      ORGANIZATION_OWNERLESS: {$ref: "#/components/messages/ORGANIZATION_OWNERLESS"}
  billing:
    address: billing
    description: The events on the same bus whose `source` is the stack's parameter BillingEventSource.
    messages:
      SUBSCRIPTION_CHANGED: {$ref: "#/components/messages/SUBSCRIPTION_CHANGED"}

operations:
  announce:
    action: send
    channel: {$ref: "#/channels/ours"}
  followSubscriptions:
    action: receive
    channel: {$ref: "#/channels/billing"}

components:
  messages:
    USER_CREATED:
      summary: A new user. Without clerkId, the person was imported or invited and has not signed up.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_CREATED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          clerkId: {$ref: "#/components/schemas/Id"}

    USER_LINKED:
      summary: An imported or invited person has signed up, and keeps their userId.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, clerkId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_LINKED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          clerkId: {$ref: "#/components/schemas/Id"}

    USER_UPDATED:
      summary: A copy of the address, picture or profile is out of date.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_UPDATED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    USER_DELETED:
      summary: The account has ended. Without clerkId, the person never signed up.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_DELETED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          clerkId: {$ref: "#/components/schemas/Id"}

    USER_ERASED:
      summary: Our personal values are gone, and every copy should go too.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_ERASED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}

    USER_MERGED:
      summary: Two records were one person. Whatever is filed under mergedUserId belongs to userId.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, mergedUserId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: USER_MERGED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          mergedUserId: {$ref: "#/components/schemas/Id"}

    EMAIL_CONFLICT:
      summary: Clerk gave userId an address that it also lists for otherUserId, who keeps it.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, otherUserId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: EMAIL_CONFLICT}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          otherUserId: {$ref: "#/components/schemas/Id"}

    MEMBERSHIP_ACTIVATED:
      summary: An invitation was accepted, or a suspension lifted.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_ACTIVATED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_INVITED:
      summary: Somebody who has an account was invited. Clerk sends them no email, so tell them.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_INVITED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_SUSPENDED:
      summary: The member has no access until the next MEMBERSHIP_ACTIVATED.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_SUSPENDED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_CANCELLED:
      summary: A membership or an invitation has ended.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_CANCELLED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          reason: {$ref: "#/components/schemas/Reason"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_ROLE_CHANGED:
      summary: The member has another role.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId, role, previousRole, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_ROLE_CHANGED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          role: {$ref: "#/components/schemas/Role"}
          previousRole: {$ref: "#/components/schemas/Role"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_ADDED:
      summary: A new membership, in whatever status.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, membershipId, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_ADDED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    MEMBERSHIP_MOVED:
      summary: The membership is now userId's, by a link, a merge or a detach. Its revision keeps rising across moves.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, fromUserId, membershipId, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: MEMBERSHIP_MOVED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          fromUserId: {$ref: "#/components/schemas/Id"}
          membershipId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    ORGANIZATION_CLOSED:
      summary: The gym has closed for good. Its memberships end within minutes, each with an event of its own.
      payload:
        type: object
        required: [eventId, type, occurredAt, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: ORGANIZATION_CLOSED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    GUARDIAN_ADDED:
      summary: userId is a child, for whom guardianId may now act.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, guardianId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: GUARDIAN_ADDED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          guardianId: {$ref: "#/components/schemas/Id"}

    GUARDIAN_REMOVED:
      summary: guardianId may no longer act for the child userId.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, guardianId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: GUARDIAN_REMOVED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          guardianId: {$ref: "#/components/schemas/Id"}

    SUBSCRIPTION_CANCELLED:
      summary: Its user was deleted or its gym closed, so billing must stop charging.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, subscriptionId, organizationId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: SUBSCRIPTION_CANCELLED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          subscriptionId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}

    DOCUMENT_PUBLISHED:
      summary: A gym's document is new or has changed. The version is the same if nobody is asked again.
      payload:
        type: object
        required: [eventId, type, occurredAt, organizationId, documentType, version, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: DOCUMENT_PUBLISHED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          organizationId: {$ref: "#/components/schemas/Id"}
          documentType: {$ref: "#/components/schemas/Id"}
          version: {type: integer, minimum: 1}
          revision: {$ref: "#/components/schemas/Revision"}

    CONSENT_GRANTED:
      summary: A member granted a gym's document. The revision is the membership's.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, organizationId, documentType, version, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: CONSENT_GRANTED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          documentType: {$ref: "#/components/schemas/Id"}
          version: {type: integer, minimum: 1}
          revision: {$ref: "#/components/schemas/Revision"}

    CONSENT_WITHDRAWN:
      summary: A member withdrew a grant. One that ends in any other way has no event, so ask the lookup before you rely on it.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, organizationId, documentType, version, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: CONSENT_WITHDRAWN}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          documentType: {$ref: "#/components/schemas/Id"}
          version: {type: integer, minimum: 1}
          revision: {$ref: "#/components/schemas/Revision"}

    CONSENT_RECORDED:
      summary: The user accepted a legal document.
      payload:
        type: object
        required: [eventId, type, occurredAt, userId, documentId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: CONSENT_RECORDED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          userId: {$ref: "#/components/schemas/Id"}
          documentId: {$ref: "#/components/schemas/Id"}

    ORGANIZATION_UPDATED:
      summary: The gym's name or locale is new. Ask OrganizationsFunction for them.
      payload:
        type: object
        required: [eventId, type, occurredAt, organizationId, revision]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: ORGANIZATION_UPDATED}
          occurredAt: {$ref: "#/components/schemas/Time"}
          organizationId: {$ref: "#/components/schemas/Id"}
          revision: {$ref: "#/components/schemas/Revision"}

    ORGANIZATION_OWNERLESS:
      summary: The gym has lost its last active owner.
      payload:
        type: object
        required: [eventId, type, occurredAt, organizationId]
        properties:
          eventId: {$ref: "#/components/schemas/EventId"}
          type: {const: ORGANIZATION_OWNERLESS}
          occurredAt: {$ref: "#/components/schemas/Time"}
          organizationId: {$ref: "#/components/schemas/Id"}

    SUBSCRIPTION_CHANGED:
      summary: A subscription as billing has it now.
      payload:
        type: object
        required: [userId, subscriptionId, organizationId, status, version]
        properties:
          userId: {$ref: "#/components/schemas/Id"}
          subscriptionId: {$ref: "#/components/schemas/Id"}
          organizationId: {$ref: "#/components/schemas/Id"}
          status: {enum: [trialing, active, past_due, paused, cancelled, expired]}
          cancelAtPeriodEnd: {type: [boolean, "null"], default: false}
          version:
            description: Rises with each change of the subscription. The highest wins.
            type: integer
            minimum: 1

  schemas:
    Id: {type: string, minLength: 1, maxLength: 128}
    EventId:
      description: The same on a repeat or a replay, unlike the id in EventBridge's envelope.
      type: string
      format: uuid
    Time:
      description: When the change was made, which may be long before the event is sent.
      type: string
      format: date-time
    Revision:
      description: |
        Of the user, their membership, or the gym's settings or documents, as the change left it. Of two events about one, the
        higher is the newer; numbers are skipped, and two events of one change share theirs. Where it is optional,
        only an event of the first release lacks it.
      type: integer
      minimum: 1
    Reason:
      description: |
        `staff`: the gym or an operator cancelled it, or revoked the invitation. `left`: the person left, or declined.
        `deletion`: the account was deleted. `import_undone`: the import that made it was taken back. `detached`: it was
        not this person's membership. `gym_closed`: the gym closed. Only an event of the first release lacks it.
      enum: [staff, left, deletion, import_undone, detached, gym_closed]
    Role:
      enum: [owner, admin, coach, member]
