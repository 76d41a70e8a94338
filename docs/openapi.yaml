openapi: 3.1.0
info:
  title: users-auth
  version: 1.0.0
  description: Identity and profile service. Rules that a schema cannot state are in frontend/api.md.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - {url: "http://127.0.0.1:3000", description: The local stack}
security:
  - session: []
  - testBypass: []

paths:
  /users/me:
    parameters: [{$ref: "#/components/parameters/Language"}]
    get:
      operationId: getMe
      summary: The caller, created or linked if this is their first request
      description: A browser may reuse the answer for 75 s. See frontend/pages.md before you act on it after a write.
      responses:
        "200":
          description: The user
          headers:
            Cache-Control: {required: true, schema: {type: string, const: "private, max-age=15, stale-while-revalidate=60"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/User"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "503": {$ref: "#/components/responses/Unavailable"}
    patch:
      operationId: patchMe
      summary: Edit the caller's profile
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ProfilePatch"}}}
      responses:
        "200": {$ref: "#/components/responses/User"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteMe
      summary: Delete the caller's account, here and at Clerk
      responses:
        "200":
          description: Deleted. The same token gets a 401 from now on
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [id]
                properties: {id: {type: string}}
                examples: [{id: 7d1f0a52-3b1e-4c47-8f0e-5a9b6c2d4e81}]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/{id}:
    parameters: [{$ref: "#/components/parameters/Language"}]
    get:
      operationId: getUser
      summary: The caller, by their own id
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}, example: 00000000-0000-4000-8000-000000000004}
      responses:
        "200": {$ref: "#/components/responses/User"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404":
          description: Any id but the caller's, whether or not it exists
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/consents:
    parameters: [{$ref: "#/components/parameters/Language"}]
    post:
      operationId: acceptDocuments
      summary: Accept current legal documents. Repeating it adds nothing
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [documentIds]
              properties:
                documentIds: {type: array, minItems: 1, maxItems: 49, items: {type: string}}
              examples: [{documentIds: [3f2b8c1e-5d4a-3b6f-9e7d-1a2b3c4d5e6f]}]
      responses:
        "200": {$ref: "#/components/responses/User"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/export:
    parameters: [{$ref: "#/components/parameters/Language"}]
    get:
      operationId: exportMe
      summary: All that we store about the caller, with the national ID masked
      responses:
        "200":
          description: A JSON attachment
          headers:
            Content-Disposition: {required: true, schema: {type: string}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Export"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/devices:
    parameters: [{$ref: "#/components/parameters/Language"}]
    put:
      operationId: registerDevice
      summary: Register a push token, taking it from whoever had it
      description: A user keeps 20 tokens. A further one removes the oldest withdrawn token, or else the one registered longest ago.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [token, platform]
              properties:
                token: {$ref: "#/components/schemas/PushToken"}
                platform: {type: string, enum: [ios, android, web]}
              examples: [{token: sample-push-token, platform: ios}]
      responses: &deviceResponses
        "204": {description: Done}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: unregisterDevice
      summary: Withdraw one of the caller's push tokens
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [token]
              properties:
                token: {$ref: "#/components/schemas/PushToken"}
                platform: {type: [string, "null"], enum: [ios, android, web, null]}
              examples: [{token: sample-push-token}]
      responses: *deviceResponses

  /legal/documents:
    parameters: [{$ref: "#/components/parameters/Language"}]
    get:
      operationId: listDocuments
      summary: The current version of each type, in the locale, else in English, else in any
      parameters:
        - {name: locale, in: query, schema: {type: string}, example: he, description: "Default: by Accept-Language"}
      responses:
        "200":
          description: The documents
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [documents]
                properties:
                  documents: {type: array, items: {$ref: "#/components/schemas/LegalDocument"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/EmailInUse"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/memberships:
    parameters: [{$ref: "#/components/parameters/Language"}]
    get:
      operationId: listMyMemberships
      summary: The caller's memberships, with the gyms' names
      responses:
        "200":
          description: The memberships
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [memberships]
                properties:
                  memberships: {type: array, items: {$ref: "#/components/schemas/NamedMembership"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/memberships/{organizationId}:
    parameters: [{$ref: "#/components/parameters/Language"}, {$ref: "#/components/parameters/Organization"}]
    put:
      operationId: acceptInvitation
      summary: Accept a gym's invitation
      responses:
        "200": {$ref: "#/components/responses/User"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: leaveGym
      summary: Decline an invitation, or leave a gym
      parameters:
        - {name: only, in: query, description: Makes it a 409 for an active or suspended membership, schema: {type: string, enum: [invitation]}}
      responses:
        "200": {$ref: "#/components/responses/User"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/activity:
    parameters: [{$ref: "#/components/parameters/Language"}, {$ref: "#/components/parameters/Cursor"}]
    get:
      operationId: listMyActivity
      summary: The audit entries about the caller
      responses:
        "200": {$ref: "#/components/responses/AuditPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}:
    parameters: [{$ref: "#/components/parameters/Language"}, {$ref: "#/components/parameters/Organization"}]
    get:
      operationId: getOrganization
      summary: A gym's name, locale, owners and counts, for its staff
      responses:
        "200": {$ref: "#/components/responses/Organization"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    patch:
      operationId: patchOrganization
      summary: Change a gym's name or locale, for its owners
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              minProperties: 1
              properties:
                name: {type: [string, "null"], description: 'Up to 100 characters; null or "" clears it'}
                locale: {type: string, enum: [en, he, ru]}
              examples: [{name: Studio North, locale: en}]
      responses:
        "200": {$ref: "#/components/responses/Organization"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {$ref: "#/components/parameters/Cursor"}
    get:
      operationId: listMembers
      summary: List or search a gym's members
      description: A change may take seconds to show. A page may be short, and only a null cursor ends the list.
      parameters:
        - {name: query, in: query, description: "Starts of the words of a name, in any order; the start of an address or a phone; or a phone's last four digits", schema: {type: string}}
        - {name: role, in: query, schema: {$ref: "#/components/schemas/Role"}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/MembershipStatus"}}
        - {name: documentsDue, in: query, description: "Keeps those from whom this type of document is due. Pages may be short, or empty", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 50}}
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [members, nextCursor]
                properties:
                  members: {type: array, items: {$ref: "#/components/schemas/Member"}}
                  nextCursor: {$ref: "#/components/schemas/OptionalText"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: addMember
      summary: Add a person who has no address, by first name and phone
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [firstName, phone]
              properties:
                role: {$ref: "#/components/schemas/Role"}
                firstName: {type: string, description: "This and the fields below follow the rules of ProfilePatch"}
                lastName: {$ref: "#/components/schemas/OptionalText"}
                phone: {type: string}
                birthDate: {$ref: "#/components/schemas/OptionalText"}
                gender: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactName: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactPhone: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactRelationship: {$ref: "#/components/schemas/OptionalText"}
                contactEmail: {$ref: "#/components/schemas/ContactEmail"}
              examples: [{firstName: Yossi, phone: 054-5550422}]
      responses:
        "200":
          description: A member whom the gym can see has this first name and phone already. Nothing was changed
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "201":
          description: The new member, pending and with no address; or a former member, pending again, with reopened
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429":
          description: The gym has added 10,000 people today, by UTC
          headers:
            Retry-After: {required: true, description: Seconds, schema: {type: integer}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members/{userId}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {name: userId, in: path, required: true, schema: {type: string}, example: 00000000-0000-4000-8000-000000000004}
    get:
      operationId: getMember
      summary: A member's card. The reading goes into the audit trail
      responses:
        "200":
          description: The member, with as much of the profile as the caller may see
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/MemberCard"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    patch:
      operationId: patchMember
      summary: Change a member's role or status, or correct the gym's record
      description: >-
        Profile fields go into the gym's record. They are a 403 where the card cannot be edited, and a 409 if they would make
        a duplicate. Cancelling the only membership of a person who has no address, no sign-in and no open subscription
        deletes them.
      parameters:
        - {name: If-Match, in: header, description: The card's ETag, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              minProperties: 1
              properties:
                role: {$ref: "#/components/schemas/Role"}
                status:
                  type: string
                  enum: [active, suspended, cancelled, pending_invitation]
                  description: pending_invitation invites this very person again, after a cancellation or an expiry
                contactEmail: {$ref: "#/components/schemas/ContactEmail"}
                firstName: {type: [string, "null"], description: "This and the fields below follow the rules of ProfilePatch"}
                lastName: {$ref: "#/components/schemas/OptionalText"}
                phone: {$ref: "#/components/schemas/OptionalText"}
                birthDate: {$ref: "#/components/schemas/OptionalText"}
                gender: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactName: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactPhone: {$ref: "#/components/schemas/OptionalText"}
                emergencyContactRelationship: {$ref: "#/components/schemas/OptionalText"}
              examples: [{role: coach}]
      responses:
        "200":
          description: The member
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/Stale"}
        "429": {$ref: "#/components/responses/TooManyInvitations"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members/{userId}/link:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {name: userId, in: path, required: true, schema: {type: string}}
    post:
      operationId: makeJoinLink
      summary: Make a join link for a waiting member, which voids their earlier one
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                ifNone: {type: [boolean, "null"], description: Leave a link that stands alone}
      responses:
        "200":
          description: With ifNone, a link stands already
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [expiresAt]
                properties:
                  expiresAt: {$ref: "#/components/schemas/Time"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "201":
          description: The link. It is shown once, and whoever holds it can take the membership
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Link"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members/{userId}/detach:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {name: userId, in: path, required: true, schema: {type: string}}
    post:
      operationId: detachMember
      summary: Take a membership back from the wrong person within 30 days, or off a mistyped address while it is pending
      responses:
        "200":
          description: The member, pending and under another userId
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/join:
    parameters: [{$ref: "#/components/parameters/Language"}]
    post:
      operationId: join
      summary: Join a gym by a join link, or see whose it is
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [token]
              properties:
                token: {type: string, description: The fragment of the link}
                preview: {type: boolean, description: Only show whose link it is}
                birthDate: {type: [string, "null"], description: Needed if the gym has one. The fifth wrong date voids the link}
                child: {type: string, description: "new or the id of the caller's child, who then gets the membership"}
              examples: [{token: 0f1e2d3c4b5a69788796a5b4c3d2e1f00f1e2d3c, birthDate: "1990-04-23"}]
      responses:
        "200":
          description: The user or the child, with the membership active; or the preview
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: "#/components/schemas/User"}
                  - {$ref: "#/components/schemas/Child"}
                  - type: object
                    additionalProperties: false
                    required: [organizationName, firstName, role, needsBirthDate]
                    properties:
                      organizationName: {type: [string, "null"]}
                      firstName: {type: [string, "null"]}
                      role: {$ref: "#/components/schemas/Role"}
                      needsBirthDate: {type: boolean}
                      for: {type: string, enum: [self, child, either, guardian, handover]}
                      joined: {type: boolean, description: Present if the membership is the caller's already}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/documents:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
    get:
      operationId: listGymDocuments
      summary: A gym's documents with their texts, for its staff
      responses:
        "200":
          description: The documents, by type
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [documents]
                properties:
                  documents: {type: array, items: {$ref: "#/components/schemas/GymDocument"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/documents/{type}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {$ref: "#/components/parameters/DocumentType"}
    put:
      operationId: publishGymDocument
      summary: Publish a document, for owners. The body may be 128 KB
      description: The version rises, and everyone is asked again, when an existing text changes or the document becomes required.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/GymDocumentDraft"}}}
      responses:
        "200":
          description: The document
          content: {application/json: {schema: {$ref: "#/components/schemas/GymDocument"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteGymDocument
      summary: Ask nobody for a document again, for owners. Its texts are kept
      responses:
        "204": {description: "Done, or there was none"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members/{userId}/consents:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {name: userId, in: path, required: true, schema: {type: string}}
      - {$ref: "#/components/parameters/Cursor"}
    get:
      operationId: listMemberConsents
      summary: A member's grants and withdrawals in this gym, with the texts, for owners and admins
      responses:
        "200":
          description: Up to 20, newest first
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [consents, nextCursor]
                properties:
                  consents: {type: array, items: {$ref: "#/components/schemas/ConsentEvidence"}}
                  nextCursor: {$ref: "#/components/schemas/OptionalText"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/members/{userId}/consents/{type}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {name: userId, in: path, required: true, schema: {type: string}}
      - {$ref: "#/components/parameters/DocumentType"}
    put:
      operationId: noteSignature
      summary: Note a signature on paper. It is a 403 for an optional document
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Signature"}}}
      responses:
        "200":
          description: The member, with documentsDue and consents
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyGrants"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: noteWithdrawal
      summary: Note that a member has withdrawn a consent
      responses:
        "200":
          description: The member, with documentsDue and consents
          headers: {ETag: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/memberships/{organizationId}/documents:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
    get:
      operationId: listMyGymDocuments
      summary: A gym's documents for an active or suspended member, in the locale, else the gym's, else any
      parameters:
        - {name: locale, in: query, schema: {type: string}, example: he}
      responses:
        "200":
          description: The documents, by type
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [documents]
                properties:
                  documents: {type: array, items: {$ref: "#/components/schemas/OwnGymDocument"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/memberships/{organizationId}/consents/{type}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {$ref: "#/components/parameters/DocumentType"}
    put:
      operationId: grantConsent
      summary: Grant the text that was read. A superseded version is a 409
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Signature"}}}
      responses:
        "200":
          description: The document
          content: {application/json: {schema: {$ref: "#/components/schemas/OwnGymDocument"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyGrants"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: withdrawConsent
      summary: Withdraw a grant
      parameters:
        - {name: locale, in: query, schema: {type: string}, example: he}
      responses:
        "200":
          description: The document
          content: {application/json: {schema: {$ref: "#/components/schemas/OwnGymDocument"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children:
    parameters:
      - {$ref: "#/components/parameters/Language"}
    get:
      operationId: listChildren
      summary: The caller's children
      responses:
        "200":
          description: The children
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [children]
                properties:
                  children: {type: array, items: {oneOf: [{$ref: "#/components/schemas/Child"}, {$ref: "#/components/schemas/GrownChild"}]}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: addChild
      summary: Add a child, with firstName and birthDate. The same two again give that child
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ProfilePatch"}}}
      responses:
        "200": {$ref: "#/components/responses/Child"}
        "201": {$ref: "#/components/responses/Child"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
    get:
      operationId: getChild
      summary: A child, for a guardian. From the 18th birthday, this and the routes under it are a 403
      responses:
        "200": {$ref: "#/components/responses/Child"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    patch:
      operationId: patchChild
      summary: Edit a child's profile. Only a sole guardian may change the birth date
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ProfilePatch"}}}
      responses:
        "200": {$ref: "#/components/responses/Child"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteChild
      summary: Delete a child, as the sole guardian
      responses:
        "200":
          description: Deleted
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [id]
                properties:
                  id: {type: string}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/export:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
    get:
      operationId: exportChild
      summary: All that we store about a child
      responses:
        "200":
          description: A JSON attachment
          content: {application/json: {schema: {$ref: "#/components/schemas/Export"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/link:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
    post:
      operationId: makeFamilyLink
      summary: Make a link for another guardian, or for the child's own account
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FamilyLinkRequest"}}}
      responses:
        "201":
          description: The link, which is shown this once
          content: {application/json: {schema: {$ref: "#/components/schemas/Link"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/guardians/{userId}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
      - {name: userId, in: path, required: true, schema: {type: string}}
    delete:
      operationId: removeGuardian
      summary: Step down, or within 30 days remove somebody whom the caller's link added
      responses:
        "204": {description: Removed}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/memberships:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
    get:
      operationId: listChildMemberships
      summary: A child's memberships, with the gyms' names
      responses:
        "200":
          description: The memberships
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [memberships]
                properties:
                  memberships: {type: array, items: {$ref: "#/components/schemas/NamedMembership"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/memberships/{organizationId}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
      - {$ref: "#/components/parameters/Organization"}
    put:
      operationId: acceptForChild
      summary: Accept a gym's invitation for a child
      responses:
        "200": {$ref: "#/components/responses/Child"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: leaveForChild
      summary: Decline an invitation or leave a gym, for a child
      parameters:
        - {name: only, in: query, schema: {type: string, enum: [invitation]}}
      responses:
        "200": {$ref: "#/components/responses/Child"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/memberships/{organizationId}/documents:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
      - {$ref: "#/components/parameters/Organization"}
    get:
      operationId: listChildGymDocuments
      summary: A gym's documents for a child who is active or suspended there
      parameters:
        - {name: locale, in: query, schema: {type: string}, example: he}
      responses:
        "200":
          description: The documents, by type
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [documents]
                properties:
                  documents: {type: array, items: {$ref: "#/components/schemas/OwnGymDocument"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /users/me/children/{childId}/memberships/{organizationId}/consents/{type}:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Child"}
      - {$ref: "#/components/parameters/Organization"}
      - {$ref: "#/components/parameters/DocumentType"}
    put:
      operationId: grantForChild
      summary: Grant a text for a child. The ledger names the guardian
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Signature"}}}
      responses:
        "200":
          description: The document
          content: {application/json: {schema: {$ref: "#/components/schemas/OwnGymDocument"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyGrants"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: withdrawForChild
      summary: Withdraw a child's grant
      parameters:
        - {name: locale, in: query, schema: {type: string}, example: he}
      responses:
        "200":
          description: The document
          content: {application/json: {schema: {$ref: "#/components/schemas/OwnGymDocument"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/invitations:
    parameters: [{$ref: "#/components/parameters/Language"}, {$ref: "#/components/parameters/Organization"}]
    post:
      operationId: invite
      summary: Invite an address
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [email]
              properties:
                email: {type: string}
                role: {$ref: "#/components/schemas/Role"}
              examples: [{email: dana@example.com, role: member}]
      responses:
        "202":
          description: The same whether or not the address has an account
          content:
            application/json:
              schema: {type: object, additionalProperties: false, required: [accepted], properties: {accepted: {type: boolean, const: true}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyInvitations"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /organizations/{organizationId}/audit:
    parameters:
      - {$ref: "#/components/parameters/Language"}
      - {$ref: "#/components/parameters/Organization"}
      - {$ref: "#/components/parameters/Cursor"}
    get:
      operationId: listAudit
      summary: The gym's audit trail, for owners and admins
      parameters:
        - {name: userId, in: query, description: Only the entries about this user, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/AuditPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /webhooks/clerk:
    post:
      operationId: receiveClerkWebhook
      summary: For Clerk alone; a deployed stack usually takes it at a function URL
      security: []
      parameters:
        - {name: svix-id, in: header, required: true, schema: {type: string}}
        - {name: svix-timestamp, in: header, required: true, schema: {type: string}}
        - {name: svix-signature, in: header, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {type: {type: string}, data: {type: object}}
              examples: [{type: user.deleted, data: {id: user_2abc, deleted: true}}]
      responses:
        "200":
          description: Applied, or of no concern to us
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [received]
                properties: {received: {type: boolean, const: true}}
                examples: [{received: true}]
        "400": {$ref: "#/components/responses/BadRequest"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}

components:
  securitySchemes:
    session: {type: http, scheme: bearer, bearerFormat: JWT, description: A Clerk session token}
    testBypass:
      type: apiKey
      in: header
      name: x-test-user-id
      description: >-
        Stands for a token where TEST_AUTH_BYPASS is on, which it never is in prod. It holds a Clerk user id, or our id
        of somebody who has signed up.

  parameters:
    Language:
      name: Accept-Language
      in: header
      description: Picks the language of error messages, among English, Hebrew and Russian
      schema: {type: string}
      example: he-IL,en;q=0.8
    Organization: {name: organizationId, in: path, required: true, schema: {type: string}, example: org_1}
    DocumentType: {name: type, in: path, required: true, schema: {type: string}, example: waiver, description: "Up to 64 of a-z, digits, _ and -, with a letter first"}
    Child: {name: childId, in: path, required: true, schema: {type: string}}
    Cursor: {name: cursor, in: query, description: The nextCursor of the page before, schema: {type: string}}

  responses:
    User:
      description: The user
      content: {application/json: {schema: {$ref: "#/components/schemas/User"}}}
    Child:
      description: The child
      content: {application/json: {schema: {$ref: "#/components/schemas/Child"}}}
    Organization:
      description: The gym
      content: {application/json: {schema: {$ref: "#/components/schemas/Organization"}}}
    BadRequest:
      description: A bad body, bad fields, or a webhook that fails verification. Nothing was changed
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unauthorized:
      description: No token, a bad one, or a deleted account; never an outage
      headers:
        WWW-Authenticate: {required: true, schema: {type: string, const: Bearer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Forbidden:
      description: A new identity without a verified address; delete, consent or export under impersonation; a delete that needs a fresh sign-in; or a role or suspension that does not allow it
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    EmailInUse:
      description: A new identity whose address another live account has
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    AuditPage:
      description: Up to 50 entries, newest first
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [entries, nextCursor]
            properties:
              entries: {type: array, items: {$ref: "#/components/schemas/AuditEntry"}}
              guardians:
                type: array
                description: >-
                  Actors who are guardians. A gym's trail names those whom the card of a child on the page shows. A person's
                  activity has their own guardians from before a handover, with null names
                items: {$ref: "#/components/schemas/Relative"}
              people:
                type: object
                description: In a gym's trail, each id on the page whom staff may see, as the member that they are now
                additionalProperties:
                  type: object
                  additionalProperties: false
                  required: [userId, firstName, lastName, email]
                  properties:
                    userId: {type: string}
                    firstName: {$ref: "#/components/schemas/OptionalText"}
                    lastName: {$ref: "#/components/schemas/OptionalText"}
                    email: {$ref: "#/components/schemas/OptionalText"}
              nextCursor: {$ref: "#/components/schemas/OptionalText"}
    NotFound:
      description: No such member, invitation or document; or a gym in which the caller is not active, whether or not it exists
      content:
        application/json:
          schema:
            anyOf:
              - $ref: "#/components/schemas/Error"
              - description: API Gateway's own answer, when a character of an id, such as a question mark, breaks the decoded path
                type: object
                additionalProperties: false
                required: [message]
                properties: {message: {const: Not Found}}
    Conflict:
      description: The last active owner would go, the status does not allow the change, a document has changed or is one too many, or as EmailInUse
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Stale:
      description: The member has changed since that ETag
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooManyInvitations:
      description: The gym has used up today's invitations
      headers:
        Retry-After: {required: true, description: Seconds, schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooManyGrants:
      description: The member has had 50 grants in this gym today, by UTC
      headers:
        Retry-After: {required: true, description: Seconds, schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: A body over 16 KB, a gym's document over 128 KB, or a webhook over 256 KB
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unavailable:
      description: Something that the service depends on is down, or the member list awaits its migration. The request is safe to repeat
      headers:
        Retry-After: {required: true, description: Seconds, schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    OptionalText: {type: [string, "null"]}
    Time: {type: string, format: date-time}
    OptionalTime: {type: [string, "null"], format: date-time}
    Role: {type: string, enum: [owner, admin, coach, member]}
    MembershipStatus: {type: string, enum: [pending_invitation, active, suspended, cancelled]}
    ContactEmail: {type: [string, "null"], description: "A note in the gym's record of where to send a link. It finds no account, and coaches do not see it"}
    PushToken: {type: string, minLength: 1, description: Up to 4096 characters}

    User:
      type: object
      additionalProperties: false
      required: [id, clerkId, email, firstName, lastName, imageUrl, phone, birthDate, gender, emergencyContactName,
                 emergencyContactPhone, emergencyContactRelationship, nationalIdMasked, profileComplete,
                 missingProfileFields, pendingLegalConsents, memberships, createdAt, updatedAt]
      properties:
        id: {type: string}
        clerkId: {type: string}
        email:
          type: [string, "null"]
          description: Null if Clerk lists no verified address that the user can hold
        firstName: {$ref: "#/components/schemas/OptionalText"}
        lastName: {$ref: "#/components/schemas/OptionalText"}
        imageUrl: {$ref: "#/components/schemas/OptionalText"}
        phone: {$ref: "#/components/schemas/OptionalText"}
        birthDate: {type: [string, "null"], format: date}
        gender: {type: [string, "null"], enum: [male, female, non_binary, prefer_not_to_say, null]}
        emergencyContactName: {$ref: "#/components/schemas/OptionalText"}
        emergencyContactPhone: {$ref: "#/components/schemas/OptionalText"}
        emergencyContactRelationship: {$ref: "#/components/schemas/OptionalText"}
        nationalIdMasked: {type: [string, "null"], pattern: '^\*{3}[0-9]{4}$'}
        profileComplete: {type: boolean}
        missingProfileFields:
          type: array
          items:
            type: string
            enum: [firstName, lastName, phone, birthDate, gender, emergencyContactName, emergencyContactPhone]
        pendingLegalConsents: {type: boolean}
        memberships: {type: array, items: {$ref: "#/components/schemas/Membership"}}
        createdAt: {$ref: "#/components/schemas/Time"}
        updatedAt: {$ref: "#/components/schemas/Time"}
      examples:
        - &alice
          id: 7d1f0a52-3b1e-4c47-8f0e-5a9b6c2d4e81
          clerkId: user_2abc
          email: alice@example.com
          firstName: Alice
          lastName: Doe
          imageUrl: null
          phone: "+972541234567"
          birthDate: "1990-04-23"
          gender: female
          emergencyContactName: null
          emergencyContactPhone: null
          emergencyContactRelationship: null
          nationalIdMasked: "***6782"
          profileComplete: false
          missingProfileFields: [emergencyContactName, emergencyContactPhone]
          pendingLegalConsents: false
          memberships: [{id: 0b9e6c1d-2f3a-4b5c-8d7e-9f0a1b2c3d4e, organizationId: org_1, role: member, status: active}]
          createdAt: "2026-01-05T10:00:00Z"
          updatedAt: "2026-01-05T10:00:00Z"

    Child:
      type: object
      description: A user who has no sign-in. The profile is complete with names and a birth date
      additionalProperties: false
      required: [id, clerkId, email, firstName, lastName, birthDate, profileComplete, pendingLegalConsents, memberships]
      properties:
        guardians: {type: array, items: {$ref: "#/components/schemas/Relative"}}
        clerkId: {type: "null"}
        email: {type: "null"}
        imageUrl: {type: "null"}
        pendingLegalConsents: {type: boolean, const: false}
        id: {$ref: "#/components/schemas/User/properties/id"}
        firstName: {$ref: "#/components/schemas/User/properties/firstName"}
        lastName: {$ref: "#/components/schemas/User/properties/lastName"}
        phone: {$ref: "#/components/schemas/User/properties/phone"}
        birthDate: {$ref: "#/components/schemas/User/properties/birthDate"}
        gender: {$ref: "#/components/schemas/User/properties/gender"}
        emergencyContactName: {$ref: "#/components/schemas/User/properties/emergencyContactName"}
        emergencyContactPhone: {$ref: "#/components/schemas/User/properties/emergencyContactPhone"}
        emergencyContactRelationship: {$ref: "#/components/schemas/User/properties/emergencyContactRelationship"}
        nationalIdMasked: {$ref: "#/components/schemas/User/properties/nationalIdMasked"}
        profileComplete: {$ref: "#/components/schemas/User/properties/profileComplete"}
        missingProfileFields: {$ref: "#/components/schemas/User/properties/missingProfileFields"}
        memberships: {$ref: "#/components/schemas/User/properties/memberships"}
        createdAt: {$ref: "#/components/schemas/User/properties/createdAt"}
        updatedAt: {$ref: "#/components/schemas/User/properties/updatedAt"}

    GrownChild:
      type: object
      description: All that a guardian sees from the 18th birthday
      additionalProperties: false
      required: [id, firstName, lastName, adult]
      properties:
        id: {type: string}
        firstName: {$ref: "#/components/schemas/OptionalText"}
        lastName: {$ref: "#/components/schemas/OptionalText"}
        adult: {type: boolean, const: true}

    Relative:
      type: object
      additionalProperties: false
      required: [userId, firstName, lastName]
      properties:
        userId: {type: string}
        firstName: {$ref: "#/components/schemas/OptionalText"}
        lastName: {$ref: "#/components/schemas/OptionalText"}
        phone: {type: [string, "null"], description: "Only on a child's card, for staff"}

    FamilyLinkRequest:
      type: object
      additionalProperties: false
      required: [for]
      properties:
        for: {type: string, enum: [guardian, self], description: "self is from 13, and before 18 only for a sole guardian"}

    Link:
      type: object
      additionalProperties: false
      required: [token, url, expiresAt]
      properties:
        token: {type: string}
        url: {type: string}
        expiresAt: {$ref: "#/components/schemas/Time"}

    Membership:
      type: object
      additionalProperties: false
      required: [id, organizationId, role, status]
      properties:
        id: {type: string}
        organizationId: {type: string}
        role: {$ref: "#/components/schemas/Role"}
        status: {$ref: "#/components/schemas/MembershipStatus"}
        needsAnswer: {type: boolean, description: Present while the invitation waits for the person's own PUT}
        expired: {type: boolean, description: Present once it is too late to accept the invitation}
        endedByMember: {type: boolean, description: Present if the person left or declined}

    NamedMembership:
      type: object
      additionalProperties: false
      required: [id, organizationId, organizationName, role, status, documentsDue, consents]
      properties:
        documentsDue: {$ref: "#/components/schemas/DocumentsDue"}
        consents: {$ref: "#/components/schemas/Consents"}
        id: {type: string}
        organizationId: {type: string}
        organizationName: {$ref: "#/components/schemas/OptionalText"}
        soleOwner: {type: boolean, description: Present if the caller is its only active owner}
        invitationWithdrawn: {type: boolean, description: Present if the gym cancelled an invitation that the person had never accepted}
        role: {$ref: "#/components/schemas/Role"}
        status: {$ref: "#/components/schemas/MembershipStatus"}
        needsAnswer: {type: boolean, description: Present while the invitation waits for the person's own PUT}
        expired: {type: boolean, description: Present once it is too late to accept the invitation}
        endedByMember: {type: boolean, description: Present if the person left or declined}

    Organization:
      type: object
      additionalProperties: false
      required: [organizationId, name, locale, owners, members]
      properties:
        organizationId: {type: string}
        name: {type: [string, "null"], description: "As its owner typed it, so show it as text"}
        locale: {type: string, enum: [en, he, ru]}
        owners: {type: array, items: {type: string}, description: The user ids of its active owners}
        members:
          type: object
          description: People of every role. A change may take seconds to show
          additionalProperties: false
          required: [active, suspended, pending_invitation]
          properties:
            active: {type: integer, minimum: 0}
            suspended: {type: integer, minimum: 0}
            pending_invitation: {type: integer, minimum: 0}

    Member:
      type: object
      additionalProperties: false
      required: [userId, email, firstName, lastName, phone, role, status, contactEmail, invited]
      description: A row of the list also has documentsDue. The answer to a noted signature or withdrawal has that and consents
      properties:
        contactEmail: {$ref: "#/components/schemas/ContactEmail"}
        invited: {type: boolean, description: Whether anybody has invited them}
        expired: {type: boolean, description: Present if the invitation has expired}
        reopened: {type: boolean, description: Present if the desk has just added a former member}
        documentsDue: {$ref: "#/components/schemas/DocumentsDue"}
        consents: {$ref: "#/components/schemas/Consents"}
        phone: {$ref: "#/components/schemas/OptionalText"}
        userId: {type: string}
        email: {$ref: "#/components/schemas/OptionalText"}
        firstName: {$ref: "#/components/schemas/OptionalText"}
        lastName: {$ref: "#/components/schemas/OptionalText"}
        role: {$ref: "#/components/schemas/Role"}
        status: {$ref: "#/components/schemas/MembershipStatus"}

    MemberCard:
      type: object
      description: A field that the caller may not see is null
      additionalProperties: false
      required: [userId, email, firstName, lastName, role, status, phone, birthDate, gender, emergencyContactName,
                 emergencyContactPhone, emergencyContactRelationship, nationalIdMasked, can, documentsDue, consents,
                 contactEmail, invited]
      properties:
        contactEmail: {$ref: "#/components/schemas/ContactEmail"}
        invited: {type: boolean, description: Whether anybody has invited them}
        expired: {type: boolean, description: Present if the invitation has expired}
        linkExpiresAt: {$ref: "#/components/schemas/Time", description: "Present while a join link stands, for owners and admins"}
        documentsDue: {$ref: "#/components/schemas/DocumentsDue"}
        consents: {$ref: "#/components/schemas/Consents"}
        guardians: {type: array, items: {$ref: "#/components/schemas/Relative"}, description: Present while a child is active or suspended}
        can: {type: array, items: {type: string, enum: [edit, link, invite, detach]}, description: What would succeed for this caller}
        userId: {type: string}
        email: {$ref: "#/components/schemas/OptionalText"}
        firstName: {$ref: "#/components/schemas/OptionalText"}
        lastName: {$ref: "#/components/schemas/OptionalText"}
        role: {$ref: "#/components/schemas/Role"}
        status: {$ref: "#/components/schemas/MembershipStatus"}
        phone: {$ref: "#/components/schemas/OptionalText"}
        birthDate: {$ref: "#/components/schemas/OptionalText"}
        gender: {$ref: "#/components/schemas/OptionalText"}
        emergencyContactName: {$ref: "#/components/schemas/OptionalText"}
        emergencyContactPhone: {$ref: "#/components/schemas/OptionalText"}
        emergencyContactRelationship: {$ref: "#/components/schemas/OptionalText"}
        nationalIdMasked: {$ref: "#/components/schemas/OptionalText"}

    AuditEntry:
      type: object
      additionalProperties: false
      required: [at, action, actor, userId, organizationId, fields, oldRole, newRole, oldStatus, newStatus]
      properties:
        at: {$ref: "#/components/schemas/Time"}
        action:
          type: string
          enum: [user_created, user_linked, user_updated, user_merged, user_deleted, user_erased, member_imported,
                 member_invited, membership_changed, membership_moved, consent_recorded, device_registered,
                 device_removed, subscription_changed, profile_read, data_exported, national_id_revealed,
                 document_published, document_deleted, consent_granted, consent_withdrawn,
                 organization_updated, organization_closed, member_detached, guardian_added, guardian_removed,
                 family_link_made]
        actor:
          type: object
          additionalProperties: false
          required: [type, id]
          properties:
            type: {type: string, enum: [user, clerk, operator, service]}
            id: {type: string}
            impersonator: {type: string}
        userId: {type: [string, "null"], description: Null in an entry about the gym itself}
        organizationId: {$ref: "#/components/schemas/OptionalText"}
        fields: {type: array, items: {type: string}, description: "The names of what changed, or a document's type"}
        via: {type: string, description: "How it came about, where an action has several ways: desk, link, detach, load, online, paper, guardian or self"}
        oldRole: {$ref: "#/components/schemas/OptionalText"}
        newRole: {$ref: "#/components/schemas/OptionalText"}
        oldStatus: {$ref: "#/components/schemas/OptionalText"}
        newStatus: {$ref: "#/components/schemas/OptionalText"}

    ProfilePatch:
      type: object
      description: An absent field stays, and null or "" clears it. Text is trimmed before its limits apply
      additionalProperties: false
      properties:
        firstName: {type: [string, "null"], description: Up to 256 characters}
        lastName: {type: [string, "null"], description: Up to 256 characters}
        phone: {type: [string, "null"], description: Up to 50 characters; an Israeli number becomes E.164}
        nationalId: {type: [string, "null"], description: An Israeli ID with its check digit; never sent back}
        birthDate: {type: [string, "null"], description: "YYYY-MM-DD, age 13 to 120; for a child, under 18"}
        gender: {type: [string, "null"], enum: [male, female, non_binary, prefer_not_to_say, "", null]}
        emergencyContactName: {type: [string, "null"], description: Up to 256 characters}
        emergencyContactPhone: {type: [string, "null"], description: As phone}
        emergencyContactRelationship: {type: [string, "null"], description: Up to 100 characters}
      examples: [{firstName: Alice, phone: 054-1234567, birthDate: "1990-04-23", emergencyContactName: null}]

    DocumentsDue: {type: array, items: {type: string}, description: The types of the gym's required documents that are not granted}
    Consents: {type: array, items: {type: string}, description: The types of the gym's documents whose grant counts now}

    DocumentTexts:
      type: object
      description: Plain text by locale, so show it as text
      minProperties: 1
      propertyNames: {enum: [en, he, ru]}
      additionalProperties:
        type: object
        additionalProperties: false
        required: [title, body]
        properties:
          title: {type: string, description: One line of up to 200 characters}
          body: {type: string}

    GymDocumentDraft:
      type: object
      additionalProperties: false
      required: [required, texts]
      properties:
        required: {type: boolean}
        validMonths: {type: [integer, "null"], minimum: 1, maximum: 1200, description: "Null or absent: a grant does not expire"}
        texts: {$ref: "#/components/schemas/DocumentTexts"}
      examples: [{required: true, validMonths: 24, texts: {en: {title: Waiver, body: I train at my own risk.}}}]

    GymDocument:
      type: object
      additionalProperties: false
      required: [type, version, required, validMonths, texts]
      properties:
        type: {type: string}
        version: {type: integer}
        required: {type: boolean}
        validMonths: {type: [integer, "null"]}
        texts: {$ref: "#/components/schemas/DocumentTexts"}

    OwnGymDocument:
      type: object
      additionalProperties: false
      required: [type, version, required, locale, title, body, granted, expiresAt]
      properties:
        type: {type: string}
        version: {type: integer}
        required: {type: boolean}
        locale: {type: string, enum: [en, he, ru]}
        title: {type: string}
        body: {type: string}
        granted: {type: boolean}
        expiresAt: {type: [string, "null"], format: date-time, description: Null unless it is granted and has validMonths}
        changedSinceGrant: {type: boolean, description: Present in the list if the person's last decision granted an earlier version}

    Signature:
      type: object
      additionalProperties: false
      required: [version, locale]
      properties:
        version: {type: integer, minimum: 1}
        locale: {type: string, enum: [en, he, ru]}
      examples: [{version: 1, locale: en}]

    ConsentEvidence:
      type: object
      additionalProperties: false
      required: [type, version, locale, granted, at, actor, via, sha256, title, body]
      properties:
        type: {type: string}
        version: {type: integer}
        locale: {type: string}
        granted: {type: boolean, description: False for a withdrawal}
        at: {$ref: "#/components/schemas/Time"}
        actor: {$ref: "#/components/schemas/AuditEntry/properties/actor"}
        via: {type: string, enum: [online, paper, desk], description: "desk is a withdrawal that staff noted"}
        textLost: {type: boolean, description: "Present if the table has lost the words that were signed. The title and the body are then empty"}
        sha256: {type: string, description: "Of the title, a line feed and the body, in UTF-8"}
        title: {type: string}
        body: {type: string}

    LegalDocument:
      type: object
      additionalProperties: false
      required: [id, type, version, locale, url, accepted]
      properties:
        id: {type: string}
        type: {type: string}
        version: {type: string}
        locale: {type: string}
        url: {type: string}
        accepted: {type: boolean}
      examples:
        - {id: 3f2b8c1e-5d4a-3b6f-9e7d-1a2b3c4d5e6f, type: terms_of_use, version: "2", locale: he, url: "https://example.com/terms", accepted: false}

    Export:
      type: object
      additionalProperties: false
      required: [exportedAt, user, otherEmails, activity, memberships, subscriptions, devices, consents, bookings]
      properties:
        exportedAt: {$ref: "#/components/schemas/Time"}
        user: {oneOf: [{$ref: "#/components/schemas/User"}, {$ref: "#/components/schemas/Child"}]}
        children: {type: array, items: {$ref: "#/components/schemas/Relative"}}
        guardians: {type: array, items: {$ref: "#/components/schemas/Relative"}}
        otherEmails: {type: array, items: {type: string}}
        activity: {type: array, maxItems: 5000, items: {$ref: "#/components/schemas/AuditEntry"}}
        activityCursor:
          type: string
          description: Present only if there are older entries. It is the cursor for GET /users/me/activity
        devicesLeftOut:
          type: integer
          description: Present only if an earlier release stored more push tokens than fit. The oldest are left out
        memberships:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, organizationId, role, status, createdAt, invitedAt, expiresAt]
            properties:
              id: {type: string}
              organizationId: {type: string}
              role: {$ref: "#/components/schemas/Role"}
              status: {$ref: "#/components/schemas/MembershipStatus"}
              createdAt: {$ref: "#/components/schemas/Time"}
              needsAnswer: {type: boolean}
              expired: {type: boolean}
              endedByMember: {type: boolean}
              invitedAt: {$ref: "#/components/schemas/OptionalTime"}
              expiresAt: {$ref: "#/components/schemas/OptionalTime"}
        records:
          type: array
          description: What each gym knows of the person by itself, under the profile's field names
          items:
            type: object
            required: [organizationId]
            properties:
              organizationId: {type: string}
              source: {type: string, enum: [import, desk, operator]}
              since: {$ref: "#/components/schemas/Time"}
              withheld: {type: string, description: "In the place of the values if they have another first name, and so may be a relative's"}
              email: {type: string, description: The address that the gym gave}
              contactEmail: {type: string}
              former: {type: object, description: "The names, phone and address that the gym kept when the person left"}
        mergedRecords:
          type: array
          description: Values that lie under an id that was merged into the person's, under the profile's field names
          items:
            type: object
            required: [id]
            properties:
              id: {type: string}
              withheld: {type: string, description: As in records}
        subscriptions:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, organizationId, status, cancelAtPeriodEnd, cancelledAt]
            properties:
              id: {type: string}
              organizationId: {type: string}
              status: {type: string}
              cancelAtPeriodEnd: {type: boolean}
              cancelledAt: {$ref: "#/components/schemas/OptionalTime"}
        devices:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [token, platform, createdAt, deletedAt]
            properties:
              token: {type: string}
              platform: {type: string}
              createdAt: {$ref: "#/components/schemas/Time"}
              deletedAt: {$ref: "#/components/schemas/OptionalTime"}
        consents:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [documentId, type, version, locale, acceptedAt, sourceIp, userAgent]
            properties:
              documentId: {type: string}
              type: {type: string}
              version: {type: string}
              locale: {type: string}
              acceptedAt: {$ref: "#/components/schemas/Time"}
              sourceIp: {$ref: "#/components/schemas/OptionalText"}
              userAgent: {$ref: "#/components/schemas/OptionalText"}
        gymConsents:
          type: array
          description: Each grant and withdrawal of a gym's document
          items:
            type: object
            additionalProperties: false
            required: [organizationId, type, version, locale, granted, at, actor, via, sha256, sourceIp, userAgent]
            properties:
              organizationId: {type: string}
              type: {type: string}
              version: {type: integer}
              locale: {type: string}
              granted: {type: boolean}
              at: {$ref: "#/components/schemas/Time"}
              actor: {$ref: "#/components/schemas/AuditEntry/properties/actor"}
              via: {type: string, enum: [online, paper, desk]}
              sha256: {type: string}
              sourceIp: {$ref: "#/components/schemas/OptionalText"}
              userAgent: {$ref: "#/components/schemas/OptionalText"}
        gymConsentsWithheld: {type: integer, description: "How many signatures on paper may be a relative's, and are not shown. Absent if none"}
        gymConsentsLeftOut: {type: integer, description: "Present only past 1,000. The oldest are left out, and an operator's export has them"}
        bookings:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, status]
            properties: {id: {type: string}, status: {type: string}}
      examples:
        - {exportedAt: "2026-02-01T08:00:00Z", user: *alice, otherEmails: [], memberships: [], subscriptions: [],
           activity: [], devices: [], consents: [], bookings: []}

    Error:
      type: object
      additionalProperties: false
      required: [statusCode, code, message, fields, requestId]
      properties:
        statusCode: {type: integer}
        code:
          type: string
          enum: [validation_failed, invalid_body, missing_svix_headers, invalid_webhook_signature,
                 webhook_secret_not_configured, unauthorized, email_not_verified, impersonation_refused, user_not_found,
                 email_in_use, body_too_large, internal_error, service_unavailable, reverification_required,
                 forbidden, organization_not_found, membership_not_found, last_owner, invalid_transition,
                 precondition_failed, too_many_invitations, too_many_additions, migration_required,
                 document_not_found, document_changed, too_many_documents, account_damaged, link_not_found,
                 already_member, adult_required, guardian_required, someone_else, last_guardian, too_many_children,
                 too_many_guardians, too_many_grants]
        message: {type: string}
        fields: {type: array, items: {$ref: "#/components/schemas/FieldError"}}
        requestId: {type: string}
        clerk_error:
          type: object
          description: With reverification_required only; what Clerk's useReverification() looks for
      examples:
        - statusCode: 400
          code: validation_failed
          message: Some fields are not valid
          fields: [{field: phone, code: invalid_phone, message: This is not a phone number}]
          requestId: 0e362371-d0c9-4e7d-a48d-b0209fbd5138

    FieldError:
      type: object
      additionalProperties: false
      required: [field, code, message]
      properties:
        field: {type: string}
        code:
          type: string
          enum: [unknown_field, read_only, required, invalid_type, too_long, invalid_characters, invalid_phone,
                 invalid_national_id, invalid_date, age_out_of_range, invalid_choice, unknown_document,
                 superseded_document, invalid_email, invalid_cursor, unroutable_id, invalid_document_type,
                 out_of_range, does_not_match]
        message: {type: string}
