x-every-operation:
  tags: [Hosted pages and screens]
  responses: {default: &page {$ref: '#/components/responses/Page'}}

x-anchors:
  - &text {type: string}
  - &objects {type: array, items: {type: object}}
  - &redirect {$ref: '#/components/responses/Redirect'}
  - &state {name: state, in: query, required: true, schema: *text}
  - &screen {$ref: '#/components/parameters/Screen'}

paths:
  /u2/{screen}:
    description: Some pages also have a longer path, such as /u2/login/identifier, and Lintel's redirects use that one.
    parameters: [*screen, *state]
    get: {summary: Show a hosted page, responses: {'200': *page, '302': *redirect}}
    post:
      summary: Submit a hosted page's form
      requestBody: {content: {application/x-www-form-urlencoded: {schema: &fields {type: object, additionalProperties: *text}}}}
      responses: {'200': *page, 3XX: *redirect}
  /u2/screen/{screen}:
    parameters: [*screen, *state]
    get:
      summary: Describe a screen
      responses: &screens {'200': {$ref: '#/components/responses/Screen'}, default: {$ref: '#/components/responses/ScreenError'}}
    post:
      summary: Answer a screen
      requestBody: {content: {application/json: {schema: {type: object, properties: {data: *fields}}}}}
      responses: *screens
  /login/provider:
    get:
      summary: Leave for an identity provider
      parameters: [*state, {name: connection, in: query, required: true, schema: *text}, {name: key, in: query, schema: *text}]
      responses: {'302': *redirect}
  /login/callback:
    get:
      summary: Come back from an identity provider
      parameters:
        - *state
        - &code {name: code, in: query, schema: *text}
        - &iss {name: iss, in: query, schema: *text}
        - &error {name: error, in: query, schema: *text}
        - &why {name: error_description, in: query, schema: *text}
        - &profile {name: profile, in: query, description: 'The posted user, as Lintel encrypted it.', schema: *text}
      responses: {'302': *redirect}
    post:
      summary: Come back from a provider that posts a form; redirects to the same by GET
      requestBody: &posted
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {state: *text, code: *text, iss: *text, error: *text, error_description: *text, user: *text}}
      responses: {'303': *redirect}
  /login/callback/{connection}:
    get:
      summary: Come back from the provider of a connection that has its own callback
      parameters: [&connection {name: connection, in: path, required: true, schema: *text}, *state, *code, *iss, *error, *why, *profile]
      responses: {'302': *redirect}
    post:
      summary: Come back to a connection's own callback with a posted form; redirects to the same by GET
      parameters: [*connection]
      requestBody: *posted
      responses: {'303': *redirect}
  /login/link:
    get:
      summary: Show the button that spends a mailed link
      parameters: [{name: login, in: query, required: true, schema: *text}, {name: mlt, in: query, required: true, schema: *text}]
      responses: {'200': *page}
    post:
      summary: Spend a mailed link
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {type: object, required: [login, mlt], properties: {login: *text, mlt: *text}}}}
      responses: {'200': *page, '302': *redirect}
  /invitations/accept:
    get:
      summary: Take an invitation to its app
      parameters: [{name: token, in: query, required: true, schema: *text}]
      responses: {'302': *redirect}

components:
  parameters:
    Screen:
      name: screen
      in: path
      required: true
      schema:
        enum: [identifier, login, enter-password, login-passwordless-identifier, email-otp-challenge, sms-otp-challenge,
          whatsapp-otp-challenge, magic-link-sent, signup, accept-invitation, organization-selection, forgot-password,
          reset-password-code, reset-password, mfa-login-options, mfa-totp-challenge, mfa-totp-enrollment,
          signup-phone, signup-whatsapp,
          mfa-phone-challenge, mfa-phone-enrollment, mfa-whatsapp-enrollment, mfa-recovery-code-challenge,
          mfa-recovery-code-enrollment, passkey-challenge, passkey-enrollment, consent]
  responses:
    Screen:
      description: A screen, or where to send the browser.
      content:
        application/json:
          schema:
            type: object
            properties:
              screenId: *text
              screen: {$ref: '#/components/schemas/Screen'}
              navigateUrl: *text
              branding: {$ref: '#/components/schemas/Branding'}
              ceremony: {type: object}
              redirect: *text
    ScreenError:
      description: The same screen with its messages, or the end of the login.
      content:
        application/json:
          schema: {type: object, properties: {error: *text, code: *text, screenId: *text, screen: {$ref: '#/components/schemas/Screen'}}}
  schemas:
    Screen:
      type: object
      properties: {name: *text, action: *text, method: *text, title: *text, description: *text, components: *objects, links: *objects, messages: *objects}
