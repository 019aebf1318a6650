x-every-operation:
  tags: [Headless API]
  responses: {'200': {$ref: '#/components/responses/HeadlessResult'}, default: {$ref: '#/components/responses/HeadlessError'}}

x-anchors:
  - &text {type: string}
  - &action {$ref: '#/components/schemas/HeadlessAction'}
  - &model {description: What to render., content: {application/json: {schema: {$ref: '#/components/schemas/ViewModel'}}}}

paths:
  /headless/start:
    post:
      summary: Start a login from a native app
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [clientId, responseType, redirectUri, codeChallenge, codeChallengeMethod]
              properties: {clientId: *text, responseType: {const: code}, redirectUri: *text, state: *text, scope: *text,
                codeChallenge: *text, codeChallengeMethod: {const: S256}, resource: *text, audience: *text, loginHint: *text,
                prompt: *text, nonce: *text, acrValues: *text, organization: *text, enroll: *text, uiLocales: *text,
                view: *text, uiContext: {type: object}, invitationToken: *text, maxAge: *text, idTokenHint: *text,
                connection: *text, screenHint: *text, claims: {type: [object, string]}, dpopJkt: *text}
  /headless/requests/{id}:
    get:
      summary: Load a login's view
      parameters: [{name: view, in: query, schema: *text}]
      responses: {'200': *model}
  /headless/invitations/resolve:
    post:
      summary: Load an invitation's view
      requestBody: {content: {application/json: {schema: {type: object, required: [invitationToken], properties: {invitationToken: *text}}}}}
      responses: {'200': *model}
  /headless/magic-link/complete:
    post:
      summary: Spend a mailed link
      requestBody: {content: {application/json: {schema: {type: object, required: [token], properties: {token: *text}}}}}
  /headless/password/forgot:
    post:
      summary: Mail a link to reset a password
      requestBody: {content: {application/json: {schema: {type: object, required: [email], properties: {email: *text, requestId: *text, clientId: *text}}}}}
      responses:
        '200':
          description: The same whether or not the account exists.
          content: {application/json: {schema: {type: object, properties: {email: *text, maskedEmail: *text, message: *text, expiresAt: *text, nextAllowedSendAt: *text}}}}
  /headless/password/reset:
    post:
      summary: Choose a new password
      requestBody:
        content: {application/json: {schema: {type: object, required: [token, newPassword], properties: {token: *text, newPassword: *text, continueWithMfa: {type: boolean}}}}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /headless/identify:
    post: {summary: Name the user and discover their provider, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [email]}}}}}
  /headless/password/login:
    post: {summary: Sign in with a password, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [password]}}}}}
  /headless/email-otp/start:
    post: {summary: Mail a code, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/email-otp/verify:
    post: {summary: Check a mailed code, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [challengeToken, code]}}}}}
  /headless/phone-otp/start:
    post: {summary: Send a code to a phone, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/phone-otp/verify:
    post: {summary: Check a phone's code, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [challengeToken, code]}}}}}
  /headless/magic-link/start:
    post: {summary: Mail a link, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/resend:
    post: {summary: Send a code again, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [challengeToken]}}}}}
  /headless/signup:
    post: {summary: Sign up with a password, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [email, password]}}}}}
  /headless/signup/email-otp/start:
    post: {summary: Sign up with a mailed code, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/signup/email-otp/verify:
    post: {summary: Check a sign-up's mailed code, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [challengeToken, code]}}}}}
  /headless/signup/email-otp/complete:
    post: {summary: Finish a sign-up whose address is verified, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [signupToken]}}}}}
  /headless/signup/phone-otp/start:
    post: {summary: Sign up with a phone by SMS or WhatsApp, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [phoneNumber]}}}}}
  /headless/signup/phone-otp/verify:
    post: {summary: Check a sign-up's phone code, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [challengeToken, code]}}}}}
  /headless/invitations/signup:
    post: {summary: Sign up by invitation, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/provider/start:
    post: {summary: Leave for an identity provider, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [connectionId]}}}}}
  /headless/passkey/start:
    post: {summary: Get a passkey challenge, requestBody: {content: {application/json: {schema: *action}}}}
  /headless/passkey/verify:
    post: {summary: Answer with a passkey, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [credential]}}}}}
  /headless/passkey/skip:
    post: {summary: Dismiss the offer to add a passkey, requestBody: {content: {application/json: {schema: {allOf: [*action]}}}}}
  /headless/organization/select:
    post: {summary: Choose an organization, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [pendingToken, organizationId]}}}}}
  /headless/mfa/verify:
    post: {summary: Check a TOTP or recovery code, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [mfaToken, code]}}}}}
  /headless/mfa/totp/enroll/start:
    post: {summary: Get a TOTP seed, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [mfaToken]}}}}}
  /headless/mfa/totp/enroll/verify:
    post: {summary: Confirm a TOTP seed, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [mfaToken, enrollmentToken, code]}}}}}
  /headless/mfa/recovery-codes/saved:
    post: {summary: Confirm that the recovery codes are saved, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [mfaToken]}}}}}
  /headless/consent/approve:
    post: {summary: Give consent, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [consentToken]}}}}}
  /headless/consent/deny:
    post: {summary: Refuse consent, requestBody: {content: {application/json: {schema: {allOf: [*action], required: [consentToken]}}}}}
  /headless/device/resolve:
    post:
      summary: Find a device's login by its user code
      requestBody: &device {content: {application/json: {schema: {type: object, properties: {userCode: *text, requestId: *text, organizationId: *text}}}}}
      responses: {'200': *model}
  /headless/device/approve:
    post: {summary: Approve a device, requestBody: *device}
  /headless/device/deny:
    post: {summary: Refuse a device, requestBody: *device}

components:
  schemas:
    HeadlessAction:
      type: object
      description: The login is named by requestId, or by a token from its last view. Each action reads the members that it needs.
      properties:
        requestId: *text
        challengeToken: *text
        signupToken: *text
        pendingToken: *text
        mfaToken: *text
        enrollmentToken: *text
        consentToken: *text
        invitationToken: *text
        email: {type: string, description: Needed until the user is proved or invited.}
        phoneNumber: {type: string, description: "With its country code, unless the tenant has a default country."}
        channel: {enum: [sms, whatsapp]}
        password: *text
        code: *text
        credential: {type: object, description: A WebAuthn credential as JSON.}
        connectionId: *text
        organizationId: *text
        displayName: *text
        organizationName: *text
        customFields: {type: object}
        showRecoveryCodes: {type: boolean}
    View:
      type: string
      enum: [login, signup, password, forgot-password, forgot-password-sent, email-otp, magic-link, phone-otp,
        phone-otp-signup, invite, invite-login, email-otp-verify, email-otp-signup-verify, email-otp-signup-complete,
        phone-otp-verify, phone-otp-signup-verify, magic-link-sent, passkey, passkey-enroll, password-reset, mfa,
        mfa-enroll, recovery-codes, organization, consent, device, device-approve, device-approved, device-denied]
    ViewModel:
      type: object
      required: [view]
      properties: {view: {$ref: '#/components/schemas/View'}, requestId: {type: [string, 'null']}, error: {type: [string, 'null']}, fieldErrors: {type: object}, settings: {type: object}}
  responses:
    HeadlessResult:
      description: The next view, which may hold an error, or where to send the browser.
      content:
        application/json:
          schema:
            type: object
            required: [type]
            properties:
              type: {enum: [view, redirect]}
              viewModel: {oneOf: [{$ref: '#/components/schemas/ViewModel'}, {type: 'null'}]}
              redirectUrl: {type: [string, 'null']}
              recoveryCodes: {type: array, items: *text}
    HeadlessError:
      description: A refusal.
      content: {application/json: {schema: {type: object, required: [error, message], properties: {error: *text, message: *text, code: *text, returnUrl: *text}}}}
